package org.cellsizer.delay.ngspice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureCacheTest {
  private static final TestLibrary LIBRARY = TestLibrary.builtIn();
  private static final SizableCell CELL = LIBRARY.cell("inv");
  private static final Request ORIGINAL = Request.of(CELL, LIBRARY.bench(), CELL.originalWidths());

  @TempDir Path folder;
  private int simulations;

  /** Each simulation gives a delay of its own: a third of its number. */
  private double delay(Path cache, String simulator, String inputs, Request request) {
    return new FigureCache(cache, () -> Optional.of(simulator).filter(name -> !name.isEmpty()))
        .recall(
            List.of(request),
            unused -> inputs,
            missing -> missing.stream().map(unused -> Outcome.of(this::simulate)).toList())
        .get(0)
        .orThrow()
        .delays()
        .get(0)
        .value();
  }

  private Measurement simulate() {
    Measurement.Builder readings = new Measurement.Builder();
    readings.add(Measurement.Series.DELAYS, Reading.of(++simulations / 3.0));
    return readings.build();
  }

  @Test
  void servesOnlyTheSameInputsOnTheSameSimulator() {
    assertThat(delay(folder, "39", "deck", ORIGINAL)).isEqualTo(1 / 3.0);
    assertThat(delay(folder, "39", "deck", ORIGINAL)).isEqualTo(1 / 3.0);
    assertThat(delay(folder, "40", "deck", ORIGINAL)).isEqualTo(2 / 3.0);
    assertThat(delay(folder, "39", "other deck", ORIGINAL)).isEqualTo(3 / 3.0);
  }

  @Test
  void keepsNothingOfSizedCellsOrOfASimulatorWithoutAVersion() {
    delay(folder, "39", "deck", Request.of(CELL, LIBRARY.bench(), new double[] {1e-5, 1e-5}));
    delay(folder, "", "deck", ORIGINAL);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anEntryWithAnyByteChangedOrCutOffIsSimulatedAgain() throws IOException {
    delay(folder, "39", "deck", ORIGINAL);
    Path entry = Objects.requireNonNull(folder.toFile().listFiles())[0].toPath();
    byte[] whole = Files.readAllBytes(entry);
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= 1;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
        Files.write(entry, damaged);
        double expected = (simulations + 1) / 3.0;
        assertThat(delay(folder, "39", "deck", ORIGINAL)).isEqualTo(expected);
      }
    }
  }

  @Test
  void aFolderThatCannotBeMadeDoesNoHarm() throws IOException {
    Path blocked = Files.createFile(folder.resolve("file")).resolve("figures");
    assertThat(delay(blocked, "39", "deck", ORIGINAL)).isEqualTo(1 / 3.0);
    assertThat(delay(blocked, "39", "deck", ORIGINAL)).isEqualTo(2 / 3.0);
  }
}
