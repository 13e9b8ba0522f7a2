package org.cellsizer.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaveformTest {
  @Test
  void thinningKeepsOnlyTheCornersOfARamp() {
    double[] times = IntStream.range(0, 12).asDoubleStream().toArray();
    double[] voltages =
        Arrays.stream(times).map(time -> Math.max(0, Math.min(1, (time - 2) / 4))).toArray();
    assertThat(Waveform.thinned(times, voltages, 10))
        .isEqualTo(new Waveform(List.of(0.0, 2.0, 6.0, 9.0), List.of(0.0, 0.0, 1.0, 1.0)));
  }
}
