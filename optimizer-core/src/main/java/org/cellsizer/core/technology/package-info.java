/**
 * Process corners, width rules, and a cell's transistors grouped into the variables of a search.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core.technology;
