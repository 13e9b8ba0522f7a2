package org.cellsizer.cells.block;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.circuit.Pin;

/** The clocks that an SDC file has created so far. */
final class SdcClocks {
  private final Map<String, Constraints.Clock> clocks;
  private final BlockNames names;
  private final SdcObjects objects;
  private final BiConsumer<SourceLocation, String> warnings;
  private final Consumer<String> removed;

  /**
   * The clocks are kept in the given map; {@code removed} is told of each that another replaces.
   */
  SdcClocks(
      Map<String, Constraints.Clock> clocks,
      BlockNames names,
      SdcObjects objects,
      BiConsumer<SourceLocation, String> warnings,
      Consumer<String> removed) {
    this.clocks = clocks;
    this.names = names;
    this.objects = objects;
    this.warnings = warnings;
    this.removed = removed;
  }

  /** A port stands for the clocks on it. */
  List<Constraints.Clock> named(SdcArguments arguments, List<Object> items) {
    List<Object> things =
        objects
            .resolve(items, arguments.location, SdcObjects.Kind.CLOCK, SdcObjects.Kind.PORT)
            .stream()
            .flatMap(
                thing ->
                    thing instanceof Pin port
                        ? clocks.values().stream()
                            .filter(clock -> clock.nets().contains(port.net()))
                        : Stream.of(thing))
            .map(Object.class::cast)
            .toList();
    return objects.only(Constraints.Clock.class, things, arguments);
  }

  void create(SdcArguments arguments, double timeUnit) {
    double period =
        arguments.number(
            arguments
                .value("-period")
                .orElseThrow(() -> arguments.fault("-period is missing; add it")),
            timeUnit);
    List<Double> edges =
        arguments
            .value("-waveform")
            .map(
                word ->
                    Arrays.stream(TclScript.text(word).strip().split("\\s+", -1))
                        .map(time -> arguments.number(List.of(time), timeUnit))
                        .toList())
            .orElse(List.of(0.0, period / 2));
    if (!(period >= 1e-12)
        || edges.size() != 2
        || !(edges.get(1) > edges.get(0) && edges.get(1) < edges.get(0) + period)) {
      throw arguments.fault(
          "give a period above zero, and one rise and one fall within it, like -period 2 -waveform"
              + " {0 1}");
    }
    Set<Integer> nets = objects.nets(arguments.rest(0), arguments.location);
    String name =
        arguments
            .value("-name")
            .map(TclScript::text)
            .or(() -> nets.stream().sorted().findFirst().map(names.block()::netName))
            .orElseThrow(() -> arguments.fault("it has neither a port nor a name; give one"));
    if (!arguments.has("-add")) {
      for (Constraints.Clock old : List.copyOf(clocks.values())) {
        if (!old.name().equals(name) && !old.nets().isEmpty() && nets.containsAll(old.nets())) {
          warnings.accept(
              arguments.location,
              name + " replaces the clock " + old.name() + "; use -add to keep both");
          clocks.remove(old.name());
          removed.accept(old.name());
        }
      }
      clocks.replaceAll(
          (other, clock) ->
              new Constraints.Clock(
                  other,
                  clock.period(),
                  clock.rise(),
                  clock.fall(),
                  clock.nets().stream()
                      .filter(net -> !nets.contains(net))
                      .collect(Collectors.toSet())));
    }
    clocks.put(name, new Constraints.Clock(name, period, edges.get(0), edges.get(1), nets));
  }
}
