package org.cellsizer.cli.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Spelling;

/** The names that users type for the constants of an enum. */
final class Choices {
  private Choices() {}

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <T> T parse(T[] constants, String text, String what) {
    List<String> labels =
        Arrays.stream(constants).map(constant -> label((Enum<?>) constant)).toList();
    int index = labels.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          what
              + ": '"
              + text
              + "' is not known; "
              + Spelling.hint(text, labels)
              + "use "
              + String.join(", ", labels));
    }
    return constants[index];
  }
}
