package org.cellsizer.cells.logic;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Polarity;

/** The nets that the user declares to be supplies or grounds, whatever they look like. */
public record RailNames(List<Glob> supplies, List<Glob> grounds) {
  /** No declaration: names and connectivity decide. */
  public static final RailNames NONE = new RailNames(List.of(), List.of());

  static final Pattern SUPPLY =
      Pattern.compile("(?i)[adlh]?v(dd|cc)\\w*!?|\\w*pwr(in|\\d*)!?|vpb!?|vnw!?");
  static final Pattern GROUND =
      Pattern.compile("(?i)[adlh]?v(ss|ee)\\w*!?|[adv]?gnd\\w*!?|ground|0|vnb!?|vpw!?|v?sub!?");

  /** The transistors whose well a net would hold, if it has one of the usual names of a rail. */
  public static Optional<Polarity> wellOf(String net) {
    return SUPPLY.matcher(net).matches()
        ? Optional.of(Polarity.P)
        : Optional.of(Polarity.N).filter(unused -> GROUND.matcher(net).matches());
  }
}
