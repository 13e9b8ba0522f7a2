package org.cellsizer.cells.block;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;

/** The commands of SDC that describe the networks of clocks. */
final class SdcClockSettings {
  private final SdcState state;
  private final SdcObjects objects;
  private final Map<SdcObject, SdcArguments> pinLatencies = new LinkedHashMap<>();

  SdcClockSettings(SdcState state, SdcObjects objects) {
    this.state = state;
    this.objects = objects;
  }

  void addTo(Map<String, SdcCommand> commands) {
    commands.put(
        "set_clock_latency",
        SdcCommand.of(SdcCommand.SIDES + "-source -early -late", this::latency));
    commands.put(
        "set_clock_uncertainty",
        SdcCommand.of(
            "-setup -hold -rise -fall -from= -rise_from= -fall_from= -to= -rise_to= -fall_to=",
            this::uncertainty));
    commands.put(
        "set_clock_transition",
        SdcCommand.of(
            SdcCommand.SIDES,
            arguments ->
                onClocks(
                    arguments,
                    Constraints.Kind.CLOCK_SLEW,
                    arguments.notNegative(state.timeUnit))));
    commands.put(
        "set_propagated_clock",
        SdcCommand.of(
            "",
            arguments ->
                objects
                    .clocks(arguments.objects(0), arguments)
                    .forEach(
                        clock -> {
                          state.unset(Constraints.Kind.NETWORK_LATENCY, clock);
                          state.set(arguments, Constraints.Kind.PROPAGATED, clock, 1);
                        })));
    SdcCommand ideal =
        SdcCommand.of(
            "",
            arguments -> objects.clocks(arguments.objects(0), arguments).forEach(state::makeIdeal));
    commands.put("unset_propagated_clock", ideal);
    commands.put("remove_propagated_clock", ideal);
    commands.put(
        "set_ideal_network",
        SdcCommand.of(
            "",
            arguments ->
                objects.clocks(arguments.objects(0), arguments).forEach(state::makeIdeal)));
    commands.put(
        "set_clock_gating_check", SdcCommand.of("-setup= -hold= -rise -fall", this::gating));
  }

  private void onClocks(SdcArguments arguments, Constraints.Kind kind, double value) {
    objects
        .clocks(arguments.objects(1), arguments)
        .forEach(clock -> state.set(arguments, kind, clock, value));
  }

  private void latency(SdcArguments arguments) {
    double value = state.time(arguments, arguments.word(0));
    if (arguments.has("-source")) {
      onClocks(arguments, Constraints.Kind.SOURCE_LATENCY, value);
      return;
    }
    for (SdcObject object :
        objects.only(
            arguments.objects(1),
            arguments,
            SdcObject.Kind.CLOCK,
            SdcObject.Kind.PORT,
            SdcObject.Kind.PIN)) {
      List<Constraints.Point> points =
          object instanceof SdcObject.InstancePin ? objects.points(object, arguments) : List.of();
      if (!points.isEmpty()
          && points.stream()
              .allMatch(
                  point ->
                      state.connectivity.isClockPin(point)
                          && state.connectivity.unit(point).stores())) {
        points.forEach(
            point ->
                state.set(
                    arguments,
                    Constraints.Kind.PIN_LATENCY,
                    Constraints.owner(point.unit()),
                    value));
        pinLatencies.put(object, arguments);
      } else if (objects.clocksOn(object).isEmpty()) {
        objects.passOver(arguments, object);
      } else {
        objects
            .clocksOn(object)
            .forEach(
                clock -> {
                  state.makeIdeal(clock);
                  state.set(arguments, Constraints.Kind.NETWORK_LATENCY, clock, value);
                });
      }
    }
  }

  /** The clocks and their edges at one end of the paths that an uncertainty is for. */
  private List<Map.Entry<String, Edge>> ends(SdcArguments arguments, String end) {
    return Stream.of(Edge.values())
        .flatMap(
            edge ->
                Stream.of("-" + end, "-" + edge.label() + "_" + end)
                    .flatMap(option -> objects.clocks(arguments.all(option), arguments).stream())
                    .map(clock -> Map.entry(clock, edge)))
        .toList();
  }

  private void uncertainty(SdcArguments arguments) {
    double value = state.time(arguments, arguments.word(0));
    List<Boolean> given =
        Stream.of("from", "to")
            .map(
                end ->
                    arguments.options().stream().anyMatch(option -> option.getKey().endsWith(end)))
            .toList();
    if (!given.contains(true)) {
      onClocks(arguments, Constraints.Kind.UNCERTAINTY, value);
      return;
    } else if (given.contains(false)) {
      throw arguments.fault("-from and -to go together; give both");
    }
    for (Map.Entry<String, Edge> from : ends(arguments, "from")) {
      for (Map.Entry<String, Edge> to : ends(arguments, "to")) {
        for (EarlyLate earlyLate :
            arguments.edges().contains(to.getValue())
                ? arguments.analyses()
                : List.<EarlyLate>of()) {
          state.values.put(
              new Constraints.Setting(
                  Constraints.Kind.INTERCLOCK_UNCERTAINTY,
                  Constraints.between(from.getKey(), from.getValue(), to.getKey()),
                  to.getValue(),
                  earlyLate),
              value);
        }
      }
    }
  }

  private void gating(SdcArguments arguments) {
    List<String> owners =
        arguments.rest(0).isEmpty()
            ? List.of("")
            : objects
                .only(
                    arguments.rest(0),
                    arguments,
                    SdcObject.Kind.CLOCK,
                    SdcObject.Kind.CELL,
                    SdcObject.Kind.PIN,
                    SdcObject.Kind.DESIGN)
                .stream()
                .flatMap(
                    object ->
                        switch (object.kind()) {
                          case DESIGN -> Stream.of("");
                          case CLOCK -> Stream.of(object.fullName());
                          default ->
                              objects.points(object, arguments).stream()
                                  .map(point -> Constraints.owner(point.unit()));
                        })
                .toList();
    for (EarlyLate earlyLate : EarlyLate.values()) {
      arguments
          .value(earlyLate == EarlyLate.LATE ? "-setup" : "-hold")
          .map(word -> state.time(arguments, word))
          .ifPresent(
              margin ->
                  owners.forEach(
                      owner ->
                          arguments
                              .edges()
                              .forEach(
                                  edge ->
                                      state.values.put(
                                          new Constraints.Setting(
                                              Constraints.Kind.GATING_MARGIN,
                                              owner,
                                              edge,
                                              earlyLate),
                                          margin))));
    }
  }

  void finish() {
    pinLatencies.forEach(
        (pin, arguments) -> {
          if (state.connectivity.clocksAt(objects.net(pin), state.clocks.values()).keySet().stream()
              .anyMatch(
                  clock ->
                      state.values.containsKey(
                          new Constraints.Setting(
                              Constraints.Kind.PROPAGATED, clock, Edge.RISE, EarlyLate.LATE)))) {
            state.passOver(
                arguments.location,
                "the latency at "
                    + pin.fullName()
                    + " is passed over, for its clock is propagated");
          }
        });
    // A file that states any slew is taken at its word: its ideal clocks have none unless they are
    // given one.

    if (state.values.keySet().stream()
        .anyMatch(
            setting ->
                setting.kind() == Constraints.Kind.INPUT_SLEW
                    || setting.kind() == Constraints.Kind.CLOCK_SLEW
                    || setting.kind() == Constraints.Kind.DRIVE_RESISTANCE)) {
      state
          .clocks
          .keySet()
          .forEach(clock -> state.zeroUnlessSet(Constraints.Kind.CLOCK_SLEW, clock));
    }
  }
}
