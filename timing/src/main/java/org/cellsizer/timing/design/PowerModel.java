package org.cellsizer.timing.design;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The power of a design: C V^2 for each cycle of each net, the internal energy of each edge of a
 * cell's pins, and leakage.
 */
final class PowerModel {
  private final DesignModel model;

  /** By vertex: the power that a farad costs. */
  private final double[] netRates;

  /** How often each edge switches in a second. */
  private final double[] edgeRates;

  /** By unit, and then by input and edge: how often that comes without switching an output. */
  private final double[][] quietRates;

  private double weight;

  PowerModel(DesignModel model, Activity activity) {
    this.model = model;
    double frequency = 1 / model.graph.constraints().clocks().get(0).period();
    double vdd = model.analysis.delays().tables().bench().corner().vdd();
    netRates =
        IntStream.range(0, model.loads.length)
            .mapToDouble(vertex -> activity.toggles[vertex / 2] * frequency * vdd * vdd / 4)
            .toArray();
    edgeRates = new double[model.from.length];
    double[] causes = new double[netRates.length];
    for (int edge = 0; edge < edgeRates.length; edge++) {
      CellEntries.TimingArc arc =
          model.site(model.unit[edge]).variant.family.entries[0].arcs.get(model.arc[edge]);
      edgeRates[edge] = activity.cause(model.unit[edge], arc.input(), arc.output());
      causes[model.to[edge]] += edgeRates[edge];
    }
    for (int edge = 0; edge < edgeRates.length; edge++) {
      edgeRates[edge] *=
          edgeRates[edge] == 0
              ? 0
              : activity.toggles[model.to[edge] / 2] / 2 * frequency / causes[model.to[edge]];
    }
    quietRates = new double[model.inputs.length][];
    for (int unit = 0; unit < quietRates.length; unit++) {
      int[] inputs = model.inputs[unit];
      int[] edges = model.edgesOf[unit];
      quietRates[unit] =
          IntStream.range(0, 2 * inputs.length)
              .mapToDouble(
                  i -> {
                    double switching =
                        Arrays.stream(edges)
                            .filter(edge -> model.from[edge] == 2 * inputs[i / 2] + i % 2)
                            .mapToDouble(edge -> edgeRates[edge])
                            .sum();
                    return Math.max(0, activity.toggles[inputs[i / 2]] / 2 * frequency - switching);
                  })
              .toArray();
    }
  }

  /** At the last late timing. */
  double total() {
    Lookup lookup = new Lookup();
    double sum = 0;
    for (int vertex = 0; vertex < netRates.length; vertex++) {
      sum += netRates[vertex] * model.loads[vertex];
    }
    for (int unit = 0; unit < quietRates.length; unit++) {
      Site site = model.sites[unit];
      sum +=
          site == null
              ? 0
              : within(unit, site.variant.entries[model.corner], site.permutation, lookup);
    }
    return sum;
  }

  private double within(int unit, double[] entries, int permutation, Lookup lookup) {
    Family family = model.site(unit).variant.family;
    CellEntries layout = family.entries[model.corner];
    int[] order = family.permutations.get(permutation);
    int[] arcs = family.permutedArcs.get(permutation);
    double sum = entries[layout.leakage()];
    for (int i = 0; i < quietRates[unit].length; i++) {
      sum += quietRates[unit][i] * entries[layout.quietEnergy(order[i / 2], i % 2)];
    }
    for (int edge : model.edgesOf[unit]) {
      model.late.locate(edge, family, lookup);
      sum += edgeRates[edge] * lookup.value(entries, CellEntries.energy(arcs[model.arc[edge]]));
    }
    return sum;
  }

  /** Adds to the prices of the loads and the late slews. */
  void price(double perWatt) {
    weight = perWatt;
    Lookup lookup = new Lookup();
    for (int vertex = 0; vertex < netRates.length; vertex++) {
      model.loadPrices[vertex] += weight * netRates[vertex];
    }
    for (int edge = 0; edge < edgeRates.length; edge++) {
      Variant variant = model.site(model.unit[edge]).variant;
      int table = CellEntries.energy(model.arcOf(edge));
      model.late.locate(edge, variant.family, lookup);
      model.loadPrices[model.to[edge]] +=
          weight * edgeRates[edge] * lookup.slopeByLoad(variant.entries[model.corner], table);
      model.late.slewPrices[model.from[edge]] +=
          weight * edgeRates[edge] * lookup.slopeBySlew(variant.entries[model.corner], table);
    }
  }

  void addPrices(int unit, double[] prices, Lookup lookup) {
    Site site = model.site(unit);
    Family family = site.variant.family;
    CellEntries layout = family.entries[model.corner];
    int[] order = family.permutations.get(site.permutation);
    prices[layout.leakage()] += weight;
    for (int i = 0; i < quietRates[unit].length; i++) {
      prices[layout.quietEnergy(order[i / 2], i % 2)] += weight * quietRates[unit][i];
    }
    for (int edge : model.edgesOf[unit]) {
      model.late.locate(edge, family, lookup);
      lookup.addPrice(prices, CellEntries.energy(model.arcOf(edge)), weight * edgeRates[edge]);
    }
  }

  double cost(int unit, double[] entries, int permutation, Lookup lookup) {
    return weight * within(unit, entries, permutation, lookup);
  }
}
