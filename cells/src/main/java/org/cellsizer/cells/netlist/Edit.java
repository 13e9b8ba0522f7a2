package org.cellsizer.cells.netlist;

import java.util.Comparator;
import java.util.List;
import org.cellsizer.cells.spice.Token;

/** A replacement of one stretch of a file's text. */
record Edit(int start, int end, String text) {
  static Edit replace(Token token, String text) {
    return new Edit(token.start(), token.end(), text);
  }

  static Edit insert(int offset, String text) {
    return new Edit(offset, offset, text);
  }

  /** The text from {@code start} to {@code end} with the edits, which all lie within it, made. */
  static String apply(String text, int start, int end, List<Edit> edits) {
    StringBuilder out = new StringBuilder();
    int copied = start;
    for (Edit edit : edits.stream().sorted(Comparator.comparingInt(Edit::start)).toList()) {
      out.append(text, copied, edit.start).append(edit.text);
      copied = edit.end;
    }
    return out.append(text, copied, end).toString();
  }
}
