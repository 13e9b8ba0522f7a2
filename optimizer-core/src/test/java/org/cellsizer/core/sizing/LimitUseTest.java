package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.sizing.Sizings.FASTEST_IN_ITS_AREA;
import static org.cellsizer.core.sizing.Sizings.size;
import static org.cellsizer.core.sizing.Sizings.task;

import java.util.List;
import org.cellsizer.core.evaluation.Metric;
import org.junit.jupiter.api.Test;

class LimitUseTest {
  @Test
  void onlyALimitWithoutRoomBinds() {
    Goal goal = FASTEST_IN_ITS_AREA.with(Limit.absolute(Metric.ENERGY, 16e-15));
    List<LimitUse> uses = LimitUse.of(goal.limits(), size(task(goal)).figures().orElseThrow());
    assertThat(uses)
        .extracting(LimitUse::name, LimitUse::binds)
        .containsExactly(tuple("area", true), tuple("energy", false));
    assertThat(uses.get(1).room()).isCloseTo((16.0 - 12) / 16, EXACTLY);
  }
}
