package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void aChangedNameGivesWayToOneThatWasLegal() {
    Names names = new Names(List.of("A[0]", "A_0"));
    assertThat(names.of("A_0")).isEqualTo("A_0");
    assertThat(names.of("A[0]")).isNotEqualTo("A_0").matches("A_0\\w+");
  }

  @Test
  void aNameThatBeginsAnotherIsNotReplacedInsideIt() {
    assertThat(new Names(List.of("a", "a#", "1b")).expression("a#&!a | 1b", Map.of()))
        .isEqualTo("a_&!a | _1b");
  }

  @Test
  void verilogGetsSizedConstantsAndEscapedKeywords() {
    assertThat(Names.verilogExpression("wire&A1 | 0")).isEqualTo("\\wire &A1 | 1'b0");
  }
}
