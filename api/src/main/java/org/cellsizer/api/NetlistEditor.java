package org.cellsizer.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.netlist.FlatCell;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.netlist.NetlistWriter;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.technology.SizableCell;

/** Writes a netlist with other widths or further cells. */
final class NetlistEditor {
  /** One finger width, and a factor for the multiplier, for each transistor of a cell. */
  static final class Widths {
    private final double[] fingers;
    private final double[] folds;
    private final Map<Integer, DeviceKind> kinds;

    Widths(double[] fingers, double[] folds) {
      this(fingers, folds, Map.of());
    }

    /** With the models and lengths of some transistors too, by their indices. */
    Widths(double[] fingers, double[] folds, Map<Integer, DeviceKind> kinds) {
      this.kinds = kinds;
      this.fingers = fingers;
      this.folds = folds;
    }

    /** Those of a cell with its own kinds of device. */
    static Widths of(SizableCell cell, List<Double> widths) {
      double[] own = widths.stream().mapToDouble(Double::doubleValue).toArray();
      List<Transistor> all = cell.cell().transistors();
      return new Widths(
          cell.transistorWidths(own),
          cell.transistorFolds(own),
          IntStream.range(0, all.size())
              .boxed()
              .collect(Collectors.toMap(i -> i, i -> all.get(i).kind())));
    }

    private <T> Map<Integer, T> each(Function<DeviceKind, T> feature) {
      return kinds.entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, kind -> feature.apply(kind.getValue())));
    }

    private boolean hold(int index, Transistor found) {
      return Interval.of(fingers[index]).contains(found.width())
          && Interval.of(kinds.getOrDefault(index, found.kind()).length())
              .contains(found.kind().length());
    }
  }

  private static final int DOUBTS_TO_SHOW = 5;

  private final Netlist netlist;
  private final DeviceCatalog catalog;
  private final Map<String, String> environment;

  NetlistEditor(Netlist netlist, DeviceCatalog catalog, Map<String, String> environment) {
    this.netlist = netlist;
    this.catalog = catalog;
    this.environment = environment;
  }

  Netlist netlist() {
    return netlist;
  }

  FlatCell flatten(String name) {
    return netlist.flatten(name, catalog);
  }

  Optional<FlatCell> readable(String name) {
    try {
      return Optional.of(netlist.flatten(name, catalog));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** The guesses in the netlist, and the first few likely mistakes in some of its cells. */
  List<String> doubts(List<FlatCell> cells) {
    List<String> all = cells.stream().flatMap(cell -> cell.warnings().stream()).distinct().toList();
    List<String> shown = new ArrayList<>(netlist.guessedNames(catalog));
    all.stream().limit(DOUBTS_TO_SHOW).forEach(shown::add);
    if (all.size() > DOUBTS_TO_SHOW) {
      shown.add(
          "the notes of the cells have " + (all.size() - DOUBTS_TO_SHOW) + " more such remarks");
    }
    return shown;
  }

  /** With copies of cells, given as the origin of each new name. */
  NetlistEditor withCopies(Map<String, String> origins) {
    NetlistWriter writer = new NetlistWriter(netlist, catalog);
    origins.forEach((name, origin) -> writer.duplicate(origin, name));
    return readBack(writer);
  }

  /**
   * With new widths, which are read back as a check.
   *
   * @param followers cells that change with those that they call; all others keep their widths
   */
  NetlistEditor withWidths(Map<String, Widths> widths, Set<String> followers) {
    NetlistWriter writer = new NetlistWriter(netlist, catalog);
    for (String name : netlist.cellNames()) {
      Widths own = widths.get(name);
      if (own != null) {
        writer.resize(
            netlist.flatten(name, catalog),
            own.fingers,
            own.folds,
            own.each(DeviceKind::model),
            own.each(DeviceKind::length));
      } else if (!followers.contains(name)) {
        readable(name).ifPresent(writer::keep);
      }
    }
    NetlistEditor written = readBack(writer);
    widths.forEach(
        (name, own) -> {
          List<Transistor> found = written.netlist.flatten(name, catalog).cell().transistors();
          if (found.size() != own.fingers.length
              || IntStream.range(0, found.size()).anyMatch(i -> !own.hold(i, found.get(i)))) {
            throw new IllegalStateException(
                "the export of " + name + " does not read back with its widths");
          }
        });
    return written;
  }

  private NetlistEditor readBack(NetlistWriter writer) {
    return new NetlistEditor(
        Netlist.read(List.of(writer.write()), environment), catalog, environment);
  }

  /** The widths, models and lengths of some sized cells, by their names. */
  static Map<String, Widths> widthsOf(List<SizingResult.Figures> chosen) {
    return chosen.stream()
        .collect(
            Collectors.toMap(
                figures -> figures.cell().name(),
                figures -> Widths.of(figures.cell(), figures.widths()),
                (first, last) -> last));
  }
}
