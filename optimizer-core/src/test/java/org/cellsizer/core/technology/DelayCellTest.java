package org.cellsizer.core.technology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelayCellTest {
  /** A chain of inverters with these widths, of which the second has the given length. */
  private static String chain(String widths, double length) {
    String[] each = widths.split(" ");
    return IntStream.range(0, each.length)
        .mapToObj(
            i -> {
              String nets =
                  (i == each.length - 1 ? "Y" : "m" + i) + " " + (i == 0 ? "A" : "m" + (i - 1));
              String size = each[i] + " " + (i == 1 ? length : 0.15);
              return "n " + nets + " VSS " + size + ", p " + nets + " VDD " + size;
            })
        .collect(Collectors.joining(","));
  }

  private static String reason(String lines) {
    return DelayCell.reason(new Sketch(lines).inRow(), model -> Sketch.LENGTH).orElse("");
  }

  @ParameterizedTest
  @CsvSource({
    "0.4 1, 0.15, ''",
    "0.4 0.4, 0.5, it has long channels",
    "0.4 1 3, 0.15, ''",
    "0.4 0.8 1.6 3.2, 0.15, ''",
    "0.4 0.4 0.4 0.8, 0.15, 'it has 4 stages, more than its drive needs'"
  })
  void aBufferIsSlowOnPurposeByItsChannelsOrItsStages(String widths, double length, String why) {
    assertThat(reason(chain(widths, length))).isEqualTo(why);
  }

  @Test
  void aBufferWithAWeakKeeperIsNoDelayCell() {
    assertThat(reason(chain("0.4 1", 0.15) + ", p m0 Y VDD 0.4 1")).isEmpty();
  }
}
