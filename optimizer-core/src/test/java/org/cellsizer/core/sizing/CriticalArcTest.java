package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.sizing.Sizings.FASTEST_IN_ITS_AREA;
import static org.cellsizer.core.sizing.Sizings.size;
import static org.cellsizer.core.sizing.Sizings.task;

import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.junit.jupiter.api.Test;

class CriticalArcTest {
  @Test
  void withoutWaveformsTheSlowestArcIsDrawnAsRamps() {
    CriticalArc arc =
        size(task(FASTEST_IN_ITS_AREA))
            .figures()
            .orElseThrow()
            .withWaveforms(RcModel.USUAL, Inverter.CELL)
            .criticalArc()
            .orElseThrow();
    assertThat(arc.arc()).isEqualTo(1);
    assertThat(arc.evaluator()).isEmpty();
    // The input passes 50 % at 50 ps. After sizing the output follows 12 ps later, and its slew of
    // 24 ps is 60 % of a 40 ps ramp.
    assertThat(arc.after().voltages()).containsExactly(0.0, 1.0);
    assertThat(arc.after().times().get(0)).isCloseTo(42e-12, EXACTLY);
    assertThat(arc.after().times().get(1)).isCloseTo(82e-12, EXACTLY);
    assertThat(arc.before().times().get(0) + arc.before().times().get(1))
        .isCloseTo(2 * 66e-12, EXACTLY);
  }
}
