package org.cellsizer.cells.netlist;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.technology.FinRules;

/**
 * The sizes on a FinFET's line.
 *
 * @param called its model, as the models define it
 * @param width that of a finger, if the line has a {@code w}
 * @param count its {@code nfin}, if it has one
 */
record FinLine(Call call, DeviceModel called, OptionalDouble width, OptionalDouble count) {
  private static final double ROUNDING = 1e-6;

  static boolean isOne(Card card, DeviceModel model) {
    return model.form().fins().isPresent()
        || (model.parameters().contains(Fins.PARAMETER)
            && card.values().containsKey(Fins.PARAMETER));
  }

  /** A wrapper without {@code nfin} works the fins out from {@code w}. */
  double fins() {
    boolean counted = called.parameters().contains(Fins.PARAMETER);
    if (counted ? count.isEmpty() : width.isEmpty()) {
      throw fault(
          "has no number of fins, which is all that sizes "
              + called.name()
              + "; add "
              + (counted ? "nfin=" : "w="));
    }
    double fins =
        counted
            ? count.getAsDouble()
            : called.form().fins().orElseThrow().count(width.getAsDouble());
    if (fins != Math.rint(fins) || fins < 1 || fins > FinRules.MOST_FINS) {
      throw fault(
          "has "
              + Decimals.plain(fins, 6)
              + " fins; give a whole number up to "
              + FinRules.MOST_FINS);
    }
    return fins;
  }

  /**
   * The model with this line's pitch. A {@code w} beside the fins gives that, and else the model
   * does.
   *
   * @param offset that of the netlist; see {@link #offsetOf}
   */
  DeviceModel model(double offset) {
    double fins = fins();
    if (!called.parameters().contains(Fins.PARAMETER)) {
      return called;
    } else if (width.isPresent()) {
      return called.calledWith(
          called.parameters(),
          Optional.of(
              new Fins(DeviceLineReader.tidy(width.getAsDouble() / (fins + offset)), offset)));
    }
    double pitch = called.form().fins().orElse(Fins.USUAL).pitch();
    return called.calledWith(
        called.parameters().stream().filter(name -> !name.equals("w")).collect(Collectors.toSet()),
        Optional.of(new Fins(DeviceLineReader.tidy(pitch), 0)));
  }

  void remark(Remarks remarks, double fingers) {
    if (fingers > 1
        && width.isPresent()
        && called
            .form()
            .fins()
            .filter(own -> own.count(width.getAsDouble() * fingers) == fins())
            .isPresent()) {
      remarks.warn(
          "w= seems to be that of one finger, but counts as that of all, so the area is too small",
          call.card());
    }
    call.card().values().keySet().stream()
        .filter(name -> name.matches("[ap][sd]e[jo]"))
        .forEach(name -> remarks.note(name + "= stays as it is when the fins change", call.name()));
  }

  private InputException fault(String text) {
    return new InputException(call.card().location(), call.name() + " " + text);
  }

  /**
   * The offset in w = (fins + offset) pitch, if the numbers of all these lines lie on one such
   * line, and else zero.
   */
  static double offsetOf(List<Call> devices) {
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
