package org.cellsizer.timing.liberty;

import java.util.List;

/**
 * An attribute of a Liberty group, or a comment if it has no name.
 *
 * @param complex whether its values stand in parentheses
 * @param written its values as the file has them, with their quotes
 * @param line where it was read; 0 for one of ours
 */
record Attribute(String name, boolean complex, List<String> written, int line) {
  static String unquoted(String text) {
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1)
        : text;
  }

  List<String> values() {
    return written.stream().map(Attribute::unquoted).toList();
  }

  String value() {
    return String.join(", ", values()).strip();
  }

  String text() {
    if (name.isEmpty()) {
      return "/* " + value() + " */";
    }
    return complex
        ? name + " (" + String.join(name.equals("values") ? ", \\\n" : ", ", written) + ");"
        : name + " : " + written.get(0) + ";";
  }
}
