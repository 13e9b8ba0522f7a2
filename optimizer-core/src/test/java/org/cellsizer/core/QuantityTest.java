package org.cellsizer.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
  @ParameterizedTest
  @CsvSource({
    "CAPACITANCE,5fF,5e-15",
    "CAPACITANCE,5f,5e-15",
    "CAPACITANCE,5e-15,5e-15",
    "TIME,60ps,60e-12",
    "TIME,0.06 ns,60e-12",
    "LENGTH,0.42um,0.42e-6",
    "LENGTH,420n,0.42e-6",
    "LENGTH,0.42µm,0.42e-6",
    "AREA,2um2,2e-12",
    "FREQUENCY,100MHz,1e8",
    "VOLTAGE,900mV,0.9"
  })
  void readsUnits(Quantity quantity, String text, double expected) {
    assertThat(quantity.parse(text, "--x")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"CAPACITANCE,5,5fF", "TIME,60,60ps", "LENGTH,0.42,0.42um", "VOLTAGE,1800,1800mV"})
  void suggestsTheUnitOfAnImplausibleNumber(Quantity quantity, String text, String meant) {
    assertThatThrownBy(() -> quantity.parse(text, "--x"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--x", meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5ps", "1,500fF", "NaN", "-5fF", "5fF 3"})
  void refusesWhatIsNoCapacitance(String text) {
    assertThatThrownBy(() -> Quantity.CAPACITANCE.parse(text, "--load"))
        .isInstanceOf(InputException.class);
  }
}
