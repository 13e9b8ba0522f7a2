/**
 * Estimates of a cell's layout: its row, its width in sites from folding and diffusion sharing, and
 * its parasitics.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.core.layout;
