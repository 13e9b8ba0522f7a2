package org.cellsizer.cells.netlist;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;

/** xschem writes the first and the last line of a schematic's top cell as comments. */
final class SchematicTop {
  private static final Pattern HEADER = Pattern.compile("(?im)^\\*\\*\\.subckt\\h+\\S+\\h+\\S");
  private static final Pattern FOOTER = Pattern.compile("(?im)^\\*\\*\\.ends\\b");

  /** A testbench has sources or commands, and is no cell. */
  private static final Pattern TESTBENCH =
      Pattern.compile(
          "(?im)^\\h*(?:[vi]\\S*\\h+\\S+\\h+\\S+\\h+(?!0\\s*$)|\\.(?:control|tran|lib|model)\\b)");

  private SchematicTop() {}

  /** The file with those two lines as cards, if they enclose a cell with pins. */
  static SourceText restored(SourceText file) {
    String text = file.text();
    Matcher header = HEADER.matcher(text);
    Matcher footer = FOOTER.matcher(text);
    if (!text.contains("**.")
        || !header.find()
        || !footer.find(header.end())
        || TESTBENCH
            .matcher(text)
            .region(header.end(), footer.start())
            .useAnchoringBounds(false)
            .find()) {
      return file;
    }
    return file.with(
        Edit.apply(
            text,
            0,
            text.length(),
            Stream.of(header.start(), footer.start())
                .map(start -> new Edit(start, start + 2, ""))
                .toList()));
  }
}
