package org.cellsizer.api;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.technology.LefFile;
import org.cellsizer.cells.technology.RowSize;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.RowGeometry;
import org.cellsizer.timing.liberty.Footprint;

/**
 * Works out the row of a library. Each size comes from the options, the LEF files, the technology,
 * the cells themselves or the usual proportions, in that order.
 */
final class RowInference {
  /** No process has its gates further apart than this many gate lengths. */
  private static final double WIDEST_PITCH = 8;

  /** The width of a macro is a whole number of these. */
  private static final double LEF_RESOLUTION = 1e-9;

  /** This share of a library's fingers may be wider than the row, in cells of special layout. */
  private static final double SPECIAL_SHARE = 0.05;

  private static final double MOST_STRETCH = 1.25;

  private final Map<RowSize, Double> given;
  private final Map<RowSize, Double> technology;
  private final List<LefFile> lefFiles;
  private final Map<String, LefFile.Size> macros;
  private final Supplier<List<Cell>> library;

  RowInference(LayoutSettings settings, Technology process, Supplier<List<Cell>> library) {
    this.given = settings.sizes;
    this.technology = new HashMap<>(process.rowSizes());
    this.lefFiles = settings.lefFiles;
    this.macros = LefFile.macrosOf(lefFiles);
    this.library = library;
  }

  RowGeometry infer() {
    double gate = stated(RowSize.GATE_LENGTH).orElseGet(this::shortestGate);
    double height =
        Optional.ofNullable(given.get(RowSize.ROW_HEIGHT))
            .or(this::commonestHeight)
            .or(() -> stated(RowSize.ROW_HEIGHT))
            .orElse(RowGeometry.USUAL_HEIGHT * gate);
    if (!Interval.of(height).contains(technology.getOrDefault(RowSize.ROW_HEIGHT, height))) {
      // The technology describes the row of another library of the same process.
      technology.clear();
    }
    double nmos = stated(RowSize.NMOS_FINGER).orElseGet(() -> finger(Polarity.N, height));
    double pmos = stated(RowSize.PMOS_FINGER).orElseGet(() -> finger(Polarity.P, height));
    if (macros.isEmpty()) {
      double pitch =
          stated(RowSize.PITCH)
              .or(() -> stated(RowSize.SITE))
              .orElse(RowGeometry.USUAL_PITCH * gate);
      double site = given.containsKey(RowSize.PITCH) ? pitch : stated(RowSize.SITE).orElse(pitch);
      return new RowGeometry(site, height, pitch, gate, nmos, pmos);
    }
    Optional<Double> known = knownSite(height);
    double step = known.orElseGet(this::commonDivisor);
    if (stated(RowSize.PITCH).isPresent()) {
      return new RowGeometry(step, height, stated(RowSize.PITCH).get(), gate, nmos, pmos);
    }
    // Gates stand a whole number of sites apart, and a few macros may share a multiple of the site.
    DoubleStream multiples =
        IntStream.rangeClosed(2, (int) (WIDEST_PITCH * gate / step)).mapToDouble(k -> step * k);
    DoubleStream fractions =
        IntStream.rangeClosed(2, known.isPresent() ? 1 : (int) (step / gate / 2))
            .mapToDouble(k -> step / k);
    return DoubleStream.concat(DoubleStream.of(step), DoubleStream.concat(multiples, fractions))
        .mapToObj(pitch -> new RowGeometry(Math.min(step, pitch), height, pitch, gate, nmos, pmos))
        .map(row -> Map.entry(row, misfit(row)))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private Optional<Double> stated(RowSize size) {
    return Optional.ofNullable(given.getOrDefault(size, technology.get(size)));
  }

  private Stream<Transistor> transistors() {
    return library.get().stream().flatMap(cell -> cell.transistors().stream());
  }

  private double shortestGate() {
    return transistors().mapToDouble(each -> each.kind().length()).min().orElse(1e-6);
  }

  private Optional<Double> commonestHeight() {
    return macros.values().stream()
        .collect(Collectors.groupingBy(LefFile.Size::height, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .reduce((lower, higher) -> higher.getValue() > lower.getValue() ? higher : lower)
        .map(Map.Entry::getKey);
  }

  /**
   * Drawn cells show what the row holds. A device of over half its height is not yet folded. With
   * no LEF the cells may not be drawn at all, so they only stretch the usual share a little.
   */
  private double finger(Polarity polarity, double height) {
    double usual = RowGeometry.usualFingerShare(polarity) * height;
    double most = macros.isEmpty() ? MOST_STRETCH * usual : height / 2;
    double[] widths =
        transistors()
            .filter(each -> each.polarity() == polarity && each.width() <= most)
            .mapToDouble(Transistor::width)
            .sorted()
            .toArray();
    if (widths.length == 0) {
      return usual;
    }
    double drawn = widths[(int) (widths.length * (1 - SPECIAL_SHARE))];
    return macros.isEmpty() ? Math.max(usual, drawn) : drawn;
  }

  private Optional<Double> knownSite(double height) {
    return lefFiles.stream()
        .flatMap(file -> file.sites().stream())
        .filter(site -> Interval.of(height).contains(site.height()))
        .map(LefFile.Size::width)
        .min(Comparator.naturalOrder())
        .or(() -> stated(RowSize.SITE));
  }

  /** The greatest common divisor of the macros' widths. */
  private double commonDivisor() {
    return LEF_RESOLUTION
        * macros.values().stream()
            .map(size -> BigInteger.valueOf(Math.max(1, Math.round(size.width() / LEF_RESOLUTION))))
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .doubleValue();
  }

  /** The sum of the estimate's relative errors over the drawn cells. */
  private double misfit(RowGeometry row) {
    double sum = 0;
    for (Cell cell : library.get()) {
      LefFile.Size drawn = macros.get(cell.name().toLowerCase(Locale.ROOT));
      if (drawn != null && drawn.area() > 0) {
        double area = Footprint.estimated(cell, row).area();
        sum += Math.abs(area / drawn.area() - 1);
      }
    }
    return sum;
  }
}
