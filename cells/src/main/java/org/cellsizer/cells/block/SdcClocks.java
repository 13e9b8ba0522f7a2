package org.cellsizer.cells.block;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;

/** The commands of SDC that create clocks. */
final class SdcClocks {
  static final double LEAST_PERIOD = 1e-12;

  private final SdcState state;
  private final SdcObjects objects;
  private final Map<String, GeneratedClock> generated = new LinkedHashMap<>();

  SdcClocks(SdcState state, SdcObjects objects) {
    this.state = state;
    this.objects = objects;
  }

  void addTo(Map<String, SdcCommand> commands) {
    commands.put(
        "create_clock", new SdcCommand("-name= -period= -waveform= -add -comment=", this::create));
    commands.put("create_generated_clock", new SdcCommand(GeneratedClock.OPTIONS, this::generate));
  }

  private Set<Integer> nets(List<String> words, SdcArguments arguments) {
    return objects
        .only(words, arguments, SdcObject.Kind.PORT, SdcObject.Kind.PIN, SdcObject.Kind.NET)
        .stream()
        .map(
            object -> {
              int net = objects.net(object);
              List<Constraints.Point> points =
                  object instanceof SdcObject.InstancePin
                      ? objects.points(object, arguments)
                      : List.of();
              boolean isBranch =
                  !points.isEmpty()
                      && points.stream().noneMatch(state.connectivity::drives)
                      && state.names.block().units().stream()
                              .filter(unit -> unit.hears(net))
                              .count()
                          > points.size();
              if (isBranch && !words.equals(arguments.all("-source"))) {
                state.passOver(
                    arguments.location,
                    "the clock on "
                        + object.fullName()
                        + " is taken for that of its whole net, which has other inputs; define it"
                        + " on the net's driver");
              }
              return net;
            })
        .collect(Collectors.toSet());
  }

  private String create(SdcArguments arguments) {
    double period = state.time(arguments, arguments.required("-period"));
    List<Double> edges =
        arguments.has("-waveform")
            ? SdcObjects.items(arguments.all("-waveform")).stream()
                .map(time -> state.time(arguments, time))
                .toList()
            : List.of(0.0, period / 2);
    if (!(period >= LEAST_PERIOD)
        || edges.size() != 2
        || !(edges.get(1) > edges.get(0) && edges.get(1) < edges.get(0) + period)) {
      throw arguments.fault(
          "give a period above zero, and one rise and one fall within it, like -period 2 -waveform"
              + " {0 1}");
    }
    Set<Integer> nets = nets(arguments.rest(0), arguments);
    String name = claim(arguments, nets);
    state.clocks.put(name, new Constraints.Clock(name, period, edges.get(0), edges.get(1), nets));
    state.makeIdeal(name);
    return objects.list(Stream.of(new SdcObject.Clock(name)));
  }

  private String generate(SdcArguments arguments) {
    Set<Integer> sources = nets(List.of(arguments.required("-source")), arguments);
    Set<Integer> nets = nets(arguments.objects(0), arguments);
    List<String> masters = objects.clocks(arguments.all("-master_clock"), arguments);
    if (sources.size() != 1
        || nets.isEmpty()
        || masters.size() != arguments.all("-master_clock").size()) {
      state.passOver(
          arguments.location,
          arguments.command + " needs one source, one master and a pin, and is passed over");
      return "";
    }
    GeneratedClock clock =
        new GeneratedClock(
            state, arguments, sources.iterator().next(), masters.stream().findFirst());
    String name = claim(arguments, nets);
    generated.put(name, clock);
    // Its master may still be to come.
    state.clocks.put(
        name, clock.derive(name, nets).orElse(new Constraints.Clock(name, 1, 0, 0.5, nets)));
    state.makeIdeal(name);
    return objects.list(Stream.of(new SdcObject.Clock(name)));
  }

  /** Takes some nets from the clocks that have them, and returns the new clock's name. */
  private String claim(SdcArguments arguments, Set<Integer> nets) {
    String name =
        arguments
            .value("-name")
            .or(
                () ->
                    objects
                        .resolve(
                            arguments.rest(0),
                            arguments,
                            SdcObject.Kind.PORT,
                            SdcObject.Kind.PIN,
                            SdcObject.Kind.NET)
                        .stream()
                        .findFirst()
                        .map(SdcObject::fullName))
            .filter(own -> !own.isBlank() && !own.equals(Constraints.NO_CLOCK.name()))
            .orElseThrow(() -> arguments.fault("it has neither a port nor a name; give one"));
    generated.remove(name);
    for (Constraints.Clock old :
        arguments.has("-add") ? List.<Constraints.Clock>of() : List.copyOf(state.clocks.values())) {
      Set<Integer> left =
          old.nets().stream().filter(net -> !nets.contains(net)).collect(Collectors.toSet());
      if (left.isEmpty() && !old.nets().isEmpty() && !old.name().equals(name)) {
        state.warn(
            arguments.location,
            name + " replaces the clock " + old.name() + "; use -add to keep both");
        state.clocks.remove(old.name());
        generated.remove(old.name());
      } else {
        state.clocks.put(
            old.name(),
            new Constraints.Clock(
                old.name(), old.period(), old.rise(), old.fall(), left, old.master()));
      }
    }
    return name;
  }

  /** Derives each generated clock from its master as the file leaves it. */
  void finish() {
    Map<String, GeneratedClock> open = new LinkedHashMap<>(generated);
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      for (Map.Entry<String, GeneratedClock> entry : new LinkedHashMap<>(open).entrySet()) {
        entry
            .getValue()
            .derive(entry.getKey(), Objects.requireNonNull(state.clocks.get(entry.getKey())).nets())
            .filter(clock -> !open.containsKey(clock.master().orElseThrow().clock()))
            .ifPresent(
                clock -> {
                  state.clocks.put(clock.name(), clock);
                  open.remove(clock.name());
                });
      }
    }
    open.forEach(
        (name, clock) -> {
          state.clocks.remove(name);
          state.passOver(
              clock.location(),
              "the clock "
                  + name
                  + " is passed over, for no single clock reaches its source; create one, or name"
                  + " it with -master_clock");
        });
  }
}
