package org.cellsizer.cells.netlist;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;

/** Words for the sizes that a transistor cannot have. */
final class SizeFaults {
  private static final List<String> UNIT_NAMES =
      List.of(
          "attometre",
          "femtometre",
          "picometre",
          "nanometre",
          "micrometre",
          "millimetre",
          "metre",
          "kilometre");

  private SizeFaults() {}

  static String inWords(double metres) {
    int thousands = Math.max(-6, Math.min(1, (int) Math.floor(Math.log10(metres) / 3 + 1e-9)));
    String number = Decimals.plain(metres / Math.pow(1000, thousands), 4);
    return (number.equals("1") ? "a" : number)
        + " "
        + UNIT_NAMES.get(thousands + 6)
        + (number.equals("1") ? "" : "s");
  }

  static Optional<String> outsideTheBins(DeviceModel model, double width, double length) {
    List<Interval> widths = model.widthsAt(length);
    if (widths.isEmpty()) {
      String lengths =
          model.lengths().stream().map(Interval::toString).collect(Collectors.joining(" and "));
      return Optional.of(
          "is "
              + Quantity.LENGTH.format(length)
              + " long, but "
              + model.name()
              + " covers lengths of "
              + lengths
              + "; change l");
    }
    if (widths.stream().noneMatch(range -> range.contains(width))) {
      return Optional.of(
          "has fingers "
              + Quantity.LENGTH.format(width)
              + " wide, but at this length "
              + model.name()
              + " covers widths of "
              + widths.stream().map(Interval::toString).collect(Collectors.joining(" and "))
              + "; change w, or split it with nf or m");
    }
    return Optional.empty();
  }
}
