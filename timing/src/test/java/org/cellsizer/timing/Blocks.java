package org.cellsizer.timing;

import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.fixtures.TestLibrary;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TableStore;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * Small blocks of the built-in cells at 2.5 V, with 100 ps on each input and 20 fF on each output.
 */
public final class Blocks {
  public static final double NS = 1e-9;
  public static final double PS = 1e-12;
  public static final double FF = 1e-15;
  public static final TestLibrary LIBRARY = TestLibrary.builtIn();
  public static final Bench BENCH = LIBRARY.bench();

  /** Two inverters in series. */
  public static final String CHAIN =
      """
      module top (input a, output y);
        inv g1 (.A(a), .Y(n));
        inv g2 (.A(n), .Y(y));
      endmodule
      """;

  /** Two inverters side by side. */
  public static final String PAIR =
      """
      module top (input a, input b, output y, output z);
        inv g1 (.A(a), .Y(y));
        inv g2 (.A(b), .Y(z));
      endmodule
      """;

  /** Of the clock that a block gets if its constraints have none. */
  private static final double PERIOD = 10 * NS;

  private Blocks() {}

  public static TestBlock open(String verilog, String sdc) {
    return TestBlock.open(LIBRARY, verilog, sdc);
  }

  public static TimingGraph graph(TestBlock design) {
    return new TimingGraph(design.block(), design.constraints(), PERIOD);
  }

  public static Delays delays(TestBlock design, EvaluationAlgorithm evaluator) {
    return new Delays(graph(design), new TableStore(evaluator, BENCH), 1);
  }

  public static BlockTiming timing(TestBlock design, EvaluationAlgorithm evaluator) {
    return BlockTiming.of(
        design.block(), design.constraints(), new TableStore(evaluator, BENCH), PERIOD, 1);
  }
}
