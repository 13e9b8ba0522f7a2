/**
 * The commands and their options.
 *
 * <p>The commands are supported, and their classes are internal.
 */
package org.cellsizer.cli;
