package org.cellsizer.cells.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  private static final SourceLocation HERE = new SourceLocation("f.sp", 3);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1e+06u|1",
        "2.5meg|2.5e6",
        "3MIL|76.2e-6",
        "10fF|1e-14",
        "{2*(1u+0.5u)}|3e-6",
        "'2**3-1'|7",
        "{max(1,2)+sqrt(9)}|5",
        "{1<2?4:5}|4",
        "{-2*-3}|6"
      })
  void evaluates(String text, double expected) {
    assertThat(new Scope().evaluate(text, HERE)).isCloseTo(expected, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{wn}", "{1+}", "{(1}", "{1/0}"})
  void namesThePlaceOfAFault(String text) {
    assertThatThrownBy(() -> new Scope().evaluate(text, HERE))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f.sp:3");
  }
}
