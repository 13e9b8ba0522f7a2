package org.cellsizer.delay.hspice;

import java.nio.file.Files;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.external.CircuitText;
import org.cellsizer.delay.external.Program;

/** Runs a deck in HSPICE. */
public record Hspice(Program program) {
  /** Finds it; see {@link Program#find}. */
  public static Hspice find(SimulatorSettings settings, String purpose) {
    return new Hspice(Program.find(SimulatorSettings.HSPICE, settings, purpose));
  }

  /**
   * Runs a deck and reads its measures.
   *
   * @throws EvaluationException with HSPICE's complaint, if they are not all there
   */
  public <T> T run(MeasuredDeck deck, Function<MeasureFile, T> reader) {
    return program.inFreshFolder(
        deck.label(),
        folder -> {
          Files.writeString(folder.resolve("deck.sp"), deck.text());
          String ending = program.run(folder, 1, "-i", "deck.sp", "-o", "deck");
          try {
            MeasureFile measures =
                new MeasureFile(Program.text(folder.resolve("deck.mt0")), deck.rows());
            deck.measureNames().forEach(name -> measures.find(0, name));
            return reader.apply(measures);
          } catch (EvaluationException e) {
            String log =
                Program.text(folder.resolve("deck.lis"))
                    + "\n"
                    + Program.text(folder.resolve("run.log"));
            String complaint = Program.complaint(log).orElse(ending);
            Optional<String> level = CircuitText.rareLevel(deck.text());
            if (level.isPresent() && complaint.toLowerCase(Locale.ROOT).contains("level")) {
              throw new InputException(
                  "this HSPICE has no level "
                      + level.get()
                      + " (it says: "
                      + complaint
                      + "); install a release that has it, or name one with --simulator-path",
                  e);
            }
            throw Program.explained(e, complaint);
          }
        });
  }
}
