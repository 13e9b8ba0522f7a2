package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/** The words of a file, one at a time, with their lines. */
final class Words {
  private final SourceText source;
  private final Matcher matcher;
  private int start;

  /** A match of the pattern's first group is a word, and any other match is left out. */
  Words(SourceText source, Pattern words) {
    this.source = source;
    matcher = words.matcher(source.text());
  }

  /** The next word; empty at the end of the file. */
  String next() {
    while (matcher.find()) {
      if (matcher.group(1) != null) {
        start = matcher.start();
        return matcher.group(1);
      }
    }
    matcher.region(source.text().length(), source.text().length());
    return "";
  }

  /** The next word, which has to be there. */
  String required() {
    String word = next();
    if (word.isEmpty()) {
      throw fault("the file is cut off; write it again");
    }
    return word;
  }

  /** The words before the next that is {@code last}. */
  List<String> upTo(String last) {
    List<String> words = new ArrayList<>();
    for (String word = required(); !word.equals(last); word = required()) {
      words.add(word);
    }
    return words;
  }

  double number(String word) {
    if (!word.matches("\\d{1,30}(\\.\\d*)?([eE][-+]?\\d{1,2})?")) {
      throw fault("'" + word + "' is not a number of zero or more; correct it");
    }
    return Double.parseDouble(word);
  }

  SourceLocation location() {
    return new SourceLocation(
        source.name(), (int) (source.text().substring(0, start) + ".").lines().count());
  }

  InputException fault(String message) {
    return new InputException(location(), message);
  }
}
