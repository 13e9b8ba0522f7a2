/**
 * The entry point for programs: reads a library or a block, and sizes, characterises or times it.
 *
 * <p>It is supported API.
 */
package org.cellsizer.api;
