package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verilog-A transistors, on {@link OsdiStandIn}. */
class OsdiTest {
  private static final String CASE = "$SHARED/cases/processes/osdi/";
  private static final String CELLS = CASE + "cell.sp " + CASE + "nline.sp --vdd 1.2 ";

  @TempDir Path folder;
  private Path ngspice;
  private Path compiled;
  private String models;

  @BeforeEach
  void install() throws IOException {
    ngspice = OsdiStandIn.install(folder);
    compiled = Files.writeString(folder.resolve("tiny.osdi"), "tinymos\n");
    models = Outside.shared("cases/processes/osdi/models.lib") + ":typ";
  }

  private Run run(String words, Object... more) {
    return Run.of(
        folder.resolve("out"),
        words.replaceFirst(" ", " --models " + models + " --simulator-path " + ngspice + " "),
        more);
  }

  @Test
  void wrappedAndBareDevicesAreSizedAndVerified() throws IOException {
    // A name that ngspice's commands would take apart.
    Path odd = Files.copy(compiled, folder.resolve("My $models; quit.osdi"));
    Run run =
        run("optimize " + CELLS + "--minimize delay --max-width 1.2um --osdi", odd).succeeded();
    assertThat(run.rows("results.csv"))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.toMap())
                  .containsEntry("status", "sized")
                  .containsEntry("verified_by", "ngspice");
              assertThat(row.get("note")).doesNotContain("disagree");
            });
    assertThat(run.text("sized.sp"))
        .contains("NP Y A VDD VDD toy_p_card w=1.2u l=0.15u", "XP2 Y B VDD VDD toy_pmos w=1.2u");
  }

  @Test
  void anotherCompiledModelIsSimulatedAnew() throws IOException {
    Path cache = folder.resolve("cache");
    List<Long> entries = new ArrayList<>();
    for (String content : List.of("tinymos\n", "tinymos\n", "tinymos\nmended\n")) {
      Files.writeString(compiled, content);
      run(
              "evaluate " + CASE + "nline.sp --vdd 1.2 --min-width 1um --max-width 1um --osdi",
              compiled,
              "--cache",
              cache)
          .succeeded();
      try (Stream<Path> files = Files.list(cache)) {
        entries.add(files.count());
      }
    }
    assertThat(entries.get(0)).isPositive().isEqualTo(entries.get(1)).isEqualTo(entries.get(2) / 2);
  }

  @Test
  void whatANetlistAsksForIsNotLoaded() throws IOException {
    String request = ".control\npre_osdi " + compiled + "\n.endc\n";
    Path netlist =
        Files.writeString(
            folder.resolve("asks.sp"),
            Files.readString(Outside.shared("cases/processes/osdi/nline.sp")) + request);
    models =
        Files.writeString(
                folder.resolve("asks.lib"), ".lib '" + models.replace(":typ", "' typ\n") + request)
            .toString();
    Run run = run("evaluate --vdd 1.2 --evaluator ngspice", netlist);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("has no Verilog-A module tinymos", "--osdi FILE");
  }

  @Test
  void anNgspiceWithoutOsdiSaysWhatToInstall() throws IOException {
    ngspice =
        Outside.script(
            folder.resolve("plain"), "echo 'osdi: no such command available in ngspice'");
    Run run = run("optimize " + CELLS + "--osdi", compiled);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot load it; install an ngspice that is built with OSDI");
  }

  @Test
  void aCardWithoutATypeIsMeasured() throws IOException {
    models =
        Files.writeString(
                folder.resolve("silent.lib"),
                ".model toy_n_card tinymos flavour=0\n.model toy_p_card tinymos flavour=1\n")
            .toString();
    String command = "inspect " + CASE + "nline.sp";
    // The command has no option for the program, so it finds an ngspice that cannot load the model.
    assertThat(Run.of(folder.resolve("out"), command + " --models " + models).err())
        .contains("silent.lib:", "states no polarity");
    CellLibrary library =
        new LibraryRequest()
            .netlist(Outside.shared("cases/processes/osdi/nline.sp"))
            .models(models)
            .osdi(compiled)
            .ngspice(ngspice)
            .open();
    assertThat(library.recognized().findFirst().orElseThrow().flat().cell().transistors())
        .extracting(Transistor::polarity)
        .containsExactly(Polarity.P, Polarity.N);
  }

  @Test
  void aCardThatIsNotWhatItSaysIsRefused() throws IOException {
    models =
        Files.writeString(
                folder.resolve("wrong.lib"),
                ".model toy_n_card tinymos type=1 flavour=1\n.model toy_p_card tinymos type=-1\n")
            .toString();
    assertThat(
            run("evaluate " + CASE + "nline.sp --vdd 1.2 --evaluator ngspice --osdi", compiled)
                .err())
        .contains("toy_n_card is PMOS, but its card was read as NMOS");
  }

  @Test
  void aMultiplierCountsOnceAndIsWarnedOf() throws IOException {
    Path netlist =
        Files.writeString(
            folder.resolve("m.sp"),
            """
            .subckt once A Y VDD VSS
            XP Y A VDD VDD toy_pmos w=1u l=0.15u m=2
            XN Y A VSS VSS toy_nmos w=1u l=0.15u
            .ends
            .subckt twice A Y VDD VSS
            XP1 Y A VDD VDD toy_pmos w=1u l=0.15u
            XP2 Y A VDD VDD toy_pmos w=1u l=0.15u
            XN Y A VSS VSS toy_nmos w=1u l=0.15u
            .ends
            """);
    Run run = run("evaluate --vdd 1.2 --evaluator ngspice --osdi", compiled, netlist).succeeded();
    assertThat(run.err()).contains("m.sp:2: m= is counted here");
    assertThat(Run.number(run.row("metrics.csv", "once"), "mean_delay_ps"))
        .isCloseTo(
            Run.number(run.row("metrics.csv", "twice"), "mean_delay_ps"), withinPercentage(0.1));
  }

  @Test
  void aWrapperThatSwallowsItsMultiplierServesUntilOneIsNeeded() throws IOException {
    String swallowing =
        Files.readString(Outside.shared("cases/processes/osdi/models.lib"))
            .replace("rf=0", "rf=0 m=1");
    models = Files.writeString(folder.resolve("swallows.lib"), swallowing) + ":typ";
    run("evaluate " + CASE + "cell.sp --vdd 1.2 --evaluator ngspice --osdi", compiled).succeeded();
    Path doubled =
        Files.writeString(
            folder.resolve("doubled.sp"),
            Files.readString(Outside.shared("cases/processes/osdi/cell.sp"))
                .replace("l=0.15u", "l=0.15u m=2"));
    assertThat(run("evaluate --vdd 1.2 --evaluator ngspice --osdi", compiled, doubled).err())
        .contains("m=2 does not double the current");
  }

  @Test
  void bsimCmgCardsReachNgspiceAsAModule() throws IOException {
    models = Outside.shared("cases/processes/finfet/models.pm").toString();
    Files.writeString(compiled, "bsimcmg\n");
    Run run =
        run(
                "optimize $SHARED/cases/processes/finfet/cell.sp --vdd 1.2 --minimize delay"
                    + " --max-fins 6 --osdi",
                compiled)
            .succeeded();
    assertThat(run.text("sized.sp")).contains("MP1 Y A VDD VDD finp w=162n l=21n nfin=6");
  }

  @Test
  void hspiceIsNotGivenNLines() throws IOException {
    ngspice = Outside.script(folder.resolve("hspice"), "exit 1");
    assertThat(run("evaluate " + CELLS + "--evaluator hspice").err())
        .contains("which HSPICE does not read");
  }
}
