package org.cellsizer.cells.netlist;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.CellSource;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.jspecify.annotations.Nullable;

/** A flattened cell's own text, as a simulator gets it. {@link DeckWriter} says what changes. */
final class SourceCircuit implements CellSource {
  private static final Pattern NAME = Pattern.compile("(?<![\\w.])[a-z_]\\w*");

  /** The cell as it was read. */
  final Cell cell;

  final Expansion top;
  final List<DeviceLine> lines;

  /** The index in the cell of each net's id. */
  final int[] netIndices;

  /** The definitions outside all subcircuits. */
  final Map<String, String> globalParameters;

  private final Set<String> otherModels;
  private final List<Diode> diodes;
  private volatile @Nullable String content;

  SourceCircuit(
      Cell cell,
      Expansion top,
      List<DeviceLine> lines,
      int[] netIndices,
      Map<String, String> globalParameters,
      Set<String> otherModels,
      List<Diode> diodes) {
    this.diodes = diodes;
    this.cell = cell;
    this.top = top;
    this.lines = lines;
    this.netIndices = netIndices;
    this.globalParameters = globalParameters;
    this.otherModels = otherModels;
  }

  /** The parameters and functions that an expression names, in lower case. */
  static Stream<String> namesIn(String expression) {
    return NAME.matcher(expression.toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
  }

  @Override
  public int transistorCount() {
    return lines.size();
  }

  @Override
  public List<Diode> diodes() {
    return diodes;
  }

  @Override
  public int passiveCount() {
    return cell.passives().size();
  }

  @Override
  public boolean describes(Cell other) {
    return other.transistors().size() >= transistorCount()
        && other.passives().size() >= passiveCount()
        && other.passives().subList(0, passiveCount()).equals(cell.passives())
        && IntStream.range(0, transistorCount())
            .allMatch(
                i ->
                    Stream.of(Terminal.values())
                        .allMatch(
                            terminal ->
                                other.transistors().get(i).net(terminal)
                                    == cell.transistors().get(i).net(terminal)));
  }

  @Override
  public Set<String> otherModels() {
    return otherModels;
  }

  @Override
  public String write(
      Cell now, double[] widths, double[] folds, Set<Integer> reached, Target deck) {
    return new DeckWriter(this, now, widths, folds, reached, deck).call();
  }

  @Override
  public String content() {
    String known = content;
    if (known == null) {
      Listing listing = new Listing(new StringBuilder());
      double[] widths = cell.transistors().stream().mapToDouble(Transistor::width).toArray();
      write(cell, widths, Arrays.stream(widths).map(width -> 1).toArray(), Set.of(), listing);
      known = listing.text().toString();
      content = known;
    }
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceCircuit source
        && cell.name().equals(source.cell.name())
        && content().equals(source.content());
  }

  @Override
  public int hashCode() {
    return cell.name().hashCode();
  }

  private record Listing(StringBuilder text) implements Target {
    @Override
    public String node(int net) {
      return "n" + net;
    }

    @Override
    public void addOnce(String line) {
      text.append(line).append('\n');
    }

    @Override
    public String define(String stem, String rest) {
      addOnce(stem + " " + rest);
      return stem;
    }
  }
}
