package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;

/** The timing exceptions of SDC: false paths and multi-cycle paths. */
final class SdcExceptions {
  private SdcExceptions() {}

  /** One rule for each analysis that the command is for. */
  static List<Constraints.PathRule> read(
      SdcArguments arguments, SdcObjects objects, BiConsumer<SourceLocation, String> warnings) {
    Function<List<Object>, Constraints.Points> points =
        word ->
            SdcObjects.points(objects.resolve(word, arguments.location, SdcObjects.Kind.values()));
    Function<String, List<Constraints.Points>> given =
        option -> arguments.all(option).stream().map(points).toList();
    List<Constraints.Points> from = given.apply("-from");
    List<Constraints.Points> through = given.apply("-through");
    List<Constraints.Points> to = given.apply("-to");
    // A list that has come out empty must not stand for every path.
    if (Stream.of(from, through, to)
            .flatMap(List::stream)
            .anyMatch(Constraints.Points.ANYWHERE::equals)
        || from.size() + through.size() + to.size() == 0) {
      warnings.accept(arguments.location, arguments.command + " names no path, and is passed over");
      return List.of();
    }
    boolean cycles = arguments.command.equals("set_multicycle_path");
    double count = cycles ? arguments.notNegative(1) : 0;
    if (count != Math.rint(count)) {
      throw arguments.fault("give a whole number of cycles");
    }
    List<Constraints.PathRule> rules = new ArrayList<>();
    for (EarlyLate earlyLate :
        cycles && !arguments.has("-hold") ? List.of(EarlyLate.LATE) : arguments.analyses()) {
      rules.add(
          new Constraints.PathRule(
              from.stream().findFirst().orElse(Constraints.Points.ANYWHERE),
              through,
              to.stream().findFirst().orElse(Constraints.Points.ANYWHERE),
              earlyLate,
              cycles ? OptionalInt.of((int) count) : OptionalInt.empty(),
              arguments.has("-start") || (earlyLate == EarlyLate.EARLY && !arguments.has("-end"))));
    }
    return rules;
  }
}
