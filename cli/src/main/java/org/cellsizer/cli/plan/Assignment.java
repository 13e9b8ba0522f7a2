package org.cellsizer.cli.plan;

import org.cellsizer.core.InputException;

/** An option's value of the form {@code NAME=VALUE}. */
public record Assignment(String name, String value) {
  public static Assignment parse(String text, String option, String example) {
    String[] parts = text.split("=", -1);
    if (parts.length != 2 || parts[0].isBlank() || parts[1].isBlank()) {
      throw new InputException(
          option + " " + text + ": write a name, '=' and a value, like " + example);
    }
    return new Assignment(parts[0].strip(), parts[1].strip());
  }
}
