package org.cellsizer.cells.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.models.ModelLibrary;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verilog-A transistors and FinFETs, as they are read and written. */
class DeviceFormsTest {
  private static final String MODELS =
      """
      .option scale=1
      .model finn nmos level=72 fpitch=30n
      .model cmg_p BSIMCMG_va devtype=0
      .model psp_p psp103va(type = -1)
      .model own mymos type={2-1}
      .model planar nmos level=54
      .subckt by_count d g s b nfin=1 l=20n
      m1 d g s b planar w='nfin*90n' l=l
      .ends
      .subckt by_copies d g s b nfin=1 l=20n
      m1 d g s b planar w=90n m=nfin l=l
      .ends
      .subckt by_width d g s b w=27n l=20n
      m1 d g s b finn nfin='ceil(w/27n-0.01)' l=l
      .ends
      .subckt from_first d g s b w=10n l=20n
      .param nfin='(w-10n)/48n+1'
      m1 d g s b finn nfin=nfin l=l
      .ends
      .subckt squared d g s b w=27n l=20n
      m1 d g s b finn nfin='w/27n+sqrt(abs(w)/27n)' l=l
      .ends
      .subckt lv d g s b w=1u l=1u ng=1 m=1 as=0 ad=0
      .model inner psp103va type=+1
      .model unused pspnqs103va type=-1
      .if (as <= 1e-50)
      N1 d g s b inner w=w l=l nf=ng mult=m as='w*0.3u' ad='w*0.3u'
      .else
      N1 d g s b inner w=w l=l nf=ng mult=m as=as ad=ad
      .endif
      .ends
      """;

  private static final ModelLibrary LIBRARY =
      ModelLibrary.read(
          List.of(new ModelFile(SourceText.of("models", MODELS), Optional.empty())), Map.of());
  private static final DeviceCatalog CATALOG =
      new DeviceCatalog(Optional.of(LIBRARY), Map.of(), Map.of(), "", OptionalDouble.empty());

  private static Netlist netlist(String lines) {
    return Netlist.read(
        List.of(
            SourceText.of(
                "cell.sp", ".subckt c d g s b\n" + lines.replace("; ", "\n") + "\n.ends\n")),
        Map.of());
  }

  private static Transistor first(String lines) {
    return netlist(lines).flatten("c", CATALOG).cell().transistors().get(0);
  }

  private static String inADeck(Transistor device, double width) {
    return device
        .kind()
        .line(
            "0",
            terminal -> terminal.name().substring(0, 1),
            width,
            device.copies(),
            device.diffusionAt(width));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "M1 d g s b finn w=81n l=20n nfin=3|N|81|m0 D G S B finn nfin=5 l=2E-8|w=135n l=20n nfin=5",
        "M1 d g s b finn l=20n nfin={1+2}|N|90|m0 D G S B finn nfin=5 l=2E-8|finn l=20n nfin=5",
        "M1 d g s b cmg_p w=162n l=20n nfin=3 nf=2|P|81|n0 D G S B cmg_p nfin=5 l=2E-8 nf=2|w=270n"
            + " l=20n nfin=5 nf=2",
        "X1 d g s b by_count l=20n nfin=3|N|270|x0 D G S B by_count nfin=5 l=2E-8|by_count l=20n"
            + " nfin=5",
        "X1 d g s b by_copies l=20n nfin=3|N|270|x0 D G S B by_copies nfin=5 l=2E-8|l=20n nfin=5",
        "N1 d g s b own l=20n nfin=3|N|240|n0 D G S B own nfin=5 l=2E-8|own l=20n nfin=5",
        "X1 d g s b from_first w=106n l=20n|N|106|x0 D G S B from_first w=2.02E-7 l=2E-8|from_first"
            + " w=202n l=20n",
        "X1 d g s b by_width w=81n l=20n|N|81|x0 D G S B by_width w=1.35E-7 l=2E-8|by_width w=135n"
            + " l=20n",
        "M1 d g s b finn w=106n l=20n nfin=3; M2 d s g b finn w=58n l=20n nfin=2|N|106|m0 D G S B"
            + " finn nfin=5 l=2E-8|w=202n l=20n nfin=5",
      })
  void threeFinsBecomeFive(
      String lines, Polarity polarity, double nanometres, String deck, String export) {
    Transistor device = first(lines);
    assertThat(device.polarity()).isEqualTo(polarity);
    assertThat(device.width()).isCloseTo(nanometres * 1e-9, within(1e-15));
    Fins fins = device.kind().fins().orElseThrow();
    assertThat(fins.count(device.width())).isEqualTo(3);
    assertThat(inADeck(device, fins.width(5))).isEqualTo(deck);

    Netlist netlist = netlist(lines);
    FlatCell cell = netlist.flatten("c", CATALOG);
    double[] widths = cell.cell().transistors().stream().mapToDouble(Transistor::width).toArray();
    widths[0] = fins.width(5);
    NetlistWriter writer = new NetlistWriter(netlist, CATALOG);
    writer.resize(cell, widths, Arrays.stream(widths).map(unused -> 1).toArray());
    assertThat(writer.write().text()).contains(export + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N1 d g s b psp_p w=2u l=0.13u ng=2 sa=1u|P|1|n0 D G S B psp_p w=0.000002 l=1.3E-7 nf=2"
            + " sa=0.000001",
        "N1 d g s b psp_p w=2u l=0.13u mult=3 m=2|P|2|n0 D G S B psp_p w=0.000002 l=1.3E-7 m=6",
        "N1 d g s b own w=2u l=0.13u ng=2 shift=0.1|N|1|n0 D G S B own w=0.000002 l=1.3E-7 ng=2"
            + " shift=0.1",
        "M1 d g s b lv w=2u l=0.13u ng=4 as=0 ad=1p|N|0.5|x0 D G S B lv w=0.000002 l=1.3E-7 ng=4",
        "X1 d g s b lv w=2u l=0.13u as=1p ad=2p m=3|N|2|x0 D G S B lv w=0.000002 l=1.3E-7 ad=2E-12"
            + " as=1E-12 m=3",
      })
  void aVerilogADeviceKeepsItsParameters(
      String line, Polarity polarity, double micrometres, String deck) {
    Transistor device = first(line);
    assertThat(device.polarity()).isEqualTo(polarity);
    assertThat(device.width()).isCloseTo(micrometres * 1e-6, within(1e-15));
    assertThat(inADeck(device, device.width())).isEqualTo(deck);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "M1 d g s b finn w=81n l=20n|has no number of fins",
        "M1 d g s b finn l=20n nfin=2.5|has 2.5 fins; give a whole number",
        "X1 d g s b by_width w=100n l=20n|has 3.7037 fins; give a whole number",
        "N1 d g s b own w=1 l=0.15|no scale applies to an N line",
        "M1 d g s b finn l=20n nfin=0|it must be above zero",
        "N1 d g s b nowhere w=1u l=1u|no model or subcircuit nowhere",
        "N1 d g s b own w=1u l=1u; N2 d g resistor r=1|N2 cannot be simulated here",
      })
  void aFaultNamesItsLine(String lines, String message) {
    assertThatThrownBy(() -> first(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cell.sp:", message);
  }

  @Test
  void aDeckGetsTheCardsThatAreUsedInAFormThatNgspiceReadsWhole() {
    Function<String, String> cards =
        line -> LIBRARY.cardsFor(Map.of(first(line).kind(), Interval.of(1e-6)));
    assertThat(cards.apply("X1 d g s b lv w=1u l=1u"))
        .contains(".model inner")
        .doesNotContain("unused");
    assertThat(cards.apply("N1 d g s b psp_p w=1u l=1u")).contains("psp103va (type = -1)");
  }

  @Test
  void aLengthIsWrittenInTheNotationOfItsLine() {
    Netlist netlist =
        netlist(".param len=50n; M1 d g s b planar w=1u l=0.05U; M2 d s g b planar w=1u l=len");
    NetlistWriter writer = new NetlistWriter(netlist, CATALOG);
    writer.resize(
        netlist.flatten("c", CATALOG),
        new double[] {1e-6, 1e-6},
        new double[] {1, 1},
        Map.of(),
        Map.of(0, 60e-9, 1, 55e-9));
    assertThat(writer.write().text()).contains("len=50n", "w=1u l=0.06U", "w=1u l=0.055u");
  }

  @Test
  void aWrapperWhoseFinsHaveNoEvenStepsIsRefused() {
    assertThatThrownBy(() -> first("X1 d g s b squared w=81n l=20n"))
        .hasMessageContainingAll("models:", "no even steps of w");
  }

  @Test
  void theScaleOfANetlistDoesNotReachAVerilogADevice() {
    String text =
        ".option scale=1u\n"
            + ".subckt c d g s b\n"
            + "N1 d g s b own w=2u l=1u\n"
            + "X2 d s g b lv w=2u l=1u\n"
            + "M3 d s g b lv w=2 l=1\n"
            + ".ends\n";
    assertThat(
            Netlist.read(List.of(SourceText.of("cell.sp", text)), Map.of())
                .flatten("c", CATALOG)
                .cell()
                .transistors())
        .extracting(Transistor::width)
        .containsExactly(2e-6, 2e-6, 2e-6);
  }

  @Test
  void aSizeThatDependsOnAChangedOneBecomesANumber() {
    Netlist netlist = netlist("M1 d g s b planar l=50n w='8*l'; M2 d s g b planar w=400n l='w/8'");
    NetlistWriter writer = new NetlistWriter(netlist, CATALOG);
    writer.resize(
        netlist.flatten("c", CATALOG),
        new double[] {400e-9, 800e-9},
        new double[] {1, 1},
        Map.of(),
        Map.of(0, 60e-9));
    assertThat(writer.write().text()).contains("l=60n w=0.4u", "w=800n l=0.05u");
  }
}
