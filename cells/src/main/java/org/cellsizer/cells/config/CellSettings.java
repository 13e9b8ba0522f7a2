package org.cellsizer.cells.config;

import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.core.technology.LayoutRules;

/** What a configuration says about one cell. */
public record CellSettings(LogicHints hints, LayoutRules layout) {}
