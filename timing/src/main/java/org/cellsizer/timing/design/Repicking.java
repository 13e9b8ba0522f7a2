package org.cellsizer.timing.design;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.technology.SizableCell;

/**
 * Gate sizing: gives each instance the best of the library's own cells of its function, with the
 * timer and the moves that assign variants. No width changes. It is the baseline that shows how
 * much of a gain needs new widths.
 */
public final class Repicking {
  private static final int SWEEPS = 150;
  private static final double HOT = 0.02;
  private static final double COLD = 0.002;
  private static final double RATE = 6;

  private Repicking() {}

  /**
   * The sites of a design that are better off with another cell.
   *
   * @param equivalents the other cells with the pins and the function of one, with every edge of
   *     their inputs
   */
  public static Map<Integer, Design.Choice> run(
      Design design,
      Function<SizableCell, List<SizableCell>> equivalents,
      DesignGoal goal,
      DesignMethod method) {
    ModelledDesigns modelled = new ModelledDesigns(List.of(design), method, method.evaluator());
    Merit merit = new Merit(modelled, goal);
    merit.footprintIsSoft = true;
    Sampler sampler = new Sampler(method.evaluator(), method.benches());
    Map<Variant, String> names = new ConcurrentHashMap<>();
    Map<Family, List<SizableCell>> others =
        modelled.families.stream()
            .collect(Collectors.toMap(family -> family, family -> equivalents.apply(family.cell)));
    Workers.forEach(
        modelled.families,
        method.jobs(),
        family ->
            Objects.requireNonNull(others.get(family))
                .forEach(
                    cell ->
                        standIn(family, cell, sampler)
                            .ifPresent(
                                variant -> {
                                  family.variants.add(variant);
                                  names.put(variant, cell.name());
                                })));
    Assignment assignment = new Assignment(modelled, merit, method.jobs());
    Map<Integer, Design.Choice> best = Map.of();
    double leastCost = 1;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      merit.temperature = HOT * Math.pow(COLD / HOT, (double) sweep / SWEEPS);
      merit.evaluate();
      merit.timeAllHolds();
      if (merit.violation() == 0 && merit.cost() < leastCost) {
        leastCost = merit.cost();
        best =
            modelled.sites.stream()
                .filter(site -> names.containsKey(site.variant))
                .collect(
                    Collectors.toMap(
                        site -> site.number,
                        site -> new Design.Choice(names.getOrDefault(site.variant, ""), Map.of())));
      }
      merit.adapt(RATE);
      merit.price();
      assignment.sweep();
    }
    return best;
  }

  /**
   * Another cell as a fixed variant, on the family's axes. Empty if its entries are not in the same
   * order, or it does not work there.
   */
  private static Optional<Variant> standIn(Family family, SizableCell cell, Sampler sampler) {
    Family other = new Family(cell, sampler.benches(), List.of(family.axes), false);
    if (!order(other).equals(order(family))) {
      return Optional.empty();
    }
    Variant measured = new Variant(other, other.originalLeaders(), true);
    try {
      sampler.measure(measured, Sampler.Mode.VALUES, false);
    } catch (EvaluationException e) {
      return Optional.empty();
    }
    Variant variant = new Variant(family, family.originalLeaders(), true);
    System.arraycopy(measured.entries, 0, variant.entries, 0, variant.entries.length);
    variant.footprint = measured.footprint;
    return Optional.of(variant);
  }

  private static List<Object> order(Family family) {
    return List.of(
        family.cell.logic().inputs().stream().map(Pin::name).toList(),
        family.entries[0].arcs.stream()
            .map(
                arc ->
                    List.of(
                        arc.input().name(), arc.inputEdge(), arc.output().name(), arc.outputEdge()))
            .toList(),
        family.entries[0].checkKeys.stream()
            .map(key -> List.of(key.isSetup(), key.input().name(), key.edge()))
            .toList());
  }
}
