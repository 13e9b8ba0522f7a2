package org.cellsizer.cells.block;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DisabledArc;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;

/** What the commands of an SDC file have stated so far. */
final class SdcState {
  final BlockNames names;
  final Connectivity connectivity;
  final Map<String, Constraints.Clock> clocks = new LinkedHashMap<>();
  final Map<Constraints.Setting, Double> values = new HashMap<>();
  final Map<Constraints.Point, Level> constants = new HashMap<>();
  final Set<DisabledArc> disabled = new HashSet<>();
  final Map<String, SourceLocation> unapplied = new LinkedHashMap<>();
  double timeUnit = 1e-9;
  double resistanceUnit = 1e3;
  OptionalDouble loadUnit = OptionalDouble.empty();
  private final Consumer<String> warnings;
  private final Set<String> said = new HashSet<>();

  SdcState(BlockNames names, Consumer<String> warnings) {
    this.names = names;
    this.warnings = warnings;
    connectivity = new Connectivity(names.block());
  }

  /** A loop says each thing once. */
  void warn(SourceLocation location, String message) {
    if (said.add(location + ": " + message)) {
      warnings.accept(location + ": " + message);
    }
  }

  /** Warns of something that leaves the timing other than the file means it. */
  void passOver(SourceLocation location, String message) {
    warn(location, message);
    unapplied.put(location + ": " + message, location);
  }

  /** For the edges and the analyses that the command names. */
  void set(SdcArguments arguments, Constraints.Kind kind, String owner, double value) {
    arguments
        .analyses()
        .forEach(
            earlyLate ->
                arguments
                    .edges()
                    .forEach(
                        edge ->
                            values.put(
                                new Constraints.Setting(kind, owner, edge, earlyLate), value)));
  }

  void unset(Constraints.Kind kind, String owner) {
    for (Edge edge : Edge.values()) {
      Stream.of(EarlyLate.values())
          .forEach(
              earlyLate -> values.remove(new Constraints.Setting(kind, owner, edge, earlyLate)));
    }
  }

  double time(SdcArguments arguments, String word) {
    return arguments.number(word, timeUnit);
  }

  /**
   * SDC takes its units from a Liberty file, and there is none here: ours is in fF, most others in
   * pF.
   */
  double capacitance(SdcArguments arguments) {
    double bare = arguments.notNegative(1);
    if (loadUnit.isEmpty() && bare > 0 && bare != arguments.notNegative(2)) {
      loadUnit = OptionalDouble.of(bare < 1 ? 1e-12 : 1e-15);
      warn(
          arguments.location,
          "loads are taken in "
              + (bare < 1 ? "pF" : "fF")
              + ", by the size of this one; state it with set_units -capacitance");
    }
    return arguments.notNegative(loadUnit.orElse(1));
  }

  /** A clock is ideal until it is propagated, with no latency unless one is stated. */
  void makeIdeal(String clock) {
    unset(Constraints.Kind.PROPAGATED, clock);
    zeroUnlessSet(Constraints.Kind.NETWORK_LATENCY, clock);
  }

  void zeroUnlessSet(Constraints.Kind kind, String owner) {
    for (Edge edge : Edge.values()) {
      Stream.of(EarlyLate.values())
          .forEach(
              earlyLate ->
                  values.putIfAbsent(new Constraints.Setting(kind, owner, edge, earlyLate), 0.0));
    }
  }
}
