package org.cellsizer.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.batch.CellResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who confirms a command's results. */
final class VerifyOption {
  @Option(
      names = "--verify",
      paramLabel = "ngspice|hspice|none",
      description = "Who confirms the result (default ngspice where it is installed).")
  private @Nullable String verifier;

  /** Sets the verifier, and returns the name of the one that these plans then have. */
  Optional<String> applyTo(CellSizer sizer, Function<String, CellPlan> plans, Console console) {
    Optional.ofNullable(verifier).ifPresent(sizer::verify);
    Optional<String> name = sizer.verifier(plans);
    if (verifier == null && name.isEmpty()) {
      console.warn(
          "ngspice is not on the PATH, so the results are not verified; install it (Debian: apt-get"
              + " install ngspice), or give --verify none");
    }
    return name;
  }

  static String words(Optional<String> verifier) {
    return verifier.map(own -> "verified by " + own).orElse("not verified");
  }

  /** The same of a batch, in which a cell without figures was not verified. */
  static String words(Optional<String> verifier, List<CellResult> results) {
    long measured = results.stream().filter(result -> !result.points().isEmpty()).count();
    if (verifier.isEmpty() || measured == 0) {
      return words(Optional.empty());
    }
    return (measured == results.size() ? "" : measured + " of " + results.size() + " ")
        + words(verifier);
  }
}
