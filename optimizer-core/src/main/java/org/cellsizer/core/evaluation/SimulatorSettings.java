package org.cellsizer.core.evaluation;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * How external simulators are run.
 *
 * @param name the one that calibrates
 * @param program its program, if that is not to be looked up on the PATH
 * @param keptDecks the folder in which to keep decks, if they are to be kept
 */
public record SimulatorSettings(
    String name, Optional<Path> program, Optional<Path> keptDecks, Duration timeForADeck) {
  public static final String NGSPICE = "ngspice";
  public static final String HSPICE = "hspice";
  public static final Duration USUAL_TIME = Duration.ofMinutes(5);

  /** The program that was given for a simulator. */
  public Optional<Path> programOf(String simulator) {
    return program.filter(unused -> name.equals(simulator));
  }
}
