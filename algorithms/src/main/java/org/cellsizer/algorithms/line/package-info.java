/**
 * Line searches: bracketing and section methods.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.algorithms.line;
