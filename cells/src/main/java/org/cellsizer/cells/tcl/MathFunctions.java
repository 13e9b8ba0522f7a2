package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The functions of {@code expr}. */
final class MathFunctions {
  private static final Map<String, DoubleUnaryOperator> OF_ONE =
      Map.ofEntries(
          Map.entry("acos", Math::acos),
          Map.entry("asin", Math::asin),
          Map.entry("atan", Math::atan),
          Map.entry("ceil", Math::ceil),
          Map.entry("cos", Math::cos),
          Map.entry("cosh", Math::cosh),
          Map.entry("double", x -> x),
          Map.entry("exp", Math::exp),
          Map.entry("floor", Math::floor),
          Map.entry("log", Math::log),
          Map.entry("log10", Math::log10),
          Map.entry("sin", Math::sin),
          Map.entry("sinh", Math::sinh),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("tan", Math::tan),
          Map.entry("tanh", Math::tanh));
  private static final Map<String, DoubleBinaryOperator> OF_TWO =
      Map.of(
          "atan2",
          Math::atan2,
          "fmod",
          (x, y) -> x % y,
          "hypot",
          Math::hypot,
          "pow",
          Operators::power);

  private MathFunctions() {}

  static Value apply(Call call) {
    DoubleUnaryOperator ofOne = OF_ONE.get(call.name());
    DoubleBinaryOperator ofTwo = OF_TWO.get(call.name());
    if (ofOne != null) {
      return Value.of(call.budget(), ofOne.applyAsDouble(only(call).doubleValue()));
    } else if (ofTwo != null) {
      call.expect(2, 2, "(x, y)");
      return Value.of(
          call.budget(),
          ofTwo.applyAsDouble(
              Numbers.number(call.value(0)).doubleValue(),
              Numbers.number(call.value(1)).doubleValue()));
    } else if (call.name().equals("bool")) {
      return call.of(Numbers.truth(call.expect(1, 1, "(x)").value(0)));
    }
    return Value.of(call.budget(), exact(call));
  }

  private static Number only(Call call) {
    return Numbers.number(call.expect(1, 1, "(x)").value(0));
  }

  private static Number exact(Call call) {
    return switch (call.name()) {
      case "abs" ->
          only(call) instanceof BigInteger whole
              ? whole.abs()
              : Double.valueOf(Math.abs(only(call).doubleValue()));
      case "entier" -> Numbers.truncated(only(call));
      case "int", "wide" -> BigInteger.valueOf(Numbers.truncated(only(call)).longValue());
      case "round" -> {
        Number number = only(call);
        double fraction = number instanceof Double ? number.doubleValue() % 1 : 0;
        yield Numbers.truncated(number)
            .add(BigInteger.valueOf(fraction >= 0.5 ? 1 : fraction <= -0.5 ? -1 : 0));
      }
      case "max" -> extreme(call, 1);
      case "min" -> extreme(call, -1);
      default ->
          throw TclError.fatal(
              "expr has no function "
                  + TclError.quote(call.name())
                  + "; check its spelling, or do without it");
    };
  }

  private static Number extreme(Call call, int sign) {
    Number best = Numbers.number(call.atLeast(1, "(x, ...)").value(0));
    for (int i = 1; i < call.size(); i++) {
      Number next = Numbers.number(call.value(i));
      best = sign * Numbers.compare(next, best) > 0 ? next : best;
    }
    return best;
  }
}
