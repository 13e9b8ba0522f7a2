package org.cellsizer.kernels;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What a search spends its time on: one measurement of a prepared cell of the built-in library. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseParallelGC", "-Xmn64m", "--add-modules=jdk.incubator.vector"})
@Warmup(iterations = 3, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 3, time = 1)
public class EvaluatorKernels {
  /** Off the original widths, whose measurement a cell with checks remembers. */
  private static final double WIDER = 1.07;

  private static final int BATCH = 16;

  @Param("transient")
  public String evaluator = "";

  @Param({"nand2", "full_adder", "dff"})
  public String cell = "";

  private Optional<PreparedCell> prepared = Optional.empty();
  private double[] widths = {};

  @Setup
  public void prepare() {
    CellLibrary library = new LibraryRequest().select(cell).open();
    CellSizer sizer = new CellSizer(library);
    SizableCell sizable = library.sizable().get(0);
    prepared = Optional.of(sizer.bare(evaluator).prepare(sizable, sizer.benches().get(0)));
    widths = Arrays.stream(sizable.originalWidths()).map(width -> WIDER * width).toArray();
  }

  @Benchmark
  public Measurement measure() {
    return prepared.orElseThrow().measure(widths);
  }

  /** Enough candidates to fill the lanes. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public List<Outcome> measureInABatch() {
    return prepared.orElseThrow().measureAll(Collections.nCopies(BATCH, widths));
  }

  @Benchmark
  public Measurement measureWithGradients() {
    return prepared.orElseThrow().measureWithGradients(widths);
  }

  /** The operating points alone. */
  @Benchmark
  public List<Double> rest() {
    return prepared.orElseThrow().leakageByState(widths);
  }
}
