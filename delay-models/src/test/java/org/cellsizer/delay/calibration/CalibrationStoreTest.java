package org.cellsizer.delay.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellsizer.core.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationStoreTest {
  @TempDir Path folder;

  @Test
  void keepsFiveDigitsAndReadsBackWhatItReturned() {
    Random random = new Random(1);
    float[] values = new float[1000];
    IntStream.range(1, values.length)
        .forEach(
            i -> values[i] = (float) (random.nextGaussian() * Math.pow(10, -random.nextInt(20))));
    float[] saved = new CalibrationStore(folder, false).save("a", List.of(values)).get(0);
    for (int i = 0; i < values.length; i++) {
      assertThat(saved[i]).isCloseTo(values[i], within(Math.abs(values[i]) * 1e-5f));
    }
    assertThat(new CalibrationStore(folder, false).load("a").orElseThrow().get(0)).isEqualTo(saved);
  }

  @Test
  void takesADamagedEntryForAMissingOne() throws IOException {
    CalibrationStore store = new CalibrationStore(folder, false);
    store.save("a", List.of(new float[] {1, 2, 3}));
    byte[] whole = Files.readAllBytes(folder.resolve("a"));
    Files.write(folder.resolve("a"), Arrays.copyOf(whole, whole.length - 3));
    assertThat(store.load("a")).isEmpty();
    whole[whole.length / 2] ^= 1;
    Files.write(folder.resolve("a"), whole);
    assertThat(store.load("a")).isEmpty();
  }

  @Test
  void showsAReaderOnlyWholeEntriesWhileOthersWrite() {
    CalibrationStore store = new CalibrationStore(folder, false);
    List<float[]> entry = List.of(new float[50_000]);
    store.save("a", entry);
    List<Boolean> whole =
        Workers.map(
            IntStream.range(0, 60).boxed().toList(),
            4,
            i -> i % 2 == 0 ? store.save("a", entry).size() == 1 : store.load("a").isPresent());
    assertThat(whole).containsOnly(true);
    assertThat(folder.toFile().list()).containsExactly("a");
  }
}
