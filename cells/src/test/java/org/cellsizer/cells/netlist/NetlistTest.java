package org.cellsizer.cells.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.cells.Samples;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Transistor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetlistTest {
  private static final String SHARED =
      """
      * kept comment
      .param wn=1u
      .SUBCKT inv a y vdd vss
      Mp y a vdd vdd pch W={2*wn} L=0.25u flavour=plain $ kept too
      Mn y a vss vss nch
        + w=wn l=0.25u ad=0.5p pd=3u
      .ENDS inv
      .subckt buf a y vdd vss
      X1 a m vdd vss inv
      X2 m y vdd vss inv m=3
      .ends
      """;

  private static String resized(String name, double... widths) {
    Netlist netlist = Samples.netlist(SHARED);
    NetlistWriter writer = new NetlistWriter(netlist, Samples.catalog());
    netlist.cellNames().forEach(each -> writer.keep(netlist.flatten(each, Samples.catalog())));
    writer.resize(
        netlist.flatten(name, Samples.catalog()),
        widths,
        Arrays.stream(widths).map(width -> 1).toArray());
    return writer.write().text();
  }

  private static double[] micrometres(String text, String name) {
    return Samples.cell(text, name).transistors().stream()
        .mapToDouble(t -> Math.rint(t.width() * 1e9) / 1e3)
        .toArray();
  }

  @Test
  void flattensCallsWithTheirMultipliers() {
    List<Transistor> transistors = Samples.cell(SHARED, "buf").transistors();
    assertThat(transistors)
        .extracting(Transistor::name)
        .containsExactly("X1/Mp", "X1/Mn", "X2/Mp", "X2/Mn");
    assertThat(transistors).extracting(Transistor::copies).containsExactly(1.0, 1.0, 3.0, 3.0);
    assertThat(transistors.get(0).drain()).isEqualTo(transistors.get(2).gate());
  }

  @Test
  void unchangedWidthsLeaveTheTextAsItWas() {
    assertThat(resized("inv", 2e-6, 1e-6))
        .contains(SHARED.substring(0, SHARED.indexOf("\n.subckt buf")));
  }

  @Test
  void junctionsFollowTheWidthAndAllElseStays() {
    assertThat(resized("inv", 2e-6, 2e-6))
        .contains(
            "* kept comment",
            ".param wn=1u",
            "W={2*wn} L=0.25u flavour=plain $ kept too",
            "w=2u l=0.25u ad=1p pd=5u");
  }

  @Test
  void resizingACellChangesNoOtherThatSharesItsParts() {
    String outer = resized("buf", 3e-6, 1e-6, 2e-6, 4e-6);
    assertThat(micrometres(outer, "buf")).containsExactly(3, 1, 2, 4);
    assertThat(micrometres(outer, "inv")).containsExactly(2, 1);
    assertThat(micrometres(resized("inv", 5e-6, 6e-6), "buf")).containsExactly(2, 1, 2, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "M1 y a vss nch w=1u l=0.25u|four terminals",
        "M1 y a vss vss nhc w=1u l=0.25u|--alias",
        "M1 y a vss vss nch w=0,5u l=0.25u|decimal point",
        "M1 y a vss vss nch w=-1u l=0.25u|M1",
        "M1 y a vss vss nch w=nothing l=0.25u|nothing",
        "X1 a y vss bad|calls itself"
      })
  void aFaultHasItsFileAndLineAndStaysInItsCell(String line, String words) {
    String text = ".subckt bad a y vss\n" + line + "\n.ends\n" + SHARED;
    assertThatThrownBy(() -> Samples.cell(text, "bad"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cells.sp:2", words);
    assertThat(Samples.cell(text, "inv").transistors()).hasSize(2);
  }
}
