package org.cellsizer.cells.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cellsizer.cells.Samples;
import org.cellsizer.core.circuit.Cell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PinDiodesTest {
  @ParameterizedTest
  @CsvSource({
    "D1 VSS A dn area=0.5p, 0.5",
    "X1 VSS A n_diode a=0.5, 0.5",
    "X1 VSS A n_diode area=5e11 perim=3e6, 0.5",
    "D1 VSS A dn w=1u l=2u m=3, 6",
    "D1 VSS A dn, 0",
    "D1 VSS A dn area={unknown}, 0"
  })
  void theAreaOfADiodeIsReadInAnyOfItsUsualUnits(String line, double squareMicrometres) {
    Cell cell =
        Samples.netlist("* antenna\n.subckt ant A VDD VSS\n" + line + "\n.ends\n")
            .flatten("ant", Samples.catalog())
            .cell();
    assertThat(cell.source().orElseThrow().diodes())
        .singleElement()
        .satisfies(
            diode -> {
              assertThat(cell.netName(diode.anode())).isEqualTo("VSS");
              assertThat(cell.netName(diode.cathode())).isEqualTo("A");
              assertThat(1e12 * diode.area()).isCloseTo(squareMicrometres, within(1e-9));
            });
  }
}
