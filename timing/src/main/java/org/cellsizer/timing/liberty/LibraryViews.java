package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.PinCapacitance;

/** The Liberty and Verilog views of some cells. */
public final class LibraryViews {
  /**
   * A cell for the views.
   *
   * @param logic with every edge
   * @param dontUse whether the user keeps synthesis from it
   */
  public record Member(Cell cell, CellLogic logic, Footprint footprint, boolean dontUse) {
    /**
     * Whether the user keeps synthesis from it.
     *
     * @deprecated Use {@link #dontUse}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean barred() {
      return dontUse;
    }
  }

  private final List<Member> members;
  private final List<CellView> views = new ArrayList<>();

  public LibraryViews(List<Member> members) {
    this.members = List.copyOf(members);
    Names cellNames = new Names(members.stream().map(member -> member.cell().name()).toList());
    members.forEach(
        member ->
            views.add(
                CellView.of(cellNames.of(member.cell().name()), member.cell(), member.logic())));
  }

  /**
   * The names that had to change, the cells that get {@code dont_use}, and what a synthesis tool
   * would miss.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (CellView view : views) {
      Stream<String> own =
          view.name().equals(view.cell().name())
              ? Stream.empty()
              : Stream.of("the cell to " + view.name());
      String changes =
          Stream.concat(own, view.names().changes().stream()).collect(Collectors.joining(", "));
      if (!changes.isEmpty()) {
        warnings.add(
            view.cell().name() + " has names that Liberty cannot hold; changed " + changes);
      }
    }
    views.stream()
        .filter(view -> !view.unusable().isEmpty())
        .collect(
            Collectors.groupingBy(
                CellView::unusable,
                TreeMap::new,
                Collectors.mapping(CellView::name, Collectors.joining(", "))))
        .forEach((reason, cells) -> warnings.add("marked dont_use, for " + reason + ": " + cells));
    for (boolean inverting : List.of(true, false)) {
      if (IntStream.range(0, views.size())
          .noneMatch(i -> isUsable(i) && repeats(views.get(i), inverting))) {
        warnings.add(
            "the library has no "
                + (inverting ? "inverter" : "buffer")
                + ", which ABC needs; add one, or select it with --cell");
      }
    }
    return warnings;
  }

  private boolean isUsable(int index) {
    return !members.get(index).dontUse() && views.get(index).unusable().isEmpty();
  }

  private static boolean repeats(CellView view, boolean inverting) {
    return view.logic().kind() == CellKind.COMBINATIONAL
        && view.logic().inputs().size() == 1
        && view.outputs().size() == 1
        && view.outputs().get(0).function().startsWith("!") == inverting;
  }

  /** The models for simulation and synthesis. */
  public String verilog() {
    return views.stream()
        .map(VerilogModel::of)
        .collect(
            Collectors.joining(
                "\n",
                "// Define USE_POWER_PINS for the supply pins. All times are zero until SDF sets"
                    + " them.\n"
                    + "`timescale 1ns / 1ps\n\n",
                ""));
  }

  /**
   * The Liberty file of one corner.
   *
   * @param measured by name; a cell with arcs that is not among them is left out
   * @param origin how the tables were made, for the file to say
   */
  public String liberty(
      String name, Corner corner, Map<String, CharacterizedCell> measured, String origin) {
    return library(name, corner, measured, Map.of(), origin).write();
  }

  /**
   * The same, in the form of a template if there is one.
   *
   * @param unswitched by the name of a cell without arcs, the capacitances of its pins
   */
  public LibertyView liberty(
      String name,
      Corner corner,
      Map<String, CharacterizedCell> measured,
      Map<String, Map<Pin, PinCapacitance>> unswitched,
      String origin,
      Optional<Template> template) {
    Group library = library(name, corner, measured, unswitched, origin);
    if (template.isEmpty()) {
      return new LibertyView(library.write(), List.of(), List.of());
    }
    LibertyFile own = new LibertyFile(name, library);
    Comparer comparer = new Comparer(own, template.get());
    views.forEach(comparer::compare);
    Conformer conformer = new Conformer(own, template.get());
    String text = conformer.library().write();
    return new LibertyView(
        text,
        comparer.comparisons(),
        Stream.concat(conformer.warnings(), comparer.warnings()).toList());
  }

  private Group library(
      String name,
      Corner corner,
      Map<String, CharacterizedCell> measured,
      Map<String, Map<Pin, PinCapacitance>> unswitched,
      String origin) {
    Tables tables = new Tables();
    List<Group> cells = new ArrayList<>();
    Map<String, String> families = Families.of(views);
    Map<String, Double> voltages = new TreeMap<>();
    for (int i = 0; i < views.size(); i++) {
      CellView view = views.get(i);
      Optional<CharacterizedCell> own = Optional.ofNullable(measured.get(view.cell().name()));
      if (own.isPresent() || view.logic().transitions().isEmpty()) {
        Group cell =
            CellGroup.of(
                view,
                members.get(i),
                own,
                unswitched.getOrDefault(view.cell().name(), Map.of()),
                tables);
        LevelShifter.of(view).ifPresent(shifter -> shifter.addTo(cell, view, corner.vdd()));
        cells.add(cell.text("cell_footprint", families.getOrDefault(view.name(), view.name())));
        view.rails()
            .forEach(
                pin ->
                    voltages.put(
                        CellGroup.voltageName(view, pin),
                        view.logic().roles().get(pin.net()) == NetRole.GROUND
                            ? 0
                            : view.logic().high(pin.net(), corner.vdd())));
      }
    }
    Group library = header(Names.legal(name), corner, origin);
    voltages.forEach((rail, volts) -> library.complex("voltage_map", rail, Group.number(volts)));
    tables.templates().forEach(library::add);
    cells.forEach(library::add);
    return library;
  }

  private static Group header(String name, Corner corner, String origin) {
    String conditions = Names.legal(corner.name());
    Group library =
        new Group("library", name)
            .text("comment", origin)
            .word("delay_model", "table_lookup")
            .text("time_unit", "1ns")
            .text("voltage_unit", "1V")
            .text("current_unit", "1mA")
            .text("leakage_power_unit", "1nW")
            .text("pulling_resistance_unit", "1kohm")
            .complex("capacitive_load_unit", "1", "ff");
    for (Edge edge : Edge.values()) {
      library
          .number("input_threshold_pct_" + edge.label(), 100 * Bench.MIDPOINT)
          .number("output_threshold_pct_" + edge.label(), 100 * Bench.MIDPOINT)
          .number("slew_lower_threshold_pct_" + edge.label(), 100 * Bench.SLEW_START)
          .number("slew_upper_threshold_pct_" + edge.label(), 100 * Bench.SLEW_END);
    }
    return library
        .number("slew_derate_from_library", 1)
        .number("default_input_pin_cap", 0)
        .number("default_output_pin_cap", 0)
        .number("default_inout_pin_cap", 0)
        .number("default_fanout_load", 1)
        .number("default_cell_leakage_power", 0)
        .number("nom_process", 1)
        .number("nom_voltage", corner.vdd())
        .number("nom_temperature", corner.temperature())
        .add(
            new Group("operating_conditions", conditions)
                .number("process", 1)
                .number("voltage", corner.vdd())
                .number("temperature", corner.temperature()))
        .text("default_operating_conditions", conditions);
  }
}
