package org.cellsizer.cells.technology;

import java.nio.file.Path;

/**
 * How Magic reads and checks the layouts of a process.
 *
 * @param inputStyle its {@code cif istyle}; empty for its default
 * @param drcStyle its {@code drc style}; empty for its default
 */
public record MagicSettings(Path technology, String inputStyle, String drcStyle) {}
