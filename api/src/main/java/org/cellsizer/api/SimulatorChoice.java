package org.cellsizer.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.ngspice.Ngspice;

/** Which external simulator calibrates and which verifies, and how it is run. */
final class SimulatorChoice {
  private static final String NGSPICE = SimulatorSettings.NGSPICE;
  private static final String HSPICE = SimulatorSettings.HSPICE;
  private static final String NONE = "none";

  Duration timeForADeck = SimulatorSettings.USUAL_TIME;
  Optional<Path> program = Optional.empty();
  Optional<Path> keptDecks = Optional.empty();
  private Optional<String> calibrator = Optional.empty();
  private Optional<String> verifier = Optional.empty();

  void verifyWith(String name) {
    verifier = Optional.of(oneOf("--verify", name, NGSPICE, HSPICE, NONE));
  }

  void calibrateWith(String name) {
    calibrator = Optional.of(oneOf("--simulator", name, NGSPICE, HSPICE));
  }

  private static String oneOf(String option, String name, String... known) {
    return Stream.of(known)
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    option + " " + name + " is not available; use " + String.join(", ", known)));
  }

  /** The settings of a run with these evaluators. */
  SimulatorSettings settings(Stream<String> evaluators) {
    boolean hspice =
        Stream.concat(evaluators, verifier.stream()).anyMatch(HSPICE::equalsIgnoreCase);
    return new SimulatorSettings(
        calibrator.orElse(hspice ? HSPICE : NGSPICE), program, keptDecks, timeForADeck);
  }

  /** The name of the simulator that verifies, if any does. */
  Optional<String> confirming(EvaluationSettings settings) {
    SimulatorSettings own = settings.simulator();
    boolean present =
        own.name().equals(HSPICE)
            || own.program().isPresent()
            || Ngspice.locate(Optional.empty()).isPresent();
    return Optional.of(verifier.orElse(present ? own.name() : NONE))
        .filter(name -> !name.equals(NONE));
  }
}
