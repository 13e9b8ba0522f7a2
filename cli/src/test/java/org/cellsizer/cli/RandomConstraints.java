package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * An SDC file for a random design, drawn from all the commands that we and OpenSTA both support.
 *
 * <p>It keeps clear of what OpenSTA 2.0.17 gets wrong. That times an input without a delay to the
 * outputs, derates by the edge at an arc's input, takes a clock on a data path for a clock, and
 * credits an ideal clock with the spread of gates that it has not timed. A limit on a delay needs a
 * {@code -to} there, overrides clock groups at outputs, drops a gating check's margin, and ignores
 * the latency of registers alone. It crashes on some exceptions with both a {@code -from} and a
 * {@code -through}.
 */
final class RandomConstraints {
  private final Random random;
  private final RandomDesign design;
  private final List<String> clocks = new ArrayList<>(List.of("main", "aux", "io"));
  private final StringBuilder text = new StringBuilder("set_units -time ns -capacitance fF\n");

  private boolean hasGenerated;
  private boolean hasGroups;
  private boolean isMainPropagated;
  private boolean isAuxPropagated;

  RandomConstraints(Random random, RandomDesign design) {
    this.random = random;
    this.design = design;
    addClocks();
    addPorts();
    for (int i = random.nextInt(7); i > 0; i--) {
      addException();
    }
    addSettings();
  }

  String text() {
    return text.toString();
  }

  private String any(String... choices) {
    return design.any(List.of(choices));
  }

  private String number(double least, double most) {
    return String.format(Locale.ROOT, "%.3f", random.nextDouble(least, most));
  }

  private void line(String... words) {
    text.append(String.join(" ", words)).append('\n');
  }

  private void maybe(double chance, String... words) {
    if (random.nextDouble() < chance) {
      line(words);
    }
  }

  private String clock() {
    return "[get_clocks " + design.any(clocks) + "]";
  }

  private void addClocks() {
    line("set period", any("2", "3", "4"));
    line(
        "create_clock -name main -period $period",
        any("", "-waveform {0 0.8}", "-waveform {0.3 1.5}"),
        "[get_ports clk]");
    line(
        "create_clock -name aux -period [expr {$period *",
        any("1", "1.5", "2", "0.5"),
        "}] [get_ports clk2]");
    line("create_clock -name io -period $period", any("", "-waveform {0.2 1}"));
    if (design.hasDivider) {
      line(
          "create_generated_clock -name slow -source [get_ports clk]",
          any(
              "-divide_by 2",
              "-divide_by 4",
              "-divide_by 3",
              "-multiply_by 3",
              "-divide_by 2 -invert",
              "-edges {1 3 5}",
              "-edges {3 5 9}"),
          "[get_pins",
          any("dv/Q", "db/Y") + "]");
      clocks.add("slow");
    }
    if (random.nextInt(4) == 0) {
      line(
          "create_generated_clock -name same -source [get_pins t1/Y] -divide_by 1",
          any("[get_pins t3/Y]", "-invert [get_pins t4/Y]"));
      clocks.add("same");
    }
    hasGenerated = clocks.size() > 3;
    isMainPropagated = random.nextInt(3) > 0;
    isAuxPropagated = random.nextInt(4) > 0 ? isMainPropagated : !isMainPropagated;
    for (String clock : clocks) {
      String own = "[get_clocks " + clock + "]";
      boolean isGenerated = clocks.indexOf(clock) > 2;
      boolean isOfMain = isGenerated || clock.equals("main");
      maybe(isGenerated ? 0 : 0.3, "set_clock_latency -source", number(0, 0.2), own);
      maybe(
          isGenerated || (isOfMain && !maySpread()) ? 0 : 0.3,
          "set_clock_latency -source -early",
          number(0, 0.1),
          own,
          "; set_clock_latency -source -late",
          number(0.2, 0.3),
          own);
      maybe(0.4, "set_clock_latency", any("", "", "-max", "-rise"), number(0, 0.4), own);
      maybe(0.5, "set_clock_uncertainty", any("", "-setup", "-hold"), number(0, 0.2), own);
      if (!clock.equals("io")) {
        maybe(0.7, "set_clock_transition", number(0.05, 0.2), own);
        maybe((isOfMain ? isMainPropagated : isAuxPropagated) ? 1 : 0, "set_propagated_clock", own);
      }
    }
    maybe(
        0.3,
        "set_clock_uncertainty",
        any("-from", "-rise_from"),
        clock(),
        any("-to", "-rise_to", "-fall_to"),
        clock(),
        any("", "-setup"),
        number(0, 0.3));
    hasGroups = random.nextInt(4) == 0;
    maybe(
        hasGroups ? 1 : 0,
        "set_clock_groups",
        any("-asynchronous", "-logically_exclusive"),
        "-group [get_clocks aux]",
        any("", "-group [get_clocks {main io}]"));
    maybe(
        0.2,
        "set_clock_gating_check -setup",
        number(0, 0.2),
        "-hold",
        number(0, 0.2),
        any("", "[get_clocks main]", "[get_cells cg]"));
    maybe(isAuxPropagated ? 0 : 0.3, "set_clock_latency", number(0, 0.5), "[get_pins r4/CLK]");
  }

  private boolean maySpread() {
    return isMainPropagated || !hasGenerated;
  }

  private void addPorts() {
    line("set_input_transition", number(0.05, 0.2), "[all_inputs]");
    line("foreach port [all_outputs] { set_load", number(3, 30), "$port }");
    for (String port : design.inputs) {
      String own = "[get_ports {" + port + "}]";
      String first = "-clock " + clock() + any("", "", " -clock_fall");
      line("set_input_delay", number(0.2, 1), first, own);
      maybe(
          0.3,
          "set_input_delay",
          number(0.2, 1),
          any(
              "-add_delay -clock " + clock(),
              "-add_delay -max -clock " + clock(),
              "-clock " + clock(),
              "-min " + first,
              "-rise " + first),
          own);
      maybe(
          0.2,
          "set_driving_cell -lib_cell",
          any("inv", "buf"),
          "-input_transition_rise 0.1 -input_transition_fall 0.08",
          own);
    }
    for (String port : design.outputs) {
      String own = "[get_ports {" + port + "}]";
      String first = "-clock " + clock() + any("", "", " -clock_fall");
      if (random.nextInt(10) > 0) {
        line("set_output_delay", number(0, 1), first, own);
        maybe(
            0.3,
            "set_output_delay",
            number(0, 1),
            any(
                "-add_delay -clock " + clock(),
                "-add_delay -min -clock " + clock(),
                "-max " + first,
                "-fall " + first),
            own);
      }
    }
  }

  private String start() {
    return any("-from", "-from", "-rise_from", "-fall_from")
        + " "
        + any(
            clock(),
            "[get_ports {" + design.any(design.inputs) + "}]",
            any(
                "[get_ports b*]",
                "[get_ports a]",
                "[get_cells r?]",
                "[all_registers -clock_pins -clock [get_clocks aux]]"),
            "[get_cells " + design.any(design.registers) + "]",
            "[get_pins " + design.any(design.registers) + "/CLK]");
  }

  private String end() {
    return any("-to", "-to", "-rise_to", "-fall_to")
        + " "
        + any(
            clock(),
            "[get_ports {" + design.any(design.outputs) + "}]",
            any("[get_pins */D]", "[all_registers -data_pins]", "[all_outputs]"),
            "[get_cells " + design.any(design.registers) + "]",
            dataPins());
  }

  private String dataPins() {
    return any(
        "[get_pins r*/D]",
        "[get_pins -hierarchical r/D]",
        "[get_pins r1/* -filter {direction == input && lib_pin_name == D}]",
        "[get_pins " + design.any(design.registers) + "/D]");
  }

  private String middle() {
    return any("-through", "-through", "-rise_through", "-fall_through")
        + " "
        + any(
            "[get_pins " + design.any(design.gates) + any("/A]", "/Y]"),
            "[get_nets " + design.any(design.nets) + "]",
            "[get_cells " + design.any(design.gates) + "]");
  }

  private void addException() {
    if (random.nextInt(3) == 0) {
      String from =
          any(
              "",
              start(),
              middle(),
              "-ignore_clock_latency -from [get_pins " + design.any(design.registers) + "/CLK]");
      line(
          any("set_max_delay " + number(0.5, 3), "set_min_delay " + number(0, 1)),
          from,
          any("-to", "-rise_to"),
          hasGroups
              ? dataPins()
              : any(dataPins(), "[get_ports {" + design.any(design.outputs) + "}]"));
    } else {
      line(
          any(
              "set_false_path " + any("", "", "-setup", "-hold"),
              "set_multicycle_path "
                  + any(
                      design.hasDivider ? "2" : "2 -setup",
                      design.hasDivider ? "3" : "3 -setup",
                      design.hasDivider ? "2 -start" : "2 -setup -start",
                      "1 -hold",
                      "1 -hold -end")),
          any(start(), end(), middle(), start() + " " + end(), middle() + " " + end()));
    }
  }

  private void addSettings() {
    boolean onClocks = isMainPropagated && isAuxPropagated;
    String derate = onClocks ? "set_timing_derate" : "set_timing_derate -data";
    maybe(
        onClocks || !design.hasDivider ? 0.6 : 0,
        derate,
        "-early",
        number(0.85, 1),
        ";",
        derate,
        "-late",
        number(1, 1.15));
    maybe(
        0.3,
        derate,
        any("-early " + number(0.8, 1), "-late " + number(1, 1.2)),
        design.hasDivider
            ? "-cell_check"
            : any(onClocks ? "-clock" : "", "-cell_check", "-cell_delay"));
    maybe(
        0.2,
        derate,
        "-late -cell_delay 1.3",
        any(
            onClocks ? "[get_cells t2]" : "[get_cells g2]",
            "[get_cells g1*]",
            "[get_lib_cells */nand2]"));
    maybe(
        0.2,
        "set_case_analysis",
        any("0", "1"),
        any("[get_ports b]", "[get_pins " + design.any(design.gates) + "/A]"));
    maybe(0.1, any("set_logic_zero", "set_logic_one"), "[get_ports B2]");
    maybe(
        0.3,
        "set_disable_timing",
        any("", "-from A -to Y"),
        "[get_cells " + design.any(design.gates) + "]");
    maybe(0.1, "set_disable_timing [get_pins " + design.any(design.registers) + any("/D]", "/Q]"));
    maybe(
        0.3,
        "set_max_transition 1 [current_design]; set_max_fanout 20 [current_design];"
            + " set_max_capacitance 500 [current_design]");
  }
}
