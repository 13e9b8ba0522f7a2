package org.cellsizer.delay.ngspice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The handling of the process, with shell scripts in the simulator's place. */
class NgspiceTest {
  private static final Corner CORNER = new Corner("c", devices -> "", 1, 25);

  @TempDir Path folder;

  private Ngspice standIn(String script, Duration limit) throws IOException {
    Path program = Files.writeString(folder.resolve("ngspice"), "#!/bin/sh\n" + script + "\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return Ngspice.find(
        new SimulatorSettings("ngspice", Optional.of(program), Optional.empty(), limit), "test");
  }

  private static Deck deck(String label) {
    Deck deck = new Deck(label, CORNER, Map.of());
    deck.analyse("op");
    return deck;
  }

  @Test
  void aDeckThatKillsTheProcessDoesNotTakeTheOthers() throws IOException {
    String script =
"""
if [ -f 0_bad.cir ]; then echo "Error: no such model"; exit 3; fi
printf 'No. Points: 1\\nVariables:\\n\\t0\\tv(a)\\tvoltage\\nBinary:\\n\\0\\0\\0\\0\\0\\0\\0\\0' > deck0.raw
""";
    List<DeckResult> results =
        standIn(script, Duration.ofMinutes(1)).run(List.of(deck("bad"), deck("good")));
    assertThatThrownBy(() -> results.get(0).read(List::size))
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining("no such model");
    assertThat(results.get(1).plots().get(0).vector("v(a)")).containsExactly(0);
  }

  @Test
  void aResultThatIsCutShortIsNoResult() throws IOException {
    String script =
        "printf 'No. Points: 9\\n"
            + "Variables:\\n"
            + "\\t0\\tv(a)\\tvoltage\\n"
            + "Binary:\\n"
            + "12345678' > deck0.raw";
    assertThat(standIn(script, Duration.ofMinutes(1)).run(List.of(deck("a"))).get(0).complete())
        .isFalse();
  }

  @Test
  void aProcessThatHangsIsStopped() throws IOException {
    DeckResult result =
        standIn("exec sleep 600", Duration.ofMillis(200)).run(List.of(deck("a"))).get(0);
    assertThat(result.complaint()).contains("stopped");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aLabelCannotBecomeACommand() {
    assertThat(deck("a\n.control\nshell `touch x`; $y").text("r"))
        .doesNotContain("`", "$y", "\nshell")
        .containsOnlyOnce(".control");
  }

  @Test
  void aLevelThatItLacksEndsTheRunWithTheRemedy() {
    Outside.ngspice();
    DeviceModel model =
        new DeviceModel(
            "odd", Polarity.N, false, 1, List.of(Terminal.values()), Set.of(), List.of());
    Deck deck =
        new Deck(
            "cell",
            new Corner("typical", devices -> ".model odd nmos level=77\n", 1, 25),
            Map.of(new DeviceKind(model, 1e-6, 1, false, new TreeMap<>()), Interval.of(1e-6)));
    assertThatThrownBy(
            () -> Ngspice.find(TestLibrary.settings().simulator(), "test").run(List.of(deck)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no level 77, which odd needs", "--simulator hspice");
  }

  @Test
  void anOperatingPointWithMegaamperesIsNotRead() {
    TestLibrary library = TestLibrary.builtIn();
    SizableCell cell = library.cell("inv");
    Request request = Request.of(cell, library.bench(), cell.originalWidths());
    assertThatThrownBy(
            () -> new PlotRecording(new Plot(Map.of("i(vdd)", new double[] {-1e7})), 0, request))
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining("false operating point");
  }
}
