package org.cellsizer.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** Runs Magic on one cell: its design rules, alone and between neighbours, and its extraction. */
final class Magic {
  static final String PROGRAM = "magic";
  private static final Pattern ERROR =
      Pattern.compile("(?m)^RULE (\\w+) (-?\\d+) (-?\\d+) (-?\\d+) (-?\\d+) (.*)$");

  /** A fault that is this near one of the same rule in the original, in nanometres, is that one. */
  private static final int SAME_PLACE = 10;

  /** Coordinates are printed in nanometres. No name from the user's files is in the script. */
  private static final String SCRIPT =
      """
      %s
      %s
      gds read cell.gds
      foreach name {cellsizer_cell cellsizer_tile} {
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
      load cellsizer_cell
      extract all
      ext2spice lvs
      ext2spice cthresh 0
      ext2spice hierarchy off
      ext2spice subcircuit top on
      ext2spice -o cell.spice
      puts FINISHED
      quit -noprompt
      """;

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
            PROGRAM, folder -> magic.run(folder, "puts FINISHED\nquit -noprompt\n"));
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
  private String run(Path folder, String script) throws IOException {
    Files.writeString(
        folder.resolve("check.tcl"),
        "if {[catch {\n" + script + "} fault]} {puts \"Error: $fault\"; quit -noprompt}\n");
    String ending =
        program.run(
            folder,
            1,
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

  /**
   * The neighbours are copies of the cell, mirrored as a placer would, and one beside it that is
   * not.
   */
  Findings check(GdsStructure cell, Box outline, GdsLibrary library) {
    String name = "cellsizer_cell";
    GdsStructure tile =
        cell.named("cellsizer_tile")
            .with(
                List.of(
                    GdsElement.reference(name, false, false, 0, 0),
                    GdsElement.reference(name, true, false, 2 * outline.left(), 0),
                    GdsElement.reference(name, false, false, outline.right() - outline.left(), 0),
                    GdsElement.reference(name, false, true, 0, 2 * outline.top()),
                    GdsElement.reference(name, false, true, 0, 2 * outline.bottom())));
    return program.inFreshFolder(
        PROGRAM,
        folder -> {
          Files.write(
              folder.resolve("cell.gds"),
              library
                  .with(
                      Stream.concat(library.below(cell).stream(), Stream.of(cell.named(name), tile))
                          .toList())
                  .bytes());
          String log =
              run(
                  folder,
                  SCRIPT.formatted(
                      settings.drcStyle().isEmpty() ? "" : "drc style " + settings.drcStyle(),
                      settings.inputStyle().isEmpty()
                          ? ""
                          : "cif istyle " + settings.inputStyle()));
          List<Violation> violations =
              ERROR
                  .matcher(log)
                  .results()
                  .map(
                      found -> {
                        IntUnaryOperator number = group -> Integer.parseInt(found.group(group));
                        return new Violation(
                            found.group(6).strip(),
                            found.group(1).equals(name),
                            new Box(
                                number.applyAsInt(2),
                                number.applyAsInt(3),
                                number.applyAsInt(4),
                                number.applyAsInt(5)));
                      })
                  .toList();
          Matcher body =
              Pattern.compile("(?ms)^\\.subckt[^\\n]*\\n(?:\\+[^\\n]*\\n)*(.*)^\\.ends")
                  .matcher(Program.text(folder.resolve("cell.spice")));
          if (!body.find()) {
            throw new LayoutException("Magic extracts no subcircuit from it");
          }
          return new Findings(violations, body.group(1));
        });
  }
}
