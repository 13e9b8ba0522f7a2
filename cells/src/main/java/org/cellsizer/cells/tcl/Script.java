package org.cellsizer.cells.tcl;

import java.util.List;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/**
 * Parsed commands.
 *
 * @param fault the syntax error after them, which Tcl reports only once they have run
 */
record Script(List<Statement> statements, @Nullable TclError fault) {
  /** A command's words. Text that the script has made has no location. */
  record Statement(List<Word> words, @Nullable SourceLocation location) {}

  /** A word or a part of one. */
  interface Word {
    Value value(Interpreter interpreter);
  }

  /** A word after <code>{*}</code>. */
  record Expanded(Word word) implements Word {
    @Override
    public Value value(Interpreter interpreter) {
      return word.value(interpreter);
    }
  }
}
