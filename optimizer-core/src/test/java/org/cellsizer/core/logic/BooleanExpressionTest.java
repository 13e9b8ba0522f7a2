package org.cellsizer.core.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BooleanExpressionTest {
  private static final List<String> INPUTS = List.of("A", "B", "C");

  /** Bit v of a table is the value for vector v. */
  private static BitSet table(long bits) {
    return BitSet.valueOf(new long[] {bits});
  }

  private static Map<String, Boolean> vector(List<String> inputs, int bits) {
    return IntStream.range(0, inputs.size())
        .boxed()
        .collect(Collectors.toMap(inputs::get, i -> (bits >> i & 1) == 1));
  }

  @Test
  void everyFunctionOfThreeInputsReadsBackAsItsTruthTable() {
    for (int function = 0; function < 256; function++) {
      String expression = BooleanExpression.of(INPUTS, table(function), new BitSet());
      for (int bits = 0; bits < 8; bits++) {
        assertThat(BooleanExpression.evaluate(expression, vector(INPUTS, bits)))
            .as(expression)
            .isEqualTo(table(function).get(bits));
      }
    }
  }

  @Test
  void dontCaresAndNamesThatHoldEachOtherLeaveTheCareSetRight() {
    List<String> inputs = List.of("A", "A1", "A10", "D[0]");
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int free = random.nextInt(1 << 16) & random.nextInt(1 << 16);
      BitSet ones = table(random.nextInt(1 << 16) & ~free);
      String expression = BooleanExpression.of(inputs, ones, table(free));
      for (int bits = 0; bits < 16; bits++) {
        if (!table(free).get(bits)) {
          assertThat(BooleanExpression.evaluate(expression, vector(inputs, bits)))
              .as(expression)
              .isEqualTo(ones.get(bits));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "00000000, 0",
    "11111111, 1",
    "01010101, !A",
    "10000000, A&B&C",
    "01111111, !(A&B&C)",
    "11111000, (A&B) | C"
  })
  void aGateHasItsTextbookForm(String bits, String expected) {
    assertThat(BooleanExpression.of(INPUTS, table(Long.parseLong(bits, 2)), new BitSet()))
        .isEqualTo(expected);
  }

  @Test
  void aDontCareDropsALiteral() {
    assertThat(BooleanExpression.of(List.of("A", "B"), table(0b1000), table(0b0010)))
        .isEqualTo("A");
  }

  @Test
  void andBindsTighterThanOr() {
    for (int bits = 0; bits < 8; bits++) {
      Map<String, Boolean> in = vector(INPUTS, bits);
      assertThat(BooleanExpression.evaluate("A | B&!C", in))
          .isEqualTo(in.get("A") || (in.get("B") && !in.get("C")));
    }
  }

  @Test
  void anUnknownNameIsRefused() {
    assertThatThrownBy(() -> BooleanExpression.evaluate("A&Z", vector(INPUTS, 1)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
