/**
 * Reads the hints and the layout rules for single cells from a TOML configuration.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.config;
