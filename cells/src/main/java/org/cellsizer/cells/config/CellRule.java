package org.cellsizer.cells.config;

import java.util.Locale;

/** The layout rules and hints that a configuration's section may give its cells. */
public enum CellRule {
  KEEP_FOOTPRINT("true", "As the option, for these cells."),
  FROZEN("[\"MN3\"]", "Transistors that keep their width."),
  MATCHED("[[\"MP1\", \"MP2\"]]", "Groups of transistors that get one width."),
  RATIOS(
      "{ MN2 = \"2 * MN1\" }",
      "A transistor's width as a multiple of another's, to the nearest grid step."),
  BOUNDS(
      "{ MN1 = [\"0.5um\", \"1um\"] }",
      "A transistor's least and greatest width, within those of the run."),
  COMPLEMENTARY("[[\"A\", \"AN\"]]", "Pairs of inputs that always differ, and switch together."),
  ONE_HOT("[[\"S0\", \"S1\", \"S2\"]]", "Groups of inputs of which exactly one is high."),
  FORBIDDEN("[\"S=1 R=1\"]", "Input states that never occur."),
  CLOCK("\"CK\"", "The clock, where another pin could pass for it."),
  SUPPLIES(
      "{ VDDL = \"1.5V\" }",
      "The voltage of supply pins that are below vdd, the same at every corner.");

  private final String example;
  private final String description;

  CellRule(String example, String description) {
    this.example = example;
    this.description = description;
  }

  /** Its key. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A value in TOML. */
  public String example() {
    return example;
  }

  public String description() {
    return description;
  }
}
