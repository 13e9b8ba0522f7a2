package org.cellsizer.timing.graph;

import java.util.IdentityHashMap;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.technology.SizableCell;

/** The tables of every type of unit in a run, at one corner. */
public final class TableStore {
  /** With no load to go by, the lattice is laid around this one. */
  private static final double LEAST_USUAL_LOAD = 1e-15;

  private final EvaluationAlgorithm evaluator;
  private final Bench bench;
  private final IdentityHashMap<SizableCell, UnitTables> tables = new IdentityHashMap<>();

  /**
   * The bench has the load on each output and the slew at each input, unless constraints give
   * others.
   */
  public TableStore(EvaluationAlgorithm evaluator, Bench bench) {
    this.evaluator = evaluator;
    this.bench = bench;
  }

  public UnitTables of(SizableCell type) {
    return tables.computeIfAbsent(
        type,
        unused ->
            new UnitTables(
                type, evaluator, bench.withLoad(Math.max(LEAST_USUAL_LOAD, bench.load()))));
  }

  public EvaluationAlgorithm evaluator() {
    return evaluator;
  }

  public Bench bench() {
    return bench;
  }
}
