package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DelayLimit;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;

/**
 * The timing exceptions of SDC: false and multi-cycle paths, limits on delays, and groups of
 * clocks.
 */
final class SdcExceptions {
  private static final String PATHS =
      "-from= -rise_from= -fall_from= -through= -rise_through= -fall_through= -to= -rise_to="
          + " -fall_to= -rise -fall -reset_path -comment=";

  /** What is left of a place that later rules have taken whole. No clock has its name. */
  private static final Constraints.Points NOWHERE = new Constraints.Points(Set.of(" "), Set.of());

  private final SdcState state;
  private final SdcObjects objects;

  /**
   * By their command, analysis, edge and places in between. Only within such a list does one rule
   * replace another.
   */
  private final Map<List<Object>, List<Constraints.PathRule>> rules = new LinkedHashMap<>();

  /** A multi-cycle path for neither check alone is one of no cycles for hold. */
  private final List<Constraints.PathRule> implied = new ArrayList<>();

  private final List<List<Set<String>>> clockGroups = new ArrayList<>();

  SdcExceptions(SdcState state, SdcObjects objects) {
    this.state = state;
    this.objects = objects;
  }

  void addTo(Map<String, SdcCommand> commands) {
    commands.put(
        "set_false_path",
        SdcCommand.of(
            PATHS + " -setup -hold",
            arguments ->
                add(arguments, arguments.analyses(), OptionalInt.empty(), Optional.empty())));
    commands.put(
        "set_multicycle_path",
        SdcCommand.of(
            PATHS + " -setup -hold -start -end",
            arguments ->
                add(
                    arguments,
                    arguments.has("-hold") ? arguments.analyses() : List.of(EarlyLate.LATE),
                    OptionalInt.of(arguments.count(arguments.word(0), -Integer.MAX_VALUE)),
                    Optional.empty())));
    for (EarlyLate earlyLate : EarlyLate.values()) {
      commands.put(
          earlyLate == EarlyLate.LATE ? "set_max_delay" : "set_min_delay",
          SdcCommand.of(
              PATHS + " -ignore_clock_latency",
              arguments ->
                  add(
                      arguments,
                      List.of(earlyLate),
                      OptionalInt.empty(),
                      Optional.of(
                          new DelayLimit(
                              state.time(arguments, arguments.word(0)),
                              arguments.has("-ignore_clock_latency"))))));
    }
    commands.put(
        "set_clock_groups",
        SdcCommand.of(
            "-name= -group= -asynchronous -logically_exclusive -physically_exclusive -allow_paths"
                + " -comment=",
            this::group));
  }

  private void group(SdcArguments arguments) {
    arguments.required("-group");
    List<Set<String>> groups =
        arguments.all("-group").stream()
            .map(word -> Set.copyOf(objects.clocks(List.of(word), arguments)))
            .toList();
    if (!arguments.has("-allow_paths")) {
      clockGroups.add(groups);
    }
  }

  /** One for each option that ends in a word, like {@code -to} and {@code -rise_to}. */
  private List<Constraints.Points> places(SdcArguments arguments, String word) {
    return arguments.options().stream()
        .filter(option -> option.getKey().endsWith(word))
        .map(
            option -> {
              List<SdcObject> all =
                  word.equals("through")
                      ? objects.only(
                          List.of(option.getValue()),
                          arguments,
                          SdcObject.Kind.CELL,
                          SdcObject.Kind.PORT,
                          SdcObject.Kind.PIN,
                          SdcObject.Kind.NET)
                      : objects.only(
                          List.of(option.getValue()),
                          arguments,
                          SdcObject.Kind.CLOCK,
                          SdcObject.Kind.CELL,
                          SdcObject.Kind.PORT,
                          SdcObject.Kind.PIN,
                          SdcObject.Kind.NET);
              all.stream()
                  .filter(
                      object ->
                          !word.equals("through") && !isEnd(object, word.equals("from"), arguments))
                  .findFirst()
                  .ifPresent(
                      object ->
                          state.passOver(
                              arguments.location,
                              "no path "
                                  + (word.equals("from") ? "starts" : "ends")
                                  + " at "
                                  + object.fullName()
                                  + ", so "
                                  + arguments.command
                                  + " does nothing there; use -through"));
              return new Constraints.Points(
                  all.stream()
                      .filter(SdcObject.Clock.class::isInstance)
                      .map(SdcObject::fullName)
                      .collect(Collectors.toSet()),
                  all.stream()
                      .flatMap(
                          object ->
                              (word.equals("through")
                                      ? passed(object, arguments)
                                      : objects.points(object, arguments))
                                  .stream())
                      .collect(Collectors.toSet()),
                  Stream.of(Edge.values())
                      .filter(edge -> option.getKey().startsWith("-" + edge.label()))
                      .findFirst());
            })
        .toList();
  }

  /** A path goes through a cell at its outputs, and it is their edge that counts. */
  private List<Constraints.Point> passed(SdcObject object, SdcArguments arguments) {
    return objects.points(object, arguments).stream()
        .flatMap(
            point ->
                point.net() != Constraints.Point.ANY
                    ? Stream.of(point)
                    : state.connectivity.unit(point).type().logic().outputs().stream()
                        .map(
                            output ->
                                new Constraints.Point(
                                    point.unit(),
                                    state.connectivity.unit(point).net(output.pin()))))
        .toList();
  }

  /**
   * Whether paths can start, or end, at an object. Only a limit on a delay needs that, for any
   * other exception that finds no path leaves a check in place.
   */
  private boolean isEnd(SdcObject object, boolean isStart, SdcArguments arguments) {
    if (!arguments.command.endsWith("_delay") || !(object instanceof SdcObject.InstancePin)) {
      return true;
    }
    return objects.points(object, arguments).stream()
        .allMatch(
            point ->
                state.connectivity.unit(point).type().logic().sequencing().clock().isPresent()
                    && isStart
                        == (state.connectivity.isClockPin(point)
                            || state.connectivity.drives(point)));
  }

  private void add(
      SdcArguments arguments,
      List<EarlyLate> analyses,
      OptionalInt cycles,
      Optional<DelayLimit> limit) {
    List<String> stray = arguments.rest(cycles.isPresent() || limit.isPresent() ? 1 : 0);
    List<Constraints.Points> from = places(arguments, "from");
    List<Constraints.Points> through = places(arguments, "through");
    List<Constraints.Points> to = places(arguments, "to");
    if (!stray.isEmpty() || from.size() > 1 || to.size() > 1) {
      throw arguments.fault("give at most one -from and one -to, each with one list like {a b}");
    }
    // A list that has come out empty must not stand for every path.
    if (Stream.of(from, through, to)
            .flatMap(List::stream)
            .anyMatch(own -> own.clocks().isEmpty() && own.points().isEmpty())
        || from.size() + through.size() + to.size() == 0) {
      state.passOver(arguments.location, arguments.command + " names no path, and is passed over");
      return;
    }
    Constraints.Points first = from.stream().findFirst().orElse(Constraints.Points.ANYWHERE);
    Constraints.Points last = to.stream().findFirst().orElse(Constraints.Points.ANYWHERE);
    Optional<Edge> edge =
        arguments.edges().size() == 1 ? Optional.of(arguments.edges().get(0)) : Optional.empty();
    for (EarlyLate earlyLate : analyses) {
      Constraints.PathRule rule =
          new Constraints.PathRule(
              first,
              through,
              last,
              earlyLate,
              cycles,
              arguments.has("-start") || (earlyLate == EarlyLate.EARLY && !arguments.has("-end")),
              limit,
              edge);
      List<Object> paths = List.of(through, edge, earlyLate);
      rules.forEach(
          (key, old) -> {
            if (arguments.has("-reset_path") && key.get(0).equals(paths)) {
              replace(old, rule);
            }
          });
      List<Constraints.PathRule> alike =
          rules.computeIfAbsent(List.of(paths, arguments.command), unused -> new ArrayList<>());
      if (!rule.isFalsePath()) {
        replace(alike, rule);
      }
      alike.add(rule);
    }
    if (cycles.isPresent() && !arguments.has("-setup") && !arguments.has("-hold")) {
      implied.add(
          new Constraints.PathRule(
              first, through, last, EarlyLate.EARLY, OptionalInt.of(0), true, limit, edge));
    }
  }

  /** Takes from earlier rules the paths that a later one names in the same way. */
  private static void replace(List<Constraints.PathRule> rules, Constraints.PathRule later) {
    rules.removeIf(old -> old.from().equals(later.from()) && old.to().equals(later.to()));
    rules.replaceAll(
        old ->
            new Constraints.PathRule(
                old.to().equals(later.to()) ? without(old.from(), later.from()) : old.from(),
                old.through(),
                old.from().equals(later.from()) ? without(old.to(), later.to()) : old.to(),
                old.earlyLate(),
                old.cycles(),
                old.byLaunch(),
                old.limit(),
                old.endEdge()));
    rules.removeIf(old -> Stream.of(old.from(), old.to()).anyMatch(NOWHERE::equals));
  }

  private static Constraints.Points without(Constraints.Points all, Constraints.Points some) {
    if (!all.edge().equals(some.edge())
        || (Collections.disjoint(all.points(), some.points())
            && Collections.disjoint(all.clocks(), some.clocks()))) {
      return all;
    }
    Constraints.Points rest =
        new Constraints.Points(
            all.clocks().stream()
                .filter(clock -> !some.clocks().contains(clock))
                .collect(Collectors.toSet()),
            all.points().stream()
                .filter(point -> !some.points().contains(point))
                .collect(Collectors.toSet()),
            all.edge());
    return rest.clocks().isEmpty() && rest.points().isEmpty() ? NOWHERE : rest;
  }

  /**
   * Clocks in different groups have false paths between them. One group alone stands against all
   * other clocks.
   */
  List<Constraints.PathRule> rules() {
    List<Constraints.PathRule> all =
        Stream.concat(rules.values().stream(), Stream.of(implied))
            .flatMap(List::stream)
            .collect(Collectors.toCollection(ArrayList::new));
    for (List<Set<String>> stated : clockGroups) {
      List<Set<String>> groups =
          stated.size() > 1
              ? stated
              : List.of(
                  stated.get(0),
                  state.clocks.keySet().stream()
                      .filter(clock -> !stated.get(0).contains(clock))
                      .collect(Collectors.toSet()));
      for (int own = 0; own < groups.size(); own++) {
        Set<String> from = groups.get(own);
        Set<String> to =
            Stream.concat(groups.stream().limit(own), groups.stream().skip(own + 1L))
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
        for (EarlyLate earlyLate :
            from.isEmpty() || to.isEmpty() ? new EarlyLate[0] : EarlyLate.values()) {
          all.add(
              new Constraints.PathRule(
                  new Constraints.Points(from, Set.of()),
                  List.of(),
                  new Constraints.Points(to, Set.of()),
                  earlyLate,
                  OptionalInt.empty(),
                  false));
        }
      }
    }
    return all;
  }
}
