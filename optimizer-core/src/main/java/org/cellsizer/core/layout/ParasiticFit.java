package org.cellsizer.core.layout;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.optimization.QuadraticProgram;

/**
 * Fits the coefficients of {@link ParasiticEstimate} to extracted cells, by non-negative least
 * squares. A coefficient of which the cells say nothing keeps the value that it had.
 */
public final class ParasiticFit {
  /** The weight of each coefficient's old value, against 1 for a typical net. */
  private static final double PRIOR_WEIGHT = 1e-3;

  /**
   * The coupling between a gate and a drain follows the count of fingers only loosely. So this
   * share of it is placed between the two, and the rest goes to ground, where the wire terms can
   * follow it.
   */
  private static final double PLACED_SHARE = 0.5;

  /** Such a coupling weighs more than a capacitor to ground, for its ends often move apart. */
  private static final double MILLER_FACTOR = 1.25;

  /** The couplings alone decide their coefficient, and the wire terms make up for its errors. */
  private static final double COUPLING_WEIGHT = 1e3;

  private static final List<ParasiticTerm> TERMS = List.of(ParasiticTerm.values());

  private final Map<ParasiticTerm, Double> prior;
  private final double gateLength;
  private final double[][] normal = new double[TERMS.size()][TERMS.size()];
  private final double[] linear = new double[TERMS.size()];
  private int cellsWithJunctions;
  private int cellsWithWires;

  /** {@code prior} has a value for each term, and {@code gateLength} gives their scale. */
  public ParasiticFit(Map<ParasiticTerm, Double> prior, double gateLength) {
    this.prior = prior;
    this.gateLength = gateLength;
    for (ParasiticTerm term : TERMS) {
      observe(Map.of(term, 1.0), Objects.requireNonNull(prior.get(term)), PRIOR_WEIGHT);
    }
  }

  /** Learns from the junctions and the capacitors that a cell states. */
  public void add(Cell cell, List<NetRole> roles) {
    FoldedCell folded = FoldedCell.asStated(cell);
    ParasiticCounts counts = new ParasiticCounts(folded, roles);
    if (cell.transistors().stream().anyMatch(ParasiticEstimate::statesJunctions)) {
      cellsWithJunctions++;
      for (int net : counts.signalNets()) {
        for (Polarity polarity : Polarity.values()) {
          addJunctions(folded, counts, net, polarity);
        }
      }
    }
    if (ParasiticEstimate.statesWires(cell)) {
      cellsWithWires++;
      addWires(folded, counts);
    }
  }

  /** Extractors share out a region's area as they please, so only a net's total counts. */
  private void addJunctions(FoldedCell folded, ParasiticCounts counts, int net, Polarity polarity) {
    double area = 0;
    double width = 0;
    for (Transistor each : folded.cell().transistors()) {
      for (Terminal side : List.of(Terminal.DRAIN, Terminal.SOURCE)) {
        if (each.polarity() == polarity && folded.wire(each.net(side)) == net) {
          Diffusion part = side == Terminal.DRAIN ? Diffusion.DRAIN_AREA : Diffusion.SOURCE_AREA;
          area +=
              each.copies() * each.diffusion().getOrDefault(part, WidthLaw.ZERO).at(each.width());
          width += each.fingerCount() * each.width();
        }
      }
    }
    if (area > 0) {
      observe(counts.diffusion(net, polarity), area / width, 1);
    }
  }

  /**
   * A capacitor counts by how its two ends move. The nets of one stage move together, so one
   * between them is left out. One that the estimate does not place counts to ground at both ends.
   */
  private void addWires(FoldedCell folded, ParasiticCounts counts) {
    NetUnion stages = counts.stages();
    Map<ParasiticCounts.Neighbours, Integer> coupled = counts.coupled();
    Map<ParasiticCounts.Neighbours, Double> between = new HashMap<>();
    double[] total = new double[folded.cell().netCount()];
    for (Passive each : folded.cell().passives()) {
      int lower = Math.min(folded.wire(each.first()), folded.wire(each.second()));
      int higher = Math.max(folded.wire(each.first()), folded.wire(each.second()));
      if (each.type() == Passive.Type.CAPACITOR && stages.root(lower) != stages.root(higher)) {
        ParasiticCounts.Neighbours pair = new ParasiticCounts.Neighbours(lower, higher);
        double share = coupled.containsKey(pair) ? MILLER_FACTOR : 1;
        total[lower] += share * each.value();
        total[higher] += share * each.value();
        between.merge(pair, each.value(), Double::sum);
      }
    }
    double[] placed = new double[total.length];
    coupled.forEach(
        (pair, fingers) -> {
          observe(
              Map.of(ParasiticTerm.COUPLING, (double) fingers),
              PLACED_SHARE * between.getOrDefault(pair, 0.0),
              COUPLING_WEIGHT / fingers);
          placed[pair.lower()] += fingers;
          placed[pair.higher()] += fingers;
        });
    for (int net : counts.signalNets()) {
      Map<ParasiticTerm, Double> terms = counts.wire(net);
      terms.put(ParasiticTerm.COUPLING, MILLER_FACTOR * placed[net]);
      // The scatter grows with the net, so large nets must not outvote the many small ones.
      observe(terms, total[net], 1.0 / (folded.gatesOn(net) + folded.terminalsOn(net)));
    }
  }

  /** The unknowns are multiples of the typical values, which keeps the equations well scaled. */
  private void observe(Map<ParasiticTerm, Double> counts, double value, double weight) {
    double[] row =
        TERMS.stream()
            .mapToDouble(term -> counts.getOrDefault(term, 0.0) * term.scaledTo(gateLength))
            .toArray();
    boolean length = counts.keySet().iterator().next().quantity() == Quantity.LENGTH;
    double unit =
        (length ? ParasiticTerm.SHARED_DIFFUSION : ParasiticTerm.WIRE_PER_GATE)
            .scaledTo(gateLength);
    for (int i = 0; i < row.length; i++) {
      linear[i] -= weight * (row[i] / unit) * (value / unit);
      for (int j = 0; j < row.length; j++) {
        normal[i][j] += weight * ((row[i] / unit) * (row[j] / unit));
      }
    }
  }

  /** How many of the cells stated junctions. */
  public int cellsWithJunctions() {
    return cellsWithJunctions;
  }

  /** How many of the cells stated capacitors. */
  public int cellsWithWires() {
    return cellsWithWires;
  }

  /** The coefficients, to three digits, so that a technology file can hold the very same. */
  public Map<ParasiticTerm, Double> solve() {
    QuadraticProgram program = new QuadraticProgram(new Array2DRowRealMatrix(normal), linear);
    for (int i = 0; i < TERMS.size(); i++) {
      double[] nonNegative = new double[TERMS.size()];
      nonNegative[i] = -1;
      program.constrain(nonNegative, 0);
    }
    double[] multiples = program.solve().orElseThrow();
    Map<ParasiticTerm, Double> fitted = new EnumMap<>(prior);
    for (ParasiticTerm term : TERMS) {
      double multiple = multiples[TERMS.indexOf(term)];
      fitted.put(
          term,
          multiple < PRIOR_WEIGHT ? 0 : Decimals.rounded(multiple * term.scaledTo(gateLength), 3));
    }
    return fitted;
  }
}
