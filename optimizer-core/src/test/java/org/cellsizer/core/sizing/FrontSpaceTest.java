package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FrontSpaceTest {
  /** Scaled, these are (0, 1), (0.1, 0.4), (0.3, 0.19) and (1, 0). */
  private static final FrontSpace SPACE =
      new FrontSpace(
          List.of(
              new double[] {10, 1500},
              new double[] {11, 900},
              new double[] {13, 690},
              new double[] {20, 500}));

  @Test
  void gapsJoinNeighboursWidestFirst() {
    assertThat(SPACE.gaps())
        .containsExactly(
            new FrontSpace.Gap(2, 3), new FrontSpace.Gap(0, 1), new FrontSpace.Gap(1, 2));
    assertThat(SPACE.flattest(new FrontSpace.Gap(2, 3))).isEqualTo(1);
    assertThat(SPACE.flattest(new FrontSpace.Gap(0, 1))).isZero();
  }

  @Test
  void aSpreadTakesTheEndsAndThenThePointFurthestFromThem() {
    assertThat(SPACE.spread(3)).containsExactly(0, 3, 2);
  }
}
