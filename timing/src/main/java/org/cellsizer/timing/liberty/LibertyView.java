package org.cellsizer.timing.liberty;

import java.util.List;

/**
 * The Liberty file of one corner.
 *
 * @param comparisons with its template, if it has one
 */
public record LibertyView(String text, List<TableComparison> comparisons, List<String> warnings) {}
