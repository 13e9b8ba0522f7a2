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
  private static final Pattern PIN_CAPACITANCE =
      Pattern.compile("(?m)^( *(?:rise_|fall_)?capacitance : )([^;]+)");
  private static final Pattern INSTANCE = Pattern.compile("(?m)^\\s+([A-Za-z_]\\w*) \\S+\\s+\\($");

  /**
   * A mapped circuit, in SI units.
   *
   * @param cells the cell of each instance
   * @param power with an activity of 0.1 at the inputs, at 100 MHz
   * @param netlist the circuit in structural Verilog
   */
  public record Mapped(
      List<String> cells, double period, double power, boolean equivalent, String netlist) {
    /** Without the netlist. */
    public Mapped(List<String> cells, double period, double power, boolean equivalent) {
      this(cells, period, power, equivalent, "");
    }
  }

  /**
   * Two ways to map for speed with ABC. Their results differ by several percent, so a library is
   * judged by both.
   */
  enum Mapper {
    /** Maps the logic as it is, with structural choices. */
    DIRECT("dch;map"),
    /** Restructures the logic for depth first, by balancing its sums of products. */
    BALANCED("&get,-n;&st;&synch2;&if,-g,-K,6;&st;&put;dch;map");

    private final String commands;

    Mapper(String commands) {
      this.commands = commands;
    }
  }

  /**
   * The text of a library's two views.
   *
   * @param driver the cell that drives each input
   * @param load the capacitance on each output
   * @param wireLoad a wire's capacitance for each pin that it drives
   * @param clockSlew the slew of the ideal clock
   */
  public record Views(
      String liberty,
      String verilog,
      String driver,
      double load,
      double wireLoad,
      double clockSlew) {
    /** With no wires, and a clock that switches at once. */
    public Views(String liberty, String verilog, String driver, double load) {
      this(liberty, verilog, driver, load, 0, 0);
    }
  }

  final Program yosys;
  final Program abc;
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
    return run(circuit, views, Mapper.DIRECT);
  }

  /** The same with one of the mappers. */
  Mapped run(SourceText circuit, Views views, Mapper mapper) {
    return yosys.inFreshFolder(
        "flow",
        folder -> {
          write(folder, circuit, views);
          run(
              yosys,
              folder,
              circuit,
              "-q",
              "-s",
              script(folder, "map.ys", MAP.formatted(mapper.commands)));
          String verdict = run(abc, folder, circuit, "-s", "-c", "cec source.aig mapped.aig");
          return timed(folder, circuit, views, verdict.contains("Networks are equivalent"));
        });
  }

  /** Times a circuit with the instances that it has; empty unless all are the library's cells. */
  Optional<Mapped> unchanged(SourceText circuit, Views views) {
    return yosys.inFreshFolder(
        "flow",
        folder -> {
          write(folder, circuit, views);
          run(yosys, folder, circuit, "-q", "-s", script(folder, "read.ys", READ));
          return Files.readString(folder.resolve("unmapped.txt")).isBlank()
              ? Optional.of(timed(folder, circuit, views, true))
              : Optional.empty();
        });
  }

  private static void write(Path folder, SourceText circuit, Views views) throws IOException {
    if (!MODULE.matcher(circuit.text()).find()) {
      throw new InputException(circuit + " holds no module; give a circuit in Verilog");
    }
    Files.writeString(folder.resolve("source.v"), circuit.text());
    Files.writeString(folder.resolve("library.v"), views.verilog());
    // As a part of each pin's capacitance, the wire load is the same to the mapper and the timer.
    Files.writeString(
        folder.resolve("library.lib"),
        PIN_CAPACITANCE
            .matcher(views.liberty())
            .replaceAll(
                found ->
                    found.group(1)
                        + Decimals.plain(
                            Double.parseDouble(found.group(2)) + views.wireLoad() * 1e15, 6)));
    Files.writeString(
        folder.resolve("abc.constraints"),
        "set_driving_cell "
            + views.driver()
            + "\nset_load "
            + Decimals.plain(views.load() * 1e15, 6)
            + "\n");
  }

  private Mapped timed(Path folder, SourceText circuit, Views views, boolean equivalent)
      throws IOException {
    String commands =
        TIME.formatted(
            PERIOD,
            "top",
            "set_driving_cell -lib_cell " + views.driver() + " $inputs",
            Decimals.plain(views.load() * 1e15, 6),
            Decimals.plain(views.clockSlew() * 1e9, 6));
    String timing =
        run(sta, folder, circuit, "-no_splash", "-no_init", script(folder, "time.tcl", commands));
    String netlist = Files.readString(folder.resolve("mapped.v"));
    return new Mapped(
        INSTANCE.matcher(netlist).results().map(found -> found.group(1)).toList(),
        period(timing, circuit),
        number(timing, "(?m)^Total(?:\\s+\\S+){3}\\s+(\\S+)", circuit),
        equivalent,
        netlist);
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
                  "set_input_transition " + slew + " $inputs",
                  Decimals.plain(bench.load() * 1e15, 6),
                  slew);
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

  static String script(Path folder, String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return name;
  }

  static String run(Program program, Path folder, SourceText circuit, String... arguments)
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
      rename -enumerate -pattern flop_%% t:* t:$* %%d
      design -save source
      read_liberty -lib library.lib
      expose -evert top/c:flop_*
      aigmap
      write_aiger -symbols source.aig
      design -load source
      abc -liberty library.lib -constr abc.constraints -script +strash;%s;topo;buffer,-p;upsize;dnsize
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

  private static final String READ =
      """
      read_verilog source.v
      hierarchy -auto-top
      rename -top top
      read_liberty -lib library.lib
      hierarchy -check -top top
      proc
      flatten
      splitnets
      opt_clean -purge
      tee -q -o unmapped.txt select -list top/t:$*
      write_verilog -noattr -noexpr -nohex -nodec mapped.v
      """;

  private static final String TIME =
      """
      read_liberty library.lib
      read_verilog mapped.v
      link_design {%2$s}
      set inputs {}
      set clocks {}
      set sources {}
      proc behind_buffers {pin} {
        set net [get_nets -of_objects $pin]
        foreach driver [get_pins -of_objects $net -filter "direction == output"] {
          set pins [get_pins -of_objects [get_cells -of_objects $driver] -filter "direction == input"]
          if {[llength $pins] == 1} {return [behind_buffers [lindex $pins 0]]}
        }
        return [get_full_name $net]
      }
      foreach pin [all_registers -clock_pins] {dict set sources [behind_buffers $pin] 1}
      foreach port [all_inputs] {
        set name [get_full_name $port]
        set isClock [expr {[dict exists $sources $name] || [regexp -nocase {^(clk|clock|ck)$} $name]}]
        lappend [expr {$isClock ? "clocks" : "inputs"}] $port
      }
      if {[dict size $sources] && ![llength $clocks]} {puts "Error: no input is found to be the clock; name it clk"}
      if {[llength $clocks]} {create_clock -name clock -period %1$s $clocks} else {create_clock -name clock -period %1$s}
      set_input_delay -clock clock 0 $inputs
      set_output_delay -clock clock 0 [all_outputs]
      %3$s
      if {[llength $clocks]} {set_clock_transition %5$s clock}
      set_load %4$s [all_outputs]
      set_power_activity -input -activity 0.1
      report_worst_slack -digits 5
      report_power -digits 5
      exit
      """;
}
