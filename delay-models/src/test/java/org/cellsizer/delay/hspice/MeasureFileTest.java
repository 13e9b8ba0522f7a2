package org.cellsizer.delay.hspice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.cellsizer.core.evaluation.EvaluationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureFileTest {
  private static final String HEAD =
      "$DATA1 SOURCE='HSPICE' VERSION='x'\n.TITLE '* a $ title with alter# 1.0'\n";

  @Test
  void readsWordsWhereverTheLinesBreak() {
    MeasureFile file =
        new MeasureFile(
            HEAD
                + " index  At_Drain\n"
                + " m0 m1 temper\r\n"
                + " alter#\n"
                + " 1 0.5 1.25e-11\n"
                + " failed 25.0 1 2\n"
                + " 1.0 12.5p -3.0000x 25.0\n"
                + " 1.0\n",
            2);
    assertThat(file.require(0, "m0")).isEqualTo(1.25e-11);
    assertThat(file.find(0, "m1")).isEmpty();
    assertThat(file.require(1, "m0")).isCloseTo(1.25e-11, within(1e-25));
    assertThat(file.require(1, "m1")).isEqualTo(-3e6);
  }

  @ParameterizedTest
  @CsvSource({
    "m0 temper alter# 1.0 25, incomplete",
    "m0 temper, incomplete",
    "m0 temper alter# 1.0 25 1 2.0 25 1, incomplete",
    "m0 temper alter# 1.0e 25 1, no number",
    "m1 temper alter# 1.0 25 1, left out the measure m0",
    "m0 temper alter# failed 25 1, failed the measure m0"
  })
  void neverMisreads(String body, String complaint) {
    assertThatThrownBy(() -> new MeasureFile(HEAD + body, 1).require(0, "m0"))
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining(complaint);
  }
}
