package org.cellsizer.cells.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellsizer.cells.Samples;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.models.ModelLibrary;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Netlists as extractors and schematic tools write them. */
class NetlistFormsTest {
  private static final String DEVICES =
      "MP Y A VDD VDD pch w=2u l=0.25u\nMN Y A VSS VSS nch w=1u l=0.25u\n";
  private static final String INVERTER = ".subckt inv A Y VDD VSS\n" + DEVICES + ".ends\n";

  @TempDir Path folder;

  private static FlatCell inverterWith(String lines) {
    return Samples.netlist(INVERTER.replace(".ends", lines.replace("; ", "\n") + "\n.ends"))
        .flatten("inv", Samples.catalog());
  }

  private static double[] microns(Cell cell) {
    return cell.transistors().stream()
        .mapToDouble(each -> Math.rint(each.width() * each.copies() * 1e9) / 1e3)
        .toArray();
  }

  private SourceText file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return SourceText.read(Files.writeString(folder.resolve(name), text));
  }

  private static Netlist read(SourceText... files) {
    return Netlist.read(List.of(files), Map.of());
  }

  private static NetlistWriter doubled(Netlist netlist, String name) {
    FlatCell cell = netlist.flatten(name, Samples.catalog());
    NetlistWriter writer = new NetlistWriter(netlist, Samples.catalog());
    double[] widths =
        cell.cell().transistors().stream().mapToDouble(each -> 2 * each.width()).toArray();
    writer.resize(cell, widths, Arrays.stream(widths).map(width -> 1).toArray());
    return writer;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "R1 Y x 100 tc1=0.01 temp=77|150",
        "R1 Y x 100 tc=0.01 1e-4 dtemp=12|111",
        "R1 Y x resistance=100 scale=3 m=2|150",
        "C1 Y x -0.5 **FLOATING|-0.5",
        "C1 Y x cap=2 m=3 ic=1|6"
      })
  void aResistorOrACapacitorHasNgspicesValue(String line, double value) {
    assertThat(inverterWith(line).cell().passives().get(0).value())
        .isCloseTo(value, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "M1 Y A VSS VSS nch w=1u l=0.25u flavour=2|flavour= is not applied",
        "M1 Y A VSS VSS nch w=1u l=0.25u mult=4|mult= multiplies nothing",
        "M1 Y A VSS VSS nch w=1u l=0.25u ad=2e-25|less than a nanometre",
        "C1 Y VSS 10|too large for a cell",
        "C1 Y VSUBS 1f|left floating: VSUBS",
        "R1 Y x 10 bv=2|bv="
      })
  void whatIsNotAppliedOrCannotBeMeantIsNamed(String line, String note) {
    assertThat(inverterWith(line).cell().notes()).anyMatch(each -> each.contains(note));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "M1 Y A VSS VSS nch w=1u l=0.25u ad=0.26|give it a suffix",
        "M1 Y A VSS VSS nch w=1u l=0.25u pd=-1u|below zero",
        "M1 Y A VSS VSS nch w=1u l=0.25u W=2u|twice",
        "R1 Y x 1 0.01|more than one value",
        "R1 Y x -5|negative",
        ".if (1)|.endif",
        ".else|no .if",
        ".include absent.pxi|absent.pxi",
        "X1 Y A pm_wire|no model or subcircuit"
      })
  void aLineThatCannotBeHonouredIsRefused(String line, String words) {
    assertThatThrownBy(() -> inverterWith(line))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cells.sp:4", words);
  }

  @Test
  void aMessageQuotesLittleOfAnEndlessLine() {
    assertThatThrownBy(() -> inverterWith("M1 Y A VSS VSS " + "n".repeat(9000) + " w=1u l=1u"))
        .satisfies(e -> assertThat(e.getMessage()).contains("cells.sp:4").hasSizeLessThan(1000));
  }

  @Test
  void aCallsParametersSeeEachOtherAsInNgspice() {
    String text =
        """
        .param n=5u
        .subckt leg d g s n=1u p=1u
        M1 d g s s nch w={n} l=0.25u
        M2 d g s s nch w={p} l=0.25u
        .ends
        .subckt top d g s
        X1 d g s leg p={2*n} n={n/2}
        X2 d g s leg p={3*n}
        .ends
        """;

    assertThat(microns(Samples.cell(text, "top"))).containsExactly(2.5, 5, 1, 3);
  }

  @Test
  void onlyTheBranchThatIsTakenIsReadAndResized() {
    Netlist netlist =
        Samples.netlist(
            """
            .subckt c d g s k=2
            .if (k == 1)
            M1 d g s s nch w=1u l=0.25u
            .elseif(k=2)
            M1 d g s s nch w=1.5u l=0.25u
            .else
            M1 d g s s nch w=2u l=0.25u
            .endif
            .ends
            """);

    assertThat(doubled(netlist, "c").write().text()).containsSubsequence("w=1u", "w=3u", "w=2u");
  }

  @Test
  void aCellIncludesItsWiresAndDevicesAndItsProbesAreDropped() throws IOException {
    file("wires.pex", ".subckt PM%A 1 2\nr1 1 2 25\nc1 2 0 0.05f\n.ends\n");
    file("rc/inv.pxi", "x_a A g PM%A\npx1 noxref A A PROBETYPE=1\n");
    file("n.sp", "MN Y g VSS VSS nch w=1u l=0.25u\n");
    Netlist netlist =
        read(
            file(
                "cells.sp",
                """
                .include "wires.pex"
                .subckt inv A Y VDD VSS
                MP Y g VDD VDD pch w=2u l=0.25u
                .include n.sp
                .include "rc/inv.pxi"
                .ends
                """));
    NetlistWriter writer = doubled(netlist, "inv");
    Cell sized = read(writer.write()).flatten("inv", Samples.catalog()).cell();

    assertThat(microns(sized)).containsExactly(4, 2);
    assertThat(sized.passives()).hasSize(2);
    assertThat(writer.write().text()).contains("rc/inv.pxi").doesNotContain("n.sp");
    assertThat(writer.companions()).containsKeys("wires.pex", Path.of("rc", "inv.pxi").toString());
  }

  @Test
  void anIncludeFromAnotherFolderStillHoldsInTheExport() throws IOException {
    file("b/load.sp", "C1 Y VSS 1f\n");
    Netlist netlist =
        read(
            file("a/one.sp", INVERTER.replace("inv", "one")),
            file("b/two.sp", INVERTER.replace(".ends", ".inc load.sp\n.ends")));

    assertThat(
            read(doubled(netlist, "inv").write())
                .flatten("inv", Samples.catalog())
                .cell()
                .passives())
        .hasSize(1);
  }

  @Test
  void pinsAreConnectedByName() {
    Cell cell =
        Samples.cell(
            INVERTER
                + "*.GLOBAL VSS\n"
                + ".subckt top i<0> o p\n"
                + "X1 / inv $PINS Y=o\n"
                + "+ A=i<0> VDD=p $X=5\n"
                + ".ends\n",
            "top");
    Transistor n = cell.transistors().get(1);

    assertThat(Stream.of(n.drain(), n.gate(), n.source()).map(cell::netName))
        .containsExactly("o", "i<0>", "VSS");
  }

  @Test
  void aCellThatIsDefinedTwiceAlikeIsTakenOnce() throws IOException {
    Netlist netlist =
        read(
            file("a.sp", INVERTER),
            file("b.sp", "* the same\n" + INVERTER.toLowerCase(Locale.ROOT)));

    assertThat(microns(Samples.cell(doubled(netlist, "inv").write().text(), "inv")))
        .containsExactly(4, 2);
    assertThatThrownBy(() -> Samples.cell(INVERTER + INVERTER.replace("2u", "3u"), "inv"))
        .hasMessageContaining("differently");
  }

  @Test
  void anEmptyBoxGivesWayByItsPinNames() throws IOException {
    SourceText block =
        file(
            "block.sp",
            ".subckt inv VSS Y A VDD\n.ends\n.subckt top i o p g\nX1 g o i p inv\n.ends\n");
    Cell cell = read(block, file("library.sp", INVERTER)).flatten("top", Samples.catalog()).cell();
    Transistor n = cell.transistors().get(1);

    assertThat(Stream.of(n.drain(), n.gate(), n.source()).map(cell::netName))
        .containsExactly("o", "i", "g");
    assertThatThrownBy(() -> read(block).flatten("top", Samples.catalog()).requireNoEmptyBox())
        .hasMessageContainingAll("block.sp:1", "inv is empty");
  }

  @ParameterizedTest
  @CsvSource({"3n,0.26m", "3000,260"})
  void magicCountsItsScaleFromAMicron(String area, String perimeter) {
    Transistor read =
        Samples.cell(
                ".option scale=10m\n.subckt c d g s\nM1 d g s s nch w=100 l=25 ad="
                    + area
                    + " pd="
                    + perimeter
                    + "\n.ends\n",
                "c")
            .transistors()
            .get(0);

    assertThat(read.width()).isEqualTo(1e-6);
    assertThat(read.diffusionAt(1e-6).get(Diffusion.DRAIN_AREA))
        .isCloseTo(0.3e-12, withinPercentage(1e-6));
    assertThat(read.diffusionAt(1e-6).get(Diffusion.DRAIN_PERIMETER))
        .isCloseTo(2.6e-6, withinPercentage(1e-6));
  }

  @Test
  void xschemsTopCellIsReadButNotItsTestbench() {
    String top = "**.subckt top A Y VDD VSS\n*.opin Y\n" + DEVICES + "%s**.ends\n";

    assertThat(Samples.cell(top.formatted(""), "top").declaredOutputs()).containsExactly(1);
    assertThat(Samples.netlist(top.formatted("V1 VDD 0 1.8\n") + INVERTER).cellNames())
        .containsExactly("inv");
  }

  @Test
  void spectreIsNamedAsSuch() {
    assertThatThrownBy(() -> Samples.netlist("simulator lang=spectre\nsubckt inv A Y\nends inv\n"))
        .hasMessageContainingAll("cells.sp:2", "Spectre");
  }

  @Test
  void wellsAndTheOnlyModelResolveADeviceName() {
    Netlist netlist =
        Samples.netlist(
            INVERTER.replace("nch", "nquick").replace("pch", "pquick")
                + ".subckt ant A VSS\nXD1 VSS A clamp w=1u l=1u\n.ends\n");
    DeviceCatalog withoutModels =
        new DeviceCatalog(Optional.empty(), Map.of(), Map.of(), "", OptionalDouble.empty());

    for (DeviceCatalog catalog : List.of(Samples.catalog(), withoutModels)) {
      assertThat(netlist.flatten("inv", catalog).cell().transistors())
          .extracting(Transistor::polarity)
          .containsExactly(Polarity.P, Polarity.N);
      assertThat(netlist.flatten("ant", catalog).cell().transistors()).isEmpty();
    }
    assertThat(netlist.guessedNames(Samples.catalog()))
        .hasSize(2)
        .first()
        .asString()
        .contains("--alias nquick=nch");
  }

  @Test
  void oneMessageListsEveryAliasThatIsNeeded() {
    assertThatThrownBy(
            () -> inverterWith("M1 Y A VSS VSS nlow w=1u l=1u; M2 Y A VDD VDD plow w=1u l=1u"))
        .hasMessageContaining("--alias nlow=MODEL --alias plow=MODEL");
  }

  private static DeviceCatalog catalog(String models) {
    return new DeviceCatalog(
        Optional.of(
            ModelLibrary.read(
                List.of(new ModelFile(SourceText.of("m.lib", models), Optional.empty())),
                Map.of())),
        Map.of(),
        Map.of(),
        "",
        OptionalDouble.empty());
  }

  @Test
  void aModelThatAloneEndsWithTheNameIsTaken() {
    DeviceCatalog catalog =
        catalog(".model fab__nch nmos\n.model fab__esd_nch nmos\n.model fab__pch pmos\n");

    assertThat(Samples.netlist(INVERTER).flatten("inv", catalog).cell().transistors())
        .extracting(each -> each.kind().model().name())
        .containsExactly("fab__pch", "fab__nch");
  }

  @Test
  void aLengthBetweenBinsIsShownTheGap() {
    DeviceCatalog catalog =
        catalog(
            ".model nch.0 nmos lmin=0.1u lmax=0.2u\n"
                + ".model nch.1 nmos lmin=0.9u lmax=1u\n"
                + ".model pch pmos\n");

    assertThatThrownBy(() -> Samples.netlist(INVERTER).flatten("inv", catalog))
        .hasMessageContaining("0.1 um to 0.2 um and 0.9 um to 1 um");
  }
}
