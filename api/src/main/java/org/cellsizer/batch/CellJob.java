package org.cellsizer.batch;

/**
 * One cell of a batch.
 *
 * @param key its entry in the journal: a fingerprint of all that its result depends on
 */
public record CellJob(String cell, String key) {}
