package org.cellsizer.delay.external;

import java.util.List;
import org.cellsizer.core.evaluation.Request;

/**
 * Analyses of one cell at one set of widths.
 *
 * @param forgiving whether to use options for a circuit on which the usual ones have failed
 */
public record Job(Request request, List<Analysis> analyses, boolean forgiving) {}
