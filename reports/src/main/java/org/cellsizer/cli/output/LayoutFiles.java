package org.cellsizer.cli.output;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cellsizer.api.DrawnLibrary;
import org.cellsizer.core.sizing.SizingResult;

/** The files of a library that was drawn. */
public final class LayoutFiles {
  private static final String GDS = "sized.gds";
  private static final String LEF = "sized.lef";
  private static final String EXTRACTED = "extracted.spice";
  private static final String TABLE = "layout.csv";

  /** All that can be written. */
  public static final List<String> NAMES = List.of(GDS, LEF, EXTRACTED, TABLE);

  private LayoutFiles() {}

  /**
   * Stages them, and returns a sentence that sums them up. The results say where a search had to
   * back off.
   */
  public static String stage(DrawnLibrary drawn, List<SizingResult> results, OutputFolder out) {
    Map<String, String> refusals =
        results.stream()
            .filter(result -> result.search().refused())
            .collect(Collectors.toMap(SizingResult::cell, SizingResult::note));
    List<DrawnLibrary.Entry> entries = drawn.entries();
    Table table = new Table("cell", "drc", "lvs", "note", "changed");
    entries.forEach(
        entry ->
            table.add(
                entry.cell(),
                entry.drc().label(),
                entry.lvs().label(),
                refusals.getOrDefault(entry.cell(), entry.obstacle()),
                entry.isChanged() ? "yes" : "no"));
    out.stage(GDS, drawn.gds());
    out.stage(TABLE, table.csv());
    drawn.lef().ifPresent(bytes -> out.stage(LEF, bytes));
    drawn.extracted().ifPresent(bytes -> out.stage(EXTRACTED, bytes));
    long mismatched =
        entries.stream().filter(entry -> entry.lvs() == DrawnLibrary.Verdict.MISMATCH).count();
    return "Layouts redrawn: "
        + entries.stream().filter(DrawnLibrary.Entry::isChanged).count()
        + (drawn.isChecked()
            ? ", all clean in DRC and LVS; the figures are those of the extracted layouts"
            : ", none of them checked")
        + (mismatched == 0
            ? "."
            : "; " + mismatched + " could not be used, and " + TABLE + " says why.");
  }

  /** Those that {@link #stage} writes for a library. */
  public static List<String> names(DrawnLibrary drawn) {
    return NAMES.stream()
        .filter(
            name ->
                (!name.equals(LEF) || drawn.hasLef())
                    && (!name.equals(EXTRACTED) || drawn.isChecked()))
        .toList();
  }
}
