package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.LefFile;
import org.cellsizer.cells.technology.RowSize;

/** What the user has said about the layout of a library's cells. */
final class LayoutSettings {
  final List<LefFile> lefFiles = new ArrayList<>();
  final Map<RowSize, Double> sizes = new EnumMap<>(RowSize.class);
  final List<Path> extracted = new ArrayList<>();
  Optional<Parasitics> parasitics = Optional.empty();
  boolean foldsToRow = true;
  final List<SourceText> lefSources = new ArrayList<>();
  Optional<Path> gds = Optional.empty();
  Optional<Path> magic = Optional.empty();

  boolean estimatesParasitics() {
    return parasitics.map(Parasitics.ESTIMATE::equals).orElse(!extracted.isEmpty());
  }

  /** A copy with the LEF files and the sizes of {@code stronger} on top. */
  LayoutSettings under(LayoutSettings stronger) {
    LayoutSettings merged = new LayoutSettings();
    for (LayoutSettings each : List.of(this, stronger)) {
      merged.lefFiles.addAll(each.lefFiles);
      merged.sizes.putAll(each.sizes);
    }
    merged.extracted.addAll(extracted);
    merged.parasitics = parasitics;
    merged.foldsToRow = foldsToRow;
    merged.lefSources.addAll(lefSources);
    merged.gds = gds;
    merged.magic = magic;
    return merged;
  }
}
