package org.cellsizer.cli;

import java.util.Optional;
import org.cellsizer.api.CellSizer;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who confirms a command's results. */
final class VerifyOption {
  @Option(
      names = "--verify",
      paramLabel = "ngspice|hspice|none",
      description = "Who confirms the result (default ngspice where it is installed).")
  private @Nullable String verifier;

  /** Sets the verifier, and returns the words for it in a summary. */
  String applyTo(CellSizer sizer, Console console) {
    Optional.ofNullable(verifier).ifPresent(sizer::verify);
    Optional<String> name = sizer.method().verifier().map(EvaluationAlgorithm::name);
    if (verifier == null && name.isEmpty()) {
      console.warn(
          "ngspice is not on the PATH, so the results are not verified; install it (Debian: apt-get"
              + " install ngspice), or give --verify none");
    }
    return name.map(own -> "verified by " + own).orElse("not verified");
  }
}
