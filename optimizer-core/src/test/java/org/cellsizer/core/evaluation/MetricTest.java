package org.cellsizer.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cellsizer.core.InputException;
import org.junit.jupiter.api.Test;

class MetricTest {
  @Test
  void aNameIsReadInAnyCaseAndWithUnderscores() {
    assertThat(Metric.named(" Input_Cap ")).isEqualTo(Metric.INPUT_CAP);
  }

  @Test
  void onlyANearMissGetsASuggestion() {
    assertThatThrownBy(() -> Metric.named("enrgy"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did you mean energy?");
    assertThatThrownBy(() -> Metric.named("temperature"))
        .hasMessageContaining("use one of delay")
        .hasMessageNotContaining("did you mean");
  }
}
