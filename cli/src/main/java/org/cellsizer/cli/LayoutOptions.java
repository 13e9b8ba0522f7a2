package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellsizer.api.LibraryLayout;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.api.Parasitics;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.layout.RowGeometry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe the cells' layouts: their row and their parasitics. */
final class LayoutOptions {

  @Option(
      names = "--lef",
      paramLabel = "FILE",
      description =
          "The cells' LEF file; repeatable. Fingers fold to what the row holds, and footprints"
              + " start from its sizes.")
  private List<Path> lefFiles = new ArrayList<>();

  @Option(
      names = "--pitch",
      paramLabel = "W",
      description =
          "The distance between gates, for estimated footprints (default the technology's, or 3"
              + " gate lengths).")
  private @Nullable String pitch;

  @Option(
      names = "--row-height",
      paramLabel = "W",
      description =
          "The height of a cell, for estimated footprints (default the technology's, or 18 gate"
              + " lengths).")
  private @Nullable String rowHeight;

  @Option(
      names = "--parasitics",
      paramLabel = "given|estimate",
      description =
          "Use the netlist's parasitics alone (default), or estimate those that it lacks.")
  private @Nullable Parasitics parasitics;

  @Option(
      names = "--parasitics-from",
      paramLabel = "FILE",
      description = "Fit the estimate of parasitics to these extracted cells; repeatable.")
  private List<Path> extracted = new ArrayList<>();

  boolean hasLef() {
    return !lefFiles.isEmpty();
  }

  void applyTo(LibraryRequest request) {
    lefFiles.forEach(request::lef);
    extracted.forEach(request::parasiticsFrom);
    Optional.ofNullable(parasitics).ifPresent(request::parasitics);
    Optional.ofNullable(pitch)
        .ifPresent(text -> request.pitch(Quantity.LENGTH.parse(text, "--pitch")));
    Optional.ofNullable(rowHeight)
        .ifPresent(text -> request.rowHeight(Quantity.LENGTH.parse(text, "--row-height")));
  }

  /** States what was worked out or assumed, so that no default goes unseen. */
  void announce(LibraryLayout layout, Console console) {
    if (layout.foldsToRow()) {
      RowGeometry row = layout.row();
      console.say(
          "Rows are "
              + Quantity.LENGTH.format(row.height())
              + " high in sites of "
              + Quantity.LENGTH.format(row.site())
              + ", and hold fingers of "
              + Quantity.LENGTH.format(row.nmosFinger())
              + " (NMOS) and "
              + Quantity.LENGTH.format(row.pmosFinger())
              + " (PMOS)");
    }
    if (!extracted.isEmpty()) {
      console.say("The fitted parasitics, as a technology file takes them:");
      console.say("[parasitics]");
      layout
          .coefficients()
          .forEach(
              (term, value) ->
                  console.say(
                      term.label()
                          + " = \""
                          + term.quantity().format(value).replace(" ", "")
                          + "\""));
    } else if (layout.estimatesParasitics() && layout.guessesCoefficients()) {
      console.say(
          "The parasitics are scaled from another process to gates of "
              + Quantity.LENGTH.format(layout.row().gateLength())
              + "; --parasitics-from fits them to yours");
    }
  }
}
