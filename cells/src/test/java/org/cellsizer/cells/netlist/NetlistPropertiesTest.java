package org.cellsizer.cells.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.cellsizer.cells.Samples;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.models.ModelLibrary;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Transistor;

class NetlistPropertiesTest {
  private static final DeviceCatalog CATALOG = Samples.catalog();
  private static final List<String> NETS =
      List.of("a<0>", "y#", "n$1", "x/y", "vdd", "vss", "q[3]");
  private static final List<String> WIDTHS =
      List.of(
          "w=%du",
          "W = %d.0U", "w={%d*unit}", "w='unit * %d'", "\n+ w=%de-6", "w=%dµm", "w=%d000n");
  private static final String MARKS = " \n\r\t+*$;=.,'\"{}()/\\-1eµxm";

  private static final String SAMPLE =
      """
      .param unit=1u wp={2*unit}
      .func twice(x) {2*x}
      .option scale=1
      .global vdd
      .lib models.lib tt
      .subckt inv a y vss w=1u
      *.PININFO a:I y:O
      M1 y a vdd vdd pch w='twice(w)' l=0.25u ad=1p $ top
      M2 y a vss vss nch w={w > 1u ? w : unit}
      + l=0.25u m=2
      .ends inv
      .subckt buf a y vss
      X1 a n vss / inv
      X2 n m vss inv w=wp m=2
      R1 m y 10
      C1 y 0 1f
      .ends
      """;

  /** A transistor as it is meant, with its width in micrometres before and after. */
  record Device(List<String> nets, boolean pmos, int before, int after, String form) {
    String line(int index) {
      return "M"
          + index
          + " "
          + String.join(" ", nets)
          + (pmos ? " pch " : " NCH ")
          + form.replace("%d", "" + before)
          + " l=0.25u ; w=9u\n";
    }
  }

  @Provide
  Arbitrary<List<Device>> devices() {
    return Combinators.combine(
            Arbitraries.of(NETS).list().ofSize(4),
            Arbitraries.of(true, false),
            Arbitraries.integers().between(1, 9),
            Arbitraries.integers().between(1, 9),
            Arbitraries.of(WIDTHS))
        .as(Device::new)
        .list()
        .ofMinSize(2)
        .ofMaxSize(8);
  }

  @Provide
  Arbitrary<String> lineEnds() {
    return Arbitraries.of("\n", "\r\n", "\r");
  }

  @Property(tries = 300, seed = "6")
  void anExportReadsBackAsTheSameCircuitWithItsNewWidths(
      @ForAll("devices") List<Device> devices, @ForAll("lineEnds") String end) {
    String ports = String.join(" ", NETS);
    String text =
        ".param unit=1u\n.subckt part "
            + ports
            + "\n"
            + IntStream.range(0, devices.size())
                .mapToObj(i -> devices.get(i).line(i))
                .collect(Collectors.joining())
            + ".ends\n.subckt top "
            + ports
            + "\nXa "
            + ports
            + " part\nXb "
            + ports
            + " part\n.ends\n";
    Netlist netlist = Samples.netlist(text.replace("\n", end));
    double[] widths =
        Stream.concat(devices.stream().map(Device::after), devices.stream().map(Device::before))
            .mapToDouble(width -> width * 1e-6)
            .toArray();
    NetlistWriter writer = new NetlistWriter(netlist, CATALOG);
    writer.resize(
        netlist.flatten("top", CATALOG),
        widths,
        DoubleStream.generate(() -> 1).limit(widths.length).toArray());
    Cell cell = Netlist.read(List.of(writer.write()), Map.of()).flatten("top", CATALOG).cell();

    assertThat(cell.transistors()).hasSize(widths.length);
    for (int i = 0; i < widths.length; i++) {
      Transistor read = cell.transistors().get(i);
      Device meant = devices.get(i % devices.size());
      assertThat(
              Stream.of(read.drain(), read.gate(), read.source(), read.bulk()).map(cell::netName))
          .isEqualTo(meant.nets());
      assertThat(read.kind().model().name()).isEqualTo(meant.pmos() ? "pch" : "nch");
      assertThat(read.width()).isCloseTo(widths[i], within(1e-15));
    }
  }

  private static String mangled(String sample, List<Integer> edits) {
    StringBuilder text = new StringBuilder(sample);
    for (int edit : edits) {
      int at = edit % text.length();
      text.replace(
          at,
          Math.min(text.length(), at + (edit % 11 == 0 ? 9 : edit % 3)),
          String.valueOf(MARKS.charAt(edit / 7 % MARKS.length())));
    }
    return text.toString();
  }

  @Property(tries = 3000, seed = "6")
  void aMangledNetlistGivesOnlyOurOwnError(
      @ForAll @Size(max = 4) List<@IntRange(max = 1_000_000) Integer> edits) {
    try {
      Netlist netlist = Samples.netlist(mangled(SAMPLE, edits));
      for (String name : netlist.cellNames()) {
        CellRecognizer.recognize(
            netlist.flatten(name, CATALOG).cell(),
            new RailNames(List.of(), List.of()),
            LogicHints.NONE);
      }
    } catch (InputException e) {
      assertThat(edits).isNotEmpty();
      assertThat(e).hasMessageContaining("cells.sp");
    }
  }

  @Property(tries = 1000, seed = "6")
  void mangledModelsGiveOnlyOurOwnError(
      @ForAll @Size(max = 4) List<@IntRange(max = 1_000_000) Integer> edits) {
    String sample =
        ".lib tt\n"
            + ".option scale=1u\n"
            + ".param t={4e-9}\n"
            + ".subckt n d g s b w=1 l=1\n"
            + "M1 d g s b nch w=w l={l}\n"
            + ".model nch.1 nmos (level=54 lmin=1e-7 lmax=1e-6 wmin=1e-7 wmax=1e-5 toxe=t)\n"
            + ".ends\n"
            + ".endl\n";
    try {
      ModelLibrary models =
          ModelLibrary.read(
              List.of(
                  new ModelFile(
                      SourceText.of("models.lib", mangled(sample, edits)), Optional.of("tt"))),
              Map.of());
      models
          .transistor("n")
          .ifPresent(
              model ->
                  models.cardsFor(
                      Map.of(
                          new DeviceKind(model, 2e-7, 1, false, new TreeMap<>()),
                          Interval.of(1e-6))));
    } catch (InputException e) {
      assertThat(edits).isNotEmpty();
      assertThat(e).hasMessageContaining("models.lib");
    }
  }
}
