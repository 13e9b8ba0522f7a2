package org.cellsizer.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.cellsizer.core.logic.Edge;
import org.junit.jupiter.api.Test;

class CrossingTest {
  private static final double[] TIMES = {0, 1, 2.5, 3, 5};

  @Test
  void isExactOnAParabola() {
    Crossing crossing =
        Crossing.last(TIMES, Arrays.stream(TIMES).map(t -> t * t).toArray(), 5, 4, Edge.RISE)
            .orElseThrow();
    assertThat(crossing.time()).isCloseTo(2, within(1e-12));
    assertThat(crossing.slope()).isCloseTo(4, within(1e-12));
  }

  @Test
  void takesTheLastCrossingOfAGlitch() {
    assertThat(
            Crossing.last(TIMES, new double[] {1, 0, 1, 0, 0}, 5, 0.5, Edge.FALL)
                .orElseThrow()
                .time())
        .isBetween(2.5, 3.0);
  }

  @Test
  void findsNoneIfTheWaveformTurnsBack() {
    assertThat(Crossing.last(TIMES, new double[] {0, 1, 1, 0, 0}, 5, 0.5, Edge.RISE)).isEmpty();
  }
}
