package org.cellsizer.timing.liberty;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.PinCapacitance;

/** The group of one cell: its state, its pins and their tables. */
final class CellGroup {
  private static final double SQUARE_MICROMETRES = 1e12;

  private CellGroup() {}

  static Group of(
      CellView whole,
      LibraryViews.Member member,
      Optional<CharacterizedCell> measured,
      Map<Pin, PinCapacitance> unswitched,
      Tables tables) {
    CellView view = DoubleEdge.split(whole);
    Group group =
        new Group("cell", view.name())
            .comment("The area is " + member.footprint().source() + ".")
            .number("area", SQUARE_MICROMETRES * member.footprint().area());
    measured.map(CharacterizedCell::note).filter(note -> !note.isEmpty()).ifPresent(group::comment);
    if (!view.unusable().isEmpty()) {
      group.comment("Not for synthesis: " + view.unusable() + ".");
    }
    if (member.dontUse() || !view.unusable().isEmpty()) {
      group.word("dont_use", "true");
    }
    Optional<String> gating = gating(view);
    gating.ifPresent(style -> group.text("clock_gating_integrated_cell", style));
    view.rails()
        .forEach(
            pin ->
                group.add(
                    new Group("pg_pin", view.names().of(pin))
                        .word("voltage_name", voltageName(view, pin))
                        .word("pg_type", railType(view, pin))));
    Optional<PowerGroups> power = measured.map(own -> new PowerGroups(view, own, tables));
    power.ifPresent(own -> own.addLeakage(group));
    view.storage().forEach(storage -> group.add(storage(storage)));
    Optional<ScanPins> scan = ScanPins.of(view);
    for (Pin pin : view.inputs()) {
      Group input =
          pin(
              view,
              pin,
              view.logic().kind() == CellKind.UNKNOWN && !view.logic().inputs().contains(pin)
                  ? "inout"
                  : "input");
      boolean clock = view.logic().sequencing().clock().filter(pin::equals).isPresent();
      if (clock) {
        input.word("clock", "true");
      }
      gating.ifPresent(
          style ->
              input.word(
                  "clock_gate_"
                      + (clock ? "clock" : pin.equals(enable(view)) ? "enable" : "test")
                      + "_pin",
                  "true"));
      scan.flatMap(own -> own.role(input.name()))
          .ifPresent(role -> input.word("nextstate_type", role));
      Optional.ofNullable(unswitched.get(pin)).ifPresent(own -> addCapacitance(input, own));
      measured.ifPresent(
          own -> addTables(input, pin, power.orElseThrow(), new CheckGroups(view, own, tables)));
      group.add(input);
    }
    for (CellView.Driven driven : view.outputs()) {
      Group output = output(view, driven);
      gating.ifPresent(style -> output.word("clock_gate_out_pin", "true"));
      measured.ifPresent(
          own ->
              addTables(
                  output, view, new OutputAxes(own, driven.pin()), power.orElseThrow(), tables));
      group.add(output);
    }
    scan.ifPresent(own -> group.add(own.testCell(view)));
    return group;
  }

  private static void addTables(
      Group output, CellView view, OutputAxes axes, PowerGroups power, Tables tables) {
    Optional.ofNullable(axes.cell().floating().get(axes.output()))
        .ifPresent(own -> addCapacitance(output, own));
    output.number("max_capacitance", Tables.FEMTOFARADS * axes.maxLoad());
    new ArcGroups(view, axes.cell(), tables).of(axes.output()).forEach(output::add);
    power.ofOutput(axes.output()).forEach(output::add);
  }

  private static void addCapacitance(Group pin, PinCapacitance capacitance) {
    pin.number("capacitance", Tables.FEMTOFARADS * capacitance.mean())
        .number("rise_capacitance", Tables.FEMTOFARADS * capacitance.rise())
        .number("fall_capacitance", Tables.FEMTOFARADS * capacitance.fall());
  }

  /**
   * A second supply has a voltage of its own under the same pin name in another cell, so its name
   * says which.
   */
  static String voltageName(CellView view, Pin rail) {
    Double low = view.logic().lowSwings().get(rail.net());
    return view.names().of(rail).replaceAll("\\W", "_")
        + (low == null ? "" : "_" + Group.number(low).replace('.', 'v'));
  }

  /** A rail that no channel touches, beside one that does, is a well. */
  private static String railType(CellView view, Pin pin) {
    boolean supply = view.logic().roles().get(pin.net()) == NetRole.SUPPLY;
    boolean first =
        primary(view, supply ? NetRole.SUPPLY : NetRole.GROUND).filter(pin::equals).isPresent();
    boolean well =
        !first
            && channels(view, pin) == 0
            && (isNamedLikeAWell(pin)
                || view.cell().transistors().stream().anyMatch(each -> each.bulk() == pin.net()));
    return well
        ? (supply ? "nwell" : "pwell")
        : (first ? "primary_" : "backup_") + (supply ? "power" : "ground");
  }

  private static long channels(CellView view, Pin pin) {
    return view.cell().transistors().stream()
        .filter(each -> each.drain() == pin.net() || each.source() == pin.net())
        .count();
  }

  /** The rail of its kind with the most channels; of equals, not one that is named like a well. */
  private static Optional<Pin> primary(CellView view, NetRole role) {
    return view.rails().stream()
        .filter(pin -> view.logic().roles().get(pin.net()) == role)
        .max(
            Comparator.<Pin>comparingLong(pin -> channels(view, pin))
                .thenComparing(pin -> !isNamedLikeAWell(pin)));
  }

  private static boolean isNamedLikeAWell(Pin pin) {
    return pin.name().matches("(?i)v[np][bw]|vb.*");
  }

  private static Group pin(CellView view, Pin pin, String direction) {
    Group group = new Group("pin", view.names().of(pin)).word("direction", direction);
    Map<Integer, Double> low = view.logic().lowSwings();
    view.rails().stream()
        .filter(
            rail ->
                low.containsKey(pin.net())
                    && Objects.equals(low.get(rail.net()), low.get(pin.net())))
        .max(Comparator.comparingLong(rail -> channels(view, rail)))
        .or(() -> primary(view, NetRole.SUPPLY))
        .ifPresent(rail -> group.word("related_power_pin", view.names().of(rail)));
    primary(view, NetRole.GROUND)
        .ifPresent(rail -> group.word("related_ground_pin", view.names().of(rail)));
    return group;
  }

  private static Group output(CellView view, CellView.Driven driven) {
    Group group = pin(view, driven.pin(), driven.function().isEmpty() ? "inout" : "output");
    if (!driven.function().isEmpty()) {
      group.text("function", driven.function());
      if (group.find("related_power_pin").isPresent()
          && group.find("related_ground_pin").isPresent()) {
        group.text(
            "power_down_function",
            "!" + group.get("related_power_pin") + " | " + group.get("related_ground_pin"));
      }
    }
    return driven.threeState().isEmpty() ? group : group.text("three_state", driven.threeState());
  }

  private static void addTables(Group input, Pin pin, PowerGroups power, CheckGroups checks) {
    addCapacitance(
        input,
        new PinCapacitance(power.capacitance(pin, Edge.RISE), power.capacitance(pin, Edge.FALL)));
    input.number(
        "max_transition", Tables.NANOSECONDS * Collections.max(checks.cell().axes().slews()));
    power.ofInput(pin).ifPresent(input::add);
    checks.addTo(input, pin);
  }

  private static Group storage(CellView.Storage storage) {
    Group group =
        new Group(storage.isFlipFlop() ? "ff" : "latch", storage.state(), storage.inverse());
    storage.attributes().forEach(group::text);
    // Yosys refuses a latch that has only a set and a reset.
    return storage.isFlipFlop() || storage.get("enable").isPresent()
        ? group
        : group.text("enable", "0").text("data_in", "0");
  }

  /** The style of a clock gate with an enable and at most a test input. */
  private static Optional<String> gating(CellView view) {
    int inputs = view.logic().inputs().size();
    return view.logic().kind() == CellKind.CLOCK_GATE && inputs <= 3 && view.storage().size() == 1
        ? Optional.of(
            (view.storage().get(0).get("enable").orElseThrow().startsWith("!")
                    ? "latch_posedge"
                    : "latch_negedge")
                + (inputs == 3 ? "_precontrol" : ""))
        : Optional.empty();
  }

  /** The two inputs of a gate with a test mode do the same, so only their names tell them apart. */
  private static Pin enable(CellView view) {
    return view.logic().inputs().stream()
        .filter(pin -> view.logic().sequencing().clock().filter(pin::equals).isEmpty())
        .min(Comparator.comparing(pin -> pin.name().matches("(?i)(s|t).*")))
        .orElseThrow();
  }
}
