package org.cellsizer.cells.netlist;

import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.circuit.Fins;

/** Finds how a netlist's {@code w} follows its {@code nfin}. */
final class FinWidths {
  private static final double ROUNDING = 1e-6;

  private FinWidths() {}

  /**
   * The offset in w = (fins + offset) pitch, if the numbers of all these lines lie on one such
   * line, and else zero.
   */
  static double offset(List<Call> devices) {
    List<List<Double>> points =
        devices.stream()
            .filter(call -> call.card().values().containsKey(Fins.PARAMETER))
            .map(
                call ->
                    List.of(
                        number(call, Fins.PARAMETER, Double.NaN),
                        number(call, "w", Double.NaN)
                            / number(call, "nf", 1)
                            / number(call, "ng", 1)))
            .filter(point -> point.stream().allMatch(Double::isFinite))
            .distinct()
            .toList();
    SimpleRegression line = new SimpleRegression();
    points.forEach(point -> line.addData(point.get(0), point.get(1)));
    double offset = line.getIntercept() / line.getSlope();
    boolean fits =
        line.getSlope() > 0
            && Math.abs(offset) < 1
            && points.stream()
                .allMatch(
                    point -> Math.abs(line.predict(point.get(0)) / point.get(1) - 1) < ROUNDING);
    return fits && Math.abs(offset) > ROUNDING ? offset : 0;
  }

  private static double number(Call call, String name, double usual) {
    Token written = call.card().values().get(name);
    return written == null
        ? usual
        : SpiceNumber.parse(written.text()).map(SpiceNumber::value).orElse(Double.NaN);
  }
}
