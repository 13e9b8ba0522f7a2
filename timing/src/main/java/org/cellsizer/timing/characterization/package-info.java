/**
 * Measures the NLDM tables of cells over input slew and output load.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.timing.characterization;
