package org.cellsizer.cli.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.external.Program;

/**
 * Maps a circuit onto a Liberty library with Yosys, proves it unchanged, and times it with OpenSTA.
 */
public final class Synthesis {
  /** The clock that slack and power are taken at, in nanoseconds. */
  private static final double PERIOD = 10;

  private static final Pattern MODULE = Pattern.compile("(?m)^\\s*module\\s");
  private static final Pattern INSTANCE = Pattern.compile("(?m)^\\s+([A-Za-z_]\\w*) \\S+\\s+\\($");

  /**
   * A mapped circuit, in SI units.
   *
   * @param cells the cell of each instance
   * @param power with an activity of 0.1 at the inputs, at 100 MHz
   */
  public record Mapped(List<String> cells, double period, double power, boolean equivalent) {}

  /**
   * The text of a library's two views.
   *
   * @param driver the cell that drives each input
   * @param load the capacitance on each output
   */
  public record Views(String liberty, String verilog, String driver, double load) {}

  private final Program yosys;
  private final Program abc;
  private final Program sta;

  /** Finds the three programs. */
  public Synthesis(SimulatorSettings settings) {
    Function<String, Program> find =
        name -> {
          if (Program.locate(name, Optional.empty()).isEmpty()) {
            throw new InputException(
                name
                    + " is not on the PATH; install Yosys and OpenSTA (Debian: apt-get install"
                    + " yosys opensta)");
          }
          return Program.find(name, settings, "map and time circuits");
        };
    yosys = find.apply("yosys");
    abc = find.apply("yosys-abc");
    sta = find.apply("sta");
  }

  /**
   * The circuit may use the library's cells; their functions are then taken from its Verilog view.
   */
  public Mapped run(SourceText circuit, Views views) {
    if (!MODULE.matcher(circuit.text()).find()) {
      throw new InputException(circuit + " holds no module; give a circuit in Verilog");
    }
    return yosys.inFreshFolder(
        "flow",
        folder -> {
          Files.writeString(folder.resolve("source.v"), circuit.text());
          Files.writeString(folder.resolve("library.lib"), views.liberty());
          Files.writeString(folder.resolve("library.v"), views.verilog());
          String load = Decimals.plain(views.load() * 1e15, 6);
          Files.writeString(
              folder.resolve("abc.constraints"),
              "set_driving_cell " + views.driver() + "\nset_load " + load + "\n");
          run(yosys, folder, circuit, "-q", "-s", script(folder, "map.ys", MAP));
          String verdict = run(abc, folder, circuit, "-s", "-c", "cec source.aig mapped.aig");
          String timing =
              run(
                  sta,
                  folder,
                  circuit,
                  "-no_splash",
                  "-no_init",
                  script(
                      folder,
                      "time.tcl",
                      TIME.formatted(
                          PERIOD,
                          "top",
                          "set_driving_cell -lib_cell " + views.driver() + " $inputs",
                          load)));
          return new Mapped(
              INSTANCE
                  .matcher(Files.readString(folder.resolve("mapped.v")))
                  .results()
                  .map(found -> found.group(1))
                  .toList(),
              period(timing, circuit),
              number(timing, "(?m)^Total(?:\\s+\\S+){3}\\s+(\\S+)", circuit),
              verdict.contains("Networks are equivalent"));
        });
  }

  /** The shortest period of a circuit as it stands, behind the bench's ramps and on its load. */
  public double period(SourceText circuit, String top, String liberty, Bench bench) {
    if (!top.matches("\\w+")) {
      throw new InputException(
          circuit + ": OpenSTA needs a plain name for module " + top + "; rename it");
    }
    return sta.inFreshFolder(
        "timing",
        folder -> {
          Files.writeString(folder.resolve("mapped.v"), circuit.text());
          Files.writeString(folder.resolve("library.lib"), liberty);
          String slew = Decimals.plain(bench.slew() * 1e9, 6);
          String commands =
              TIME.formatted(
                  PERIOD,
                  top,
                  "set_input_transition %1$s $inputs\nif {[llength $clocks]} {set_clock_transition %1$s clock}"
                      .formatted(slew),
                  Decimals.plain(bench.load() * 1e15, 6));
          return period(
              run(
                  sta,
                  folder,
                  circuit,
                  "-no_splash",
                  "-no_init",
                  script(folder, "time.tcl", commands)),
              circuit);
        });
  }

  private static double period(String log, SourceText circuit) {
    return (PERIOD - number(log, "worst slack\\s+(\\S+)", circuit)) * 1e-9;
  }

  private static String script(Path folder, String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return name;
  }

  private static String run(Program program, Path folder, SourceText circuit, String... arguments)
      throws IOException {
    String ending = program.run(folder, 1, arguments);
    String log = Program.text(folder.resolve("run.log"));
    if (!ending.isEmpty() || log.contains("Error")) {
      throw Program.explained(
          new EvaluationException("the flow fails on " + circuit),
          Program.complaint(log).orElse(ending));
    }
    return log;
  }

  private static double number(String log, String pattern, SourceText circuit) {
    Matcher found = Pattern.compile(pattern).matcher(log);
    return (found.find() ? SpiceNumber.parse(found.group(1)) : Optional.<SpiceNumber>empty())
        .orElseThrow(() -> new EvaluationException("OpenSTA finds no path in " + circuit))
        .value();
  }

  /** For the proof, both sides are cut at their flip-flops and written as and-inverter graphs. */
  private static final String MAP =
      """
      read_verilog source.v
      hierarchy -auto-top
      rename -top top
      read_verilog -defer library.v
      hierarchy -check -top top
      proc
      flatten
      techmap
      setundef -zero -undriven
      opt_clean -purge
      dfflibmap -liberty library.lib
      rename -enumerate -pattern flop_% t:* t:$* %d
      design -save source
      read_liberty -lib library.lib
      expose -evert top/c:flop_*
      aigmap
      write_aiger -symbols source.aig
      design -load source
      abc -liberty library.lib -constr abc.constraints -script +strash;dch;map;topo;buffer,-p;upsize;dnsize
      splitnets
      opt_clean -purge
      write_verilog -noattr -noexpr -nohex -nodec mapped.v
      read_liberty library.lib
      expose -evert top/c:flop_*
      hierarchy -check -top top
      flatten
      aigmap
      opt_clean -purge
      write_aiger -symbols mapped.aig
      """;

  private static final String TIME =
      """
      read_liberty library.lib
      read_verilog mapped.v
      link_design {%2$s}
      set inputs {}
      set clocks {}
      foreach port [all_inputs] {
        lappend [expr {[regexp -nocase {^(clk|clock|ck)$} [get_full_name $port]] ? "clocks" : "inputs"}] $port
      }
      if {[llength $clocks]} {create_clock -name clock -period %1$s $clocks} else {create_clock -name clock -period %1$s}
      set_input_delay -clock clock 0 $inputs
      set_output_delay -clock clock 0 [all_outputs]
      %3$s
      set_load %4$s [all_outputs]
      set_power_activity -input -activity 0.1
      report_worst_slack -digits 5
      report_power -digits 5
      exit
      """;
}
