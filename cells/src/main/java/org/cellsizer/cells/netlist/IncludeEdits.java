package org.cellsizer.cells.netlist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.SourceText;

/** Keeps the includes of a netlist valid in its export, which is one file in another folder. */
final class IncludeEdits {
  private final Netlist netlist;
  private final Map<Card, SourceText> files;
  private final Optional<Path> home;

  IncludeEdits(Netlist netlist) {
    this.netlist = netlist;
    files = netlist.includedFiles();
    home = folderOf(netlist.files().get(0));
  }

  private static Optional<Path> folderOf(SourceText file) {
    return file.path().map(path -> path.toAbsolutePath().normalize().getParent());
  }

  /**
   * The edits to a subcircuit's own text. An included file that changes takes the place of its
   * card.
   *
   * @param edits by the file that they are in
   * @param isCopy whether the text is to stand elsewhere, and so takes in all that it includes
   */
  List<Edit> placed(Block block, IdentityHashMap<SourceText, List<Edit>> edits, boolean isCopy) {
    return within(block.header().source(), block.cards(), edits, isCopy);
  }

  @SuppressWarnings("ReferenceEquality") // A file that is included twice is edited twice.
  private List<Edit> within(
      SourceText file,
      List<Card> cards,
      IdentityHashMap<SourceText, List<Edit>> edits,
      boolean all) {
    List<Edit> own = new ArrayList<>(edits.getOrDefault(file, List.of()));
    for (Card card : cards) {
      SourceText included = files.get(card);
      if (included != null
          && card.source() == file
          && (all || !within(included, cards, edits, false).isEmpty())) {
        String text =
            Edit.apply(
                included.text(), 0, included.text().length(), within(included, cards, edits, true));
        own.add(
            new Edit(card.start(), card.end(), text + (text.endsWith("\n") ? "" : file.newline())));
      }
    }
    return own;
  }

  /** Gives the whole path to what a file from another folder than the first includes. */
  List<Edit> anchored(SourceText file, List<Edit> made) {
    if (folderOf(file).equals(home)) {
      return List.of();
    }
    return files.entrySet().stream()
        .filter(each -> each.getKey().source().equals(file) && isRelative(each.getKey()))
        .filter(
            each ->
                made.stream()
                    .noneMatch(
                        edit -> edit.start() == each.getKey().start() && edit.end() > edit.start()))
        .map(
            each ->
                Edit.replace(
                    each.getKey().words().get(1),
                    "\""
                        + each.getValue().path().orElseThrow().toAbsolutePath().normalize()
                        + "\""))
        .toList();
  }

  private static boolean isRelative(Card include) {
    return !Card.unquote(include.words().get(1).text()).matches("[/\\\\$~].*|\\w:.*");
  }

  /** The files that are included by relative names within the first file's folder. */
  Map<String, SourceText> companions() {
    Map<String, SourceText> found = new TreeMap<>();
    Set<Optional<Path>> including =
        netlist.files().stream()
            .filter(file -> folderOf(file).equals(home))
            .map(SourceText::path)
            .collect(Collectors.toSet());
    for (int count = 0; count < including.size(); ) {
      count = including.size();
      files.forEach(
          (card, file) -> {
            Path path = file.path().orElseThrow().toAbsolutePath().normalize();
            if (including.contains(card.source().path())
                && isRelative(card)
                && home.filter(path::startsWith).isPresent()) {
              including.add(file.path());
              found.put(home.orElseThrow().relativize(path).toString(), file);
            }
          });
    }
    return found;
  }
}
