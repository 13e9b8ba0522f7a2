package org.cellsizer.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.technology.MagicSettings;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.external.Program;
import org.cellsizer.layout.Box;
import org.cellsizer.layout.LayoutException;
import org.cellsizer.layout.gds.GdsElement;
import org.cellsizer.layout.gds.GdsLibrary;
import org.cellsizer.layout.gds.GdsStructure;

/** Runs Magic on cells: their design rules, alone and between neighbours, and their extraction. */
final class Magic {
  static final String PROGRAM = "magic";
  private static final String CELL = "cellsizer_cell";
  private static final String TILE = "cellsizer_tile";
  private static final Pattern ERROR =
      Pattern.compile("(?m)^RULE (\\w+) (-?\\d+) (-?\\d+) (-?\\d+) (-?\\d+) (.*)$");

  private static final Pattern CAPACITOR = Pattern.compile("(?m)^C\\d+ (\\S+) (\\S+)( .*\\n)");

  /** A fault that is this near one of the same rule in the original, in nanometres, is that one. */
  private static final int SAME_PLACE = 10;

  /** Coordinates are printed in nanometres. No name from the user's files is in the script. */
  private static final String SCRIPT =
      """
      %s
      %s
      gds read cell.gds
      for {set index 0} {$index < %d} {incr index} {
        foreach name [list cellsizer_cell$index cellsizer_tile$index] {
          load $name
          select top cell
          expand
          drc check
          drc catchup
          set scale [expr {1000 * [cif scale out]}]
          foreach {rule boxes} [drc listall why] {
            foreach box $boxes {puts "RULE $name [lmap value $box {expr {round($value * $scale)}}] $rule"}
          }
        }
        load cellsizer_cell$index
        extract all
        ext2spice lvs
        ext2spice cthresh 0
        ext2spice hierarchy off
        ext2spice subcircuit top on
        ext2spice -o cell$index.spice
      }
      puts FINISHED
      quit -noprompt
      """;

  /** A layout to check. */
  record Subject(GdsStructure cell, Box outline) {}

  /** A rule that is broken in a box, in the cell alone or between its neighbours. */
  record Violation(String rule, boolean isAlone, Box place) {}

  /**
   * What Magic found.
   *
   * @param devices the lines of the extracted subcircuit, without its first and its last
   */
  record Findings(List<Violation> violations, String devices) {
    /** A rule that is broken in a place where the original does not break it. */
    Optional<Violation> beyond(Findings original) {
      return violations.stream()
          .filter(
              own ->
                  original.violations.stream()
                      .noneMatch(
                          old ->
                              old.isAlone() == own.isAlone()
                                  && old.rule().equals(own.rule())
                                  && old.place()
                                      .grown(SAME_PLACE, SAME_PLACE)
                                      .overlaps(own.place())))
          .findFirst();
    }
  }

  private final Program program;
  private final MagicSettings settings;

  private Magic(Program program, MagicSettings settings) {
    this.program = program;
    this.settings = settings;
  }

  /**
   * Empty, with a warning, if Magic is not there or cannot load the technology. A program that the
   * user named has to work.
   */
  static Optional<Magic> find(
      Optional<Path> given, Optional<MagicSettings> settings, Consumer<String> warnings) {
    String fault;
    if (settings.isEmpty()) {
      fault = "the technology has no [magic] table";
    } else if (!Files.isRegularFile(settings.get().technology())) {
      fault = "Magic's technology file " + settings.get().technology() + " is missing";
    } else if (Program.locate(PROGRAM, given).isEmpty()) {
      fault =
          given.map(path -> path + " is not a program").orElse("Magic is not on the PATH")
              + "; install it, or name it with --magic";
    } else {
      Magic magic =
          new Magic(
              Program.find(
                  PROGRAM,
                  new SimulatorSettings(
                      PROGRAM, given, Optional.empty(), SimulatorSettings.USUAL_TIME),
                  "check layouts"),
              settings.get());
      try {
        magic.program.inFreshFolder(
            PROGRAM, folder -> magic.run(folder, 1, "puts FINISHED\nquit -noprompt\n"));
        return Optional.of(magic);
      } catch (LayoutException e) {
        fault = e.reason() + "; install a later Magic, and name it with --magic";
      }
    }
    if (given.isPresent()) {
      throw new InputException("--magic: " + fault);
    }
    warnings.accept("the layouts are not checked or extracted, for " + fault);
    return Optional.empty();
  }

  /** Returns the log. */
  private String run(Path folder, int cells, String script) throws IOException {
    Files.writeString(
        folder.resolve("check.tcl"),
        "if {[catch {\n" + script + "} fault]} {puts \"Error: $fault\"; quit -noprompt}\n");
    String ending =
        program.run(
            folder,
            cells,
            "-dnull",
            "-noconsole",
            "-rcfile",
            Files.writeString(folder.resolve("empty.rc"), "").toString(),
            "-T",
            settings.technology().toAbsolutePath().toString(),
            "check.tcl");
    String log = Program.text(folder.resolve("run.log"));
    if (!ending.isEmpty()
        || !log.contains("FINISHED")
        || log.contains("Error loading technology")) {
      throw new LayoutException("Magic fails (" + Program.complaint(log).orElse(ending) + ")");
    }
    return log;
  }

  /** Checks some cells in one process, for Magic takes far longer to start than to check a cell. */
  List<Findings> check(List<Subject> subjects, GdsLibrary library) {
    Set<GdsStructure> structures = new LinkedHashSet<>();
    for (int i = 0; i < subjects.size(); i++) {
      GdsStructure cell = subjects.get(i).cell();
      structures.addAll(library.below(cell));
      structures.add(cell.named(CELL + i));
      structures.add(cell.named(TILE + i).with(tile(CELL + i, subjects.get(i).outline())));
    }
    return program.inFreshFolder(
        PROGRAM,
        folder -> {
          Files.write(folder.resolve("cell.gds"), library.with(List.copyOf(structures)).bytes());
          String log =
              run(
                  folder,
                  subjects.size(),
                  SCRIPT.formatted(
                      settings.drcStyle().isEmpty() ? "" : "drc style " + settings.drcStyle(),
                      settings.inputStyle().isEmpty() ? "" : "cif istyle " + settings.inputStyle(),
                      subjects.size()));
          List<Findings> findings = new ArrayList<>();
          for (int i = 0; i < subjects.size(); i++) {
            findings.add(
                new Findings(violations(log, i), devices(folder.resolve("cell" + i + ".spice"))));
          }
          return findings;
        });
  }

  /**
   * The neighbours are copies of the cell, mirrored as a placer would, and one beside it that is
   * not.
   */
  private static List<GdsElement> tile(String name, Box outline) {
    return List.of(
        GdsElement.reference(name, false, false, 0, 0),
        GdsElement.reference(name, true, false, 2 * outline.left(), 0),
        GdsElement.reference(name, false, false, outline.right() - outline.left(), 0),
        GdsElement.reference(name, false, true, 0, 2 * outline.top()),
        GdsElement.reference(name, false, true, 0, 2 * outline.bottom()));
  }

  private static List<Violation> violations(String log, int index) {
    return ERROR
        .matcher(log)
        .results()
        .filter(found -> List.of(CELL + index, TILE + index).contains(found.group(1)))
        .map(
            found -> {
              IntUnaryOperator number = group -> Integer.parseInt(found.group(group));
              return new Violation(
                  found.group(6).strip(),
                  found.group(1).startsWith(CELL),
                  new Box(
                      number.applyAsInt(2),
                      number.applyAsInt(3),
                      number.applyAsInt(4),
                      number.applyAsInt(5)));
            })
        .toList();
  }

  private static String devices(Path extracted) throws IOException {
    Matcher body =
        Pattern.compile("(?ms)^\\.subckt[^\\n]*\\n(?:\\+[^\\n]*\\n)*(.*)^\\.ends")
            .matcher(Program.text(extracted));
    if (!body.find()) {
      throw new LayoutException("Magic extracts no subcircuit from it");
    }
    return inFixedOrder(body.group(1));
  }

  /**
   * Magic lists capacitors in another order on each run, which would change the last digits of
   * results.
   */
  private static String inFixedOrder(String devices) {
    List<String> capacitors =
        CAPACITOR
            .matcher(devices)
            .results()
            .map(
                found ->
                    Stream.of(found.group(1), found.group(2))
                            .sorted()
                            .collect(Collectors.joining(" "))
                        + found.group(3))
            .sorted()
            .toList();
    return CAPACITOR.matcher(devices).replaceAll("")
        + IntStream.range(0, capacitors.size())
            .mapToObj(i -> "C" + i + " " + capacitors.get(i))
            .collect(Collectors.joining());
  }
}
