/**
 * Goals, results and the loop that searches on an evaluator, verifies in a simulator and corrects.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core.sizing;
