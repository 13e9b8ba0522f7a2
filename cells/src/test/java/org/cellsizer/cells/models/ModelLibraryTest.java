package org.cellsizer.cells.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelLibraryTest {
  @TempDir Path folder;

  private ModelLibrary read(String section) throws IOException {
    Files.createDirectories(folder.resolve("parts"));
    Files.writeString(
        folder.resolve("parts/n.inc"),
        """
        .model n.1 nmos level=54 lmin=0.1u lmax=1u wmin=0.2u wmax=1u vth0={0.4+shift}
        .model n.2 nmos level=54 lmin=0.1u lmax=1u wmin=1u wmax=9u vth0=0.41
        .model unused pmos level=54
        .control
        shell touch ran
        .endc
        """);
    Files.writeString(
        folder.resolve("all.lib"),
        """
        .lib typical
        .param shift=0
        .lib 'all.lib' cards
        .endl
        .lib slow
        .param shift=0.07
        .lib 'all.lib' cards
        .endl
        .lib cards
        .include parts/n.inc
        .endl
        """);
    return ModelLibrary.read(
        List.of(ModelFile.parse("all.lib" + section, folder::resolve)), Map.of());
  }

  private static String cards(ModelLibrary library, double width) {
    DeviceKind kind =
        new DeviceKind(library.transistor("n").orElseThrow(), 0.2e-6, 1, false, new TreeMap<>());
    return library.cardsFor(Map.of(kind, Interval.of(width)));
  }

  @Test
  void readsPolarityAndBinsThroughSectionsAndIncludes() throws IOException {
    DeviceModel model = read(":typical").transistor("n").orElseThrow();
    assertThat(model.polarity()).isEqualTo(Polarity.N);
    assertThat(model.widthsAt(0.2e-6)).containsExactly(new Interval(0.2e-6, 9e-6));
  }

  @Test
  void passesOnOnlyWhatADeviceNeedsAndNoCommand() throws IOException {
    assertThat(cards(read(":slow"), 0.5e-6))
        .contains("n.1", "0.07")
        .doesNotContain("n.2", "unused", "shell", ".include");
  }

  @Test
  void listsTheSectionsWhenNoneIsGiven() {
    assertThatThrownBy(() -> read(""))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("typical", "slow");
  }
}
