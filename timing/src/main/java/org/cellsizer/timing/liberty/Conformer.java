package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Workers;

/**
 * Gives our library the form of a template. Numbers, functions and arcs stay ours. Units, axes and
 * all that merely describes a cell become the template's.
 */
final class Conformer {
  /**
   * These are never taken over: they state a function, or how another tool measured, or what it
   * found.
   */
  private static final Pattern NOT_TAKEN =
      Pattern.compile(
          "(state_|x_)?function|three_state|internal_node|when|sdf_cond|timing_(type|sense)|related_pin"
              + "|cell_leakage_power|\\w+_capacitance_range|min_pulse_width_(high|low)|min_period|intrinsic_\\w+|(rise|fall)_resistance"
              + "|\\w*sim_opt|simulator|violation_delay_degrade_pct|date|voltage_map|default_operating_conditions");

  /** These are taken over only where we have none. */
  private static final Pattern OURS_FIRST =
      Pattern.compile(
          "area|dont_use|direction|(rise_|fall_|max_)?capacitance|voltage_name|input_signal_level|comment|nom_(voltage|temperature)");

  /** Starts the names of our table templates. */
  private static final String OWN = "cellsizer_";

  private final LibertyFile own;
  private final Template template;
  private final LibertyFile theirs;
  private final Set<String> ownTemplates = new HashSet<>();
  private final Set<String> leftOut = new TreeSet<>();
  private final List<String> missingPins = new ArrayList<>();

  /** It changes our groups in place. */
  Conformer(LibertyFile own, Template template) {
    this.own = own;
    this.template = template;
    theirs = template.file;
  }

  Group library() {
    Group library = new Group("library", own.library.name());
    List<Group> cells = own.library.all("cell").toList();
    cells.forEach(this::conform);
    for (Attribute attribute : own.library.attributes) {
      if (attribute.name().equals("voltage_map")) {
        library.complex(
            attribute.name(),
            attribute.values().get(0),
            Group.number(Double.parseDouble(attribute.values().get(1)) / theirs.voltage));
      } else {
        library.set(attribute);
      }
    }
    scale(library, "nom_voltage", 1 / theirs.voltage);
    takeAttributes(library, theirs.library);
    for (Group conditions : own.library.all("operating_conditions").toList()) {
      library.add(scale(conditions, "voltage", 1 / theirs.voltage));
    }
    for (Group group : theirs.library.groups) {
      if (group.type.equals("scaled_cell")) {
        leftOut.add(group.type);
      } else if (!group.type.equals("cell") && !group.type.equals("operating_conditions")) {
        library.add(group);
      }
    }
    own.library.groups.stream()
        .filter(group -> group.type.endsWith("_template") && ownTemplates.contains(group.name()))
        .map(this::converted)
        // The template may be a file of ours, and have it already.
        .filter(
            group -> library.all(group.type).noneMatch(other -> other.name().equals(group.name())))
        .forEach(library::add);
    cells.forEach(library::add);
    return library;
  }

  /** What the template has and the new file has not. */
  Stream<String> warnings() {
    return Stream.concat(
        leftOut.stream()
            .reduce((some, next) -> some + ", " + next)
            .map(
                names ->
                    "these parts of "
                        + template.name()
                        + " are not measured, and so left out: "
                        + names)
            .stream(),
        missingPins.stream()
            .reduce((some, next) -> some + ", " + next)
            .map(names -> "these pins of " + template.name() + " are not in the netlist: " + names)
            .stream());
  }

  private Group scale(Group group, String attribute, double factor) {
    return group.find(attribute).isEmpty()
        ? group
        : group.number(attribute, factor * own.number(group, attribute, 0));
  }

  private void takeAttributes(Group group, Group like) {
    for (Attribute attribute : like.attributes) {
      String name = attribute.name();
      if (NOT_TAKEN.matcher(name).matches()
          || (OURS_FIRST.matcher(name).matches() && group.find(name).isPresent())) {
        continue;
      }
      if (attribute.complex()
          && group.find(name).filter(present -> present.line() == 0).isEmpty()) {
        // Some, like define, come many times.
        group.attributes.add(attribute);
      } else {
        group.set(attribute);
      }
    }
  }

  private void conform(Group cell) {
    Group like = template.cell(cell.name()).orElseGet(() -> new Group("cell"));
    scale(cell, "cell_leakage_power", own.leakage / theirs.leakage);
    cell.all("leakage_power").forEach(state -> scale(state, "value", own.leakage / theirs.leakage));
    for (String range : List.of("input_voltage_range", "output_voltage_range")) {
      cell.find(range)
          .ifPresent(
              volts ->
                  cell.set(
                      new Attribute(
                          range,
                          true,
                          own.numbers(volts).stream()
                              .map(each -> Group.number(each / theirs.voltage))
                              .toList(),
                          0)));
    }
    takeAttributes(cell, like);
    for (Group pin : Stream.concat(cell.all("pg_pin"), cell.all("pin")).toList()) {
      conform(pin, Template.pin(like, pin.name()).orElseGet(() -> new Group(pin.type)));
      // The template may have a well or a supply that the netlist lacks.
      pin.attributes.removeIf(
          each ->
              each.name().matches("related_(bias|power|ground)_pin")
                  && cell.all("pg_pin").noneMatch(rail -> rail.name().equals(each.value())));
    }
    LibertyFile.pins(like)
        .filter(pin -> !pin.get("direction").equals("internal"))
        .flatMap(pin -> pin.names.stream())
        .filter(name -> Template.pin(cell, Names.legal(name)).isEmpty())
        .forEach(name -> missingPins.add(like.name() + "/" + name));
    if (cell.all("test_cell").findAny().isEmpty() && cell.all("ff").findAny().isPresent()) {
      like.all("test_cell").forEach(cell::add);
    }
    if (like.find("cell_leakage_power").isPresent() && cell.find("cell_leakage_power").isEmpty()) {
      leftOut.add("the leakage of cells without arcs");
    }
    like.groups.stream()
        .map(group -> group.type)
        .filter(
            type ->
                !type.matches("pin|pg_pin|bus|bundle|ff|latch|statetable|leakage_power|test_cell"))
        .forEach(leftOut::add);
  }

  private void conform(Group pin, Group like) {
    Stream.of("", "rise_", "fall_", "max_")
        .forEach(kind -> scale(pin, kind + "capacitance", own.capacitance / theirs.capacitance));
    Stream.of("high", "low")
        .forEach(level -> scale(pin, "min_pulse_width_" + level, own.time / theirs.time));
    Optional<Attribute> slowest =
        scale(pin, "max_transition", own.slew / theirs.slew).find("max_transition");
    takeAttributes(pin, like);
    // Our limit is where the tables end, which is early for a cell that fails on slow edges.
    slowest
        .filter(
            limit ->
                (1 + Lookup.SAME) * own.numbers(limit).get(0) < theirs.number(pin, limit.name(), 0))
        .ifPresent(pin::set);
    pin.groups.removeIf(
        group ->
            group.type.equals("timing")
                && Counterparts.isConditional(group)
                && isUnconditionalIn(like, group));
    for (Group group : pin.groups) {
      List<Group> alike = Counterparts.of(group, like);
      if (group.type.equals("timing")) {
        alike.stream().findFirst().ifPresent(first -> takeAttributes(group, first));
      }
      group.groups.replaceAll(table -> conformed(group, table, alike, like));
    }
    if (like.groups.stream().anyMatch(group -> !group.groups.isEmpty())) {
      limitLoad(pin);
    }
    for (Group group : like.groups) {
      (group.type.matches("timing|internal_power")
              ? group.groups.stream().filter(inner -> !LibertyFile.isTable(inner))
              : Stream.of(group))
          .forEach(other -> leftOut.add(other.type));
    }
  }

  private static boolean isUnconditionalIn(Group likePin, Group group) {
    List<Group> alike = Counterparts.of(group, likePin);
    return !alike.isEmpty() && alike.stream().noneMatch(Counterparts::isConditional);
  }

  /**
   * The cell was measured over the loads of all its outputs, and this one's tables may end sooner.
   */
  private void limitLoad(Group pin) {
    pin.all("timing")
        .flatMap(
            group ->
                group.groups.stream()
                    .filter(table -> !table.name().startsWith(OWN))
                    .map(table -> theirs.lookup(group, table)))
        .flatMap(table -> table.axes().stream())
        .filter(axis -> axis.variable() == Lookup.Variable.LOAD)
        .map(axis -> Collections.max(axis.points()) / theirs.capacitance)
        .max(Comparator.naturalOrder())
        .filter(last -> last < theirs.number(pin, "max_capacitance", 0))
        .ifPresent(last -> pin.number("max_capacitance", last));
  }

  /** On the axes of its counterpart, or of a like table of the pin, or else on its own. */
  private Group conformed(Group parent, Group table, List<Group> alike, Group likePin) {
    Lookup measured = own.lookup(parent, table);
    boolean ignoresLoad = parent.get("timing_type").equals(ArcKey.DISABLE);
    for (Group group : Stream.concat(alike.stream(), likePin.all(parent.type)).toList()) {
      for (Group like :
          group.groups.stream()
              .filter(LibertyFile::isTable)
              .sorted(Comparator.comparing(each -> !each.type.equals(table.type)))
              .toList()) {
        Lookup shape = theirs.lookup(group, like);
        List<Lookup.Axis> axes =
            shape.axes().stream()
                .map(
                    axis ->
                        new Lookup.Axis(
                            axis.variable(),
                            axis.points().stream()
                                .filter(point -> measured.reaches(axis.variable(), point))
                                .toList()))
                .toList();
        boolean fits =
            shape.variables().containsAll(measured.variables())
                || (ignoresLoad && alike.contains(group) && like.type.equals(table.type));
        if (fits && axes.stream().noneMatch(axis -> axis.points().isEmpty())) {
          return resampled(new Group(table.type, like.name()), measured, axes);
        }
      }
    }
    ownTemplates.add(table.name());
    return resampled(new Group(table.type, OWN + table.name()), measured, measured.axes());
  }

  private Group resampled(Group table, Lookup measured, List<Lookup.Axis> axes) {
    for (int i = 0; i < axes.size(); i++) {
      double unit = theirs.unitOf(axes.get(i).variable());
      table.complex(
          "index_" + (i + 1),
          axes.get(i).points().stream()
              .map(point -> Decimals.plain(point / unit, 10))
              .collect(Collectors.joining(", ", "\"", "\"")));
    }
    double unit = theirs.unitOf(table);
    List<Double> values =
        Lookup.grid(axes).stream().map(point -> measured.at(point) / unit).toList();
    return table.rows(
        "values",
        Workers.batches(values, axes.isEmpty() ? 1 : axes.get(axes.size() - 1).points().size()));
  }

  /** One of our templates, under a name that no vendor's has. */
  private Group converted(Group ours) {
    Group converted = new Group(ours.type, OWN + ours.name());
    for (Attribute attribute : ours.attributes) {
      if (attribute.complex()) {
        Lookup.Variable variable =
            Lookup.Variable.of(ours.get(attribute.name().replace("index", "variable")));
        converted.numbers(
            attribute.name(),
            own.numbers(attribute).stream()
                .map(point -> point * own.unitOf(variable) / theirs.unitOf(variable))
                .toList());
      } else {
        converted.set(attribute);
      }
    }
    return converted;
  }
}
