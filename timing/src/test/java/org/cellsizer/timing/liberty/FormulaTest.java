package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  /** A truth table starts with all names low, and the first name changes fastest. */
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "A B, 0001",
        "A*B + A', 1011",
        "!(A|B), 1000",
        "A ^ B & C, 00000110",
        "(A)(!B[0]), 0100",
        "A&1 | 0, 01"
      })
  void everyOperatorOfLibertyIsRead(String text, String table) {
    Formula formula = new Formula(text);
    assertThat(
            IntStream.range(0, formula.vectorCount())
                .mapToObj(vector -> formula.ones.get(vector) ? "1" : "0"))
        .containsExactly(table.split("(?<=.)(?=.)", -1));
  }

  @Test
  void aMultiplexerGainsTheProductOfItsDataAndAUnateGateStaysAsItIs() {
    assertThat(PrimeImplicants.of("(A&!S) | (B&S)").split(" \\| ", -1))
        .containsExactlyInAnyOrder("(A&!S)", "(S&B)", "(A&B)");
    assertThat(PrimeImplicants.of("!((A&C) | (B&C))")).isEqualTo("!((A&C) | (B&C))");
  }
}
