package org.cellsizer.core.block;

import java.util.Map;
import org.cellsizer.core.logic.Edge;

/**
 * The clock from which another is generated.
 *
 * @param edges for an edge of the generated clock, the master's edge that causes it; any may, where
 *     it has none
 * @param combinational whether no register lies between them
 */
public record ClockMaster(String clock, Map<Edge, Edge> edges, boolean combinational) {}
