/**
 * Runs cells as resumable batches, with a journal of finished cells and shards for clusters.
 *
 * <p>{@code Batch} and {@code Journal} are supported API; the rest is internal.
 */
package org.cellsizer.batch;
