/**
 * Reads a PDK's model cards, and prunes them to the devices that a deck needs.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.models;
