package org.cellsizer.cli.benchmark;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;

/**
 * Proves with Yosys and ABC that two netlists on one library have the same logic between the same
 * registers.
 */
final class Equivalence {
  private static final String CUT =
      """
      read_liberty library.lib
      read_verilog %1$s.v
      hierarchy -check -top %2$s
      setattr -mod -set keep_hierarchy 1 %3$s
      flatten
      expose -evert %4$s
      hierarchy -top %2$s
      aigmap
      opt_clean -purge
      write_aiger -symbols %1$s.aig
      design -reset
      """;

  private Equivalence() {}

  /**
   * The netlists are cut at the instances of the cells that store. The top and those cells need
   * plain names.
   */
  static boolean holds(
      Synthesis tools,
      SourceText first,
      SourceText second,
      String top,
      String liberty,
      List<String> storing) {
    // A name that nothing has keeps the selections from being empty, which would mean everything.
    List<String> cells =
        Stream.concat(Stream.of("no$cell"), storing.stream().filter(name -> name.matches("\\w+")))
            .toList();
    String instances =
        cells.stream().map(name -> top + "/t:" + name).collect(Collectors.joining(" "));
    return tools.yosys.inFreshFolder(
        "proof",
        folder -> {
          Files.writeString(folder.resolve("library.lib"), liberty);
          Files.writeString(folder.resolve("first.v"), first.text());
          Files.writeString(folder.resolve("second.v"), second.text());
          String script =
              Stream.of("first", "second")
                  .map(side -> CUT.formatted(side, top, String.join(" ", cells), instances))
                  .collect(Collectors.joining());
          Synthesis.run(
              tools.yosys, folder, second, "-q", "-s", Synthesis.script(folder, "cut.ys", script));
          return Synthesis.run(tools.abc, folder, second, "-s", "-c", "cec first.aig second.aig")
              .contains("Networks are equivalent");
        });
  }
}
