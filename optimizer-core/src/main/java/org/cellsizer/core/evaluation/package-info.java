/**
 * The interface of evaluators, the conditions that they measure under, and the metrics that follow
 * from their readings.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core.evaluation;
