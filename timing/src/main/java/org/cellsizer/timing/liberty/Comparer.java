package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.core.Listing;

/** Holds each table of a template against ours, at the template's points. */
final class Comparer {
  /** Near zero a share says nothing, so no time is judged against less than this. */
  private static final double LEAST_TIME = 10e-12;

  private static final int NAMED_IN_A_WARNING = 5;

  private final LibertyFile own;
  private final Template template;
  private final LibertyFile theirs;
  private final List<TableComparison> found = new ArrayList<>();

  /** A pin of the template, and ours. */
  private record Place(CellView view, Group likeCell, Group like, Group pin) {}

  Comparer(LibertyFile own, Template template) {
    this.own = own;
    this.template = template;
    theirs = template.file;
  }

  List<TableComparison> comparisons() {
    return List.copyOf(found);
  }

  Stream<String> warnings() {
    List<String> cells =
        found.stream()
            .filter(each -> each.entries().isEmpty())
            .map(TableComparison::cell)
            .distinct()
            .toList();
    return cells.isEmpty()
        ? Stream.empty()
        : Stream.of(
            template.name()
                + " has arcs or checks that were not found in the transistors of "
                + Listing.firstOf(cells, NAMED_IN_A_WARNING)
                + "; the comparison lists them with no points");
  }

  void compare(CellView view) {
    Optional<Group> cell =
        own.library.all("cell").filter(each -> each.name().equals(view.name())).findFirst();
    Optional<Group> likeCell = template.cell(view.name());
    if (cell.isEmpty() || likeCell.isEmpty()) {
      return;
    }
    Place whole = new Place(view, likeCell.get(), likeCell.get(), cell.get());
    number(whole, TableComparison.Kind.LEAKAGE, "cell_leakage_power", own.leakage, theirs.leakage);
    for (Group pin : cell.get().all("pin").toList()) {
      Template.pin(likeCell.get(), pin.name())
          .map(like -> new Place(view, likeCell.get(), like, pin))
          .ifPresent(this::compare);
    }
  }

  private void compare(Place place) {
    number(
        place,
        TableComparison.Kind.CAPACITANCE,
        "capacitance",
        own.capacitance,
        theirs.capacitance);
    for (Group group : place.like().all("timing").toList()) {
      List<Group> alike = Counterparts.of(group, place.pin());
      for (Group table : group.groups.stream().filter(LibertyFile::isTable).toList()) {
        boolean slew = table.type.endsWith("transition");
        if (slew && Counterparts.kind(group).equals(ArcKey.DISABLE)) {
          continue;
        }
        boolean constraint = table.type.endsWith("constraint");
        double least =
            constraint ? Math.max(LEAST_TIME, shortestDelay(place.likeCell())) : LEAST_TIME;
        List<Lookup> ours =
            alike.stream()
                .flatMap(
                    each ->
                        each.all(table.type)
                            .map(mine -> onTheirLoads(place, own.lookup(each, mine))))
                .toList();
        add(
            place,
            constraint
                ? TableComparison.Kind.CONSTRAINT
                : slew ? TableComparison.Kind.SLEW : TableComparison.Kind.DELAY,
            group,
            table.type,
            entries(ours, theirs.lookup(group, table), least));
      }
    }
    place
        .like()
        .all("internal_power")
        .filter(group -> group.find("related_pin").isPresent())
        .forEach(group -> energy(place, group));
  }

  /**
   * The loads of each file include its own capacitance of the output, so like nets are compared.
   */
  private Lookup onTheirLoads(Place place, Lookup table) {
    double ours = own.capacitance * own.number(place.pin(), "capacitance", 0);
    double shift =
        ours == 0 ? 0 : theirs.capacitance * theirs.number(place.like(), "capacitance", 0) - ours;
    return new Lookup(
        table.axes().stream()
            .map(
                axis ->
                    axis.variable() == Lookup.Variable.LOAD
                        ? new Lookup.Axis(
                            axis.variable(),
                            axis.points().stream().map(load -> load + shift).toList())
                        : axis)
            .toList(),
        table.values());
  }

  /** A constraint may be zero, so it is judged against at least the delay of its cell. */
  private double shortestDelay(Group cell) {
    return LibertyFile.pins(cell)
        .flatMap(pin -> pin.all("timing"))
        .flatMap(
            group ->
                group.groups.stream()
                    .filter(table -> table.type.matches("cell_(rise|fall)"))
                    .map(table -> theirs.lookup(group, table).values().get(0)))
        .min(Comparator.naturalOrder())
        .orElse(0.0);
  }

  /** Vendors split a cycle's energy between its edges in several ways, so only the sum compares. */
  private void energy(Place place, Group group) {
    List<Group> alike = Counterparts.of(group, place.pin());
    Optional<Lookup> reference = cycle(theirs, group);
    if (alike.size() == 1
        && reference.isPresent()
        && Counterparts.of(alike.get(0), place.like()).size() == 1) {
      double mean =
          reference.get().values().stream().mapToDouble(Math::abs).average().orElseThrow();
      if (mean > 0) {
        add(
            place,
            TableComparison.Kind.ENERGY,
            group,
            "rise_power+fall_power",
            entries(
                cycle(own, alike.get(0)).stream().map(mine -> onTheirLoads(place, mine)).toList(),
                reference.get(),
                mean));
      }
    }
  }

  private static Optional<Lookup> cycle(LibertyFile file, Group group) {
    return group
        .all("rise_power")
        .findFirst()
        .map(table -> file.lookup(group, table))
        .flatMap(
            rise ->
                group
                    .all("fall_power")
                    .findFirst()
                    .map(table -> file.lookup(group, table))
                    .map(
                        fall ->
                            new Lookup(
                                rise.axes(),
                                Lookup.grid(rise.axes()).stream()
                                    .map(point -> rise.at(point) + fall.at(point))
                                    .toList())));
  }

  /** The worst of ours counts, as it does for a reader. */
  private static List<TableComparison.Entry> entries(
      List<Lookup> ours, Lookup reference, double leastScale) {
    List<Map<Lookup.Variable, Double>> grid = Lookup.grid(reference.axes());
    List<TableComparison.Entry> entries = new ArrayList<>();
    for (int i = 0; i < grid.size() && !ours.isEmpty(); i++) {
      Map<Lookup.Variable, Double> point = grid.get(i);
      double expected = reference.values().get(i);
      if (point.entrySet().stream()
          .allMatch(each -> ours.get(0).reaches(each.getKey(), each.getValue()))) {
        entries.add(
            new TableComparison.Entry(
                point.getOrDefault(
                    Lookup.Variable.SLEW,
                    point.getOrDefault(Lookup.Variable.RELATED_SLEW, Double.NaN)),
                point.getOrDefault(
                    Lookup.Variable.LOAD,
                    point.getOrDefault(Lookup.Variable.CONSTRAINED_SLEW, Double.NaN)),
                !point.isEmpty()
                    && reference.axes().stream()
                        .allMatch(
                            axis -> {
                              int index = axis.points().indexOf(point.get(axis.variable()));
                              return index > 0 && index < axis.points().size() - 1;
                            }),
                ours.stream().mapToDouble(table -> table.at(point)).max().orElseThrow(),
                expected,
                Math.max(leastScale, Math.abs(expected))));
      }
    }
    return entries;
  }

  private void number(
      Place place, TableComparison.Kind kind, String attribute, double ownUnit, double theirUnit) {
    double reference = theirUnit * theirs.number(place.like(), attribute, 0);
    if (reference > 0 && place.pin().find(attribute).isPresent()) {
      add(
          place,
          kind,
          new Group("none"),
          attribute,
          List.of(
              new TableComparison.Entry(
                  Double.NaN,
                  Double.NaN,
                  false,
                  ownUnit * own.number(place.pin(), attribute, 0),
                  reference,
                  reference)));
    }
  }

  private void add(
      Place place,
      TableComparison.Kind kind,
      Group group,
      String table,
      List<TableComparison.Entry> entries) {
    found.add(
        new TableComparison(
            place.view().cell().name(),
            place.view().logic().kind(),
            kind,
            kind == TableComparison.Kind.LEAKAGE ? "" : place.pin().name(),
            group.get("related_pin"),
            (group.get("timing_type") + " " + group.get("timing_sense")).strip(),
            group.get("when"),
            table,
            entries));
  }
}
