package org.cellsizer.core.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellsizer.core.logic.Edge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsTest {
  private static Constraints with(Map<Constraints.Setting, Double> values) {
    return new Constraints(List.of(), List.of(), values, Map.of(), Map.of(), List.of());
  }

  private static Constraints.Setting of(Constraints.Kind kind, Edge edge, EarlyLate earlyLate) {
    return new Constraints.Setting(kind, "clk", edge, earlyLate);
  }

  @Test
  void theSpreadOfTheSourceLatencyIsWhatBothEdgesHave() {
    Constraints constraints =
        with(
            Map.of(
                of(Constraints.Kind.SOURCE_LATENCY, Edge.RISE, EarlyLate.LATE), 9.0,
                of(Constraints.Kind.SOURCE_LATENCY, Edge.RISE, EarlyLate.EARLY), 4.0,
                of(Constraints.Kind.SOURCE_LATENCY, Edge.FALL, EarlyLate.LATE), 8.0,
                of(Constraints.Kind.SOURCE_LATENCY, Edge.FALL, EarlyLate.EARLY), 5.0));
    assertThat(constraints.sourceSpread("clk")).isEqualTo(8 - 5);
    assertThat(constraints.sourceSpread("other")).isZero();
  }

  @Test
  void aClockIsIdealIfItHasANetworkLatencyAndIsNotPropagated() {
    Constraints.Setting latency = of(Constraints.Kind.NETWORK_LATENCY, Edge.FALL, EarlyLate.EARLY);
    Constraints.Setting propagated = of(Constraints.Kind.PROPAGATED, Edge.RISE, EarlyLate.LATE);
    assertThat(with(Map.of(latency, 1.0)).isIdeal("clk")).isTrue();
    assertThat(with(Map.of(latency, 1.0)).isIdeal("other")).isFalse();
    assertThat(with(Map.of(latency, 1.0, propagated, 1.0)).isIdeal("clk")).isFalse();
    assertThat(Constraints.NONE.isIdeal("clk")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "clk, 9, 9, true",
    "other, 1, 2, true",
    "other, 1, 9, false",
    "other, 3, 9, true",
    "other, 9, 4, true",
    "other, 9, 2, false"
  })
  void aPathPointMatchesByClockPinUnitOrNet(String clock, int unit, int net, boolean matches) {
    Constraints.Points points =
        new Constraints.Points(
            Set.of("clk"),
            Set.of(
                new Constraints.Point(1, 2),
                new Constraints.Point(3, Constraints.Point.ANY),
                new Constraints.Point(Constraints.Point.ANY, 4)));
    assertThat(points.has(clock, unit, net)).isEqualTo(matches);
    assertThat(Constraints.Points.ANYWHERE.has(clock, unit, net)).isTrue();
  }
}
