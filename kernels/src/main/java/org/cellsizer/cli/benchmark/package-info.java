/**
 * The measurements behind the {@code benchmark} and {@code compare} commands.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cli.benchmark;
