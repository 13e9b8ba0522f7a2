package org.cellsizer.timing.sizing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.core.technology.SizableCell;

/** A unit's figures around the widths, the load and the slew at which it was last measured. */
final class UnitModel {
  private static final double NUDGE = 0.3;
  private static final double WIDTH_STEP = 0.05;
  private static final double[] FIXED = {};

  final SizableCell type;
  final double[] anchor;

  /** The present widths over the anchor's. */
  final double[] ratios;

  final double load;
  final double slew;
  private final List<Term> terms;
  private final int arcs;

  private UnitModel(SizableCell type, double[] anchor, Bench bench, List<Term> terms) {
    this.type = type;
    this.anchor = anchor;
    this.load = bench.load();
    this.slew = bench.slew();
    this.terms = terms;
    arcs = type.logic().arcCount();
    ratios = new double[anchor.length];
    Arrays.fill(ratios, 1);
  }

  /**
   * Measures a unit. Values are the true ones at its widths, and slopes those of the smooth cell.
   *
   * @param slews those of its inputs
   * @param sized whether slopes by the widths are wanted
   * @param usualLoad a load to take the slope over where the unit has next to none
   */
  static UnitModel of(
      SizableCell type,
      double[] widths,
      Bench bench,
      Interval slews,
      EvaluationAlgorithm evaluator,
      boolean sized,
      double usualLoad) {
    SizableCell cell = UnitFigures.measurable(type);
    double moreLoad = NUDGE * Math.max(bench.load(), usualLoad);
    double slower = Math.max(slews.max(), (1 + NUDGE) * bench.slew());
    double steeper = Math.min(slews.min(), bench.slew() / (1 + NUDGE));
    List<Request> requests =
        Stream.of(
                bench,
                bench.withLoad(bench.load() + moreLoad),
                new Bench(bench.corner(), bench.load(), slower, bench.switchingRate()),
                new Bench(bench.corner(), bench.load(), steeper, bench.switchingRate()))
            .map(each -> Request.of(cell, each, widths))
            .toList();
    List<Outcome> outcomes = evaluator.measureAll(requests);
    List<List<Reading>> points =
        IntStream.range(0, requests.size())
            .mapToObj(i -> UnitFigures.of(requests.get(i), outcomes.get(i).orThrow()).all())
            .toList();
    List<double[]> slopes =
        sized
            ? slopes(requests.get(0), evaluator)
            : Collections.nCopies(points.get(0).size(), FIXED);
    return new UnitModel(
        type,
        widths,
        bench,
        IntStream.range(0, slopes.size())
            .mapToObj(
                i -> {
                  double value = points.get(0).get(i).value();
                  return new Term(
                      value,
                      slopes.get(i),
                      (points.get(1).get(i).value() - value) / moreLoad,
                      (points.get(2).get(i).value() - value) / (slower - bench.slew()),
                      (points.get(3).get(i).value() - value) / (steeper - bench.slew()));
                })
            .toList());
  }

  /** A unit with no arc has only its area. */
  static UnitModel idle(SizableCell type, Bench bench) {
    return new UnitModel(
        type,
        type.originalWidths(),
        bench,
        Collections.nCopies(2 + 2 * type.logic().inputs().size(), new Term(0, FIXED, 0, 0, 0)));
  }

  private static List<double[]> slopes(Request request, EvaluationAlgorithm evaluator) {
    PreparedCell exact = evaluator.prepare(request.cell(), request.bench());
    PreparedCell smooth = exact.smoothed().orElse(exact);
    double[] widths = request.widthVector();
    List<Reading> here = UnitFigures.of(request, smooth.measureWithGradients(widths)).all();
    List<double[]> slopes = here.stream().map(unused -> new double[widths.length]).toList();
    for (int group = 0; group < widths.length; group++) {
      double[] wider = widths.clone();
      wider[group] *= 1 + WIDTH_STEP;
      List<Reading> there =
          smooth.hasGradients() ? here : UnitFigures.of(request, smooth.measure(wider)).all();
      for (int i = 0; i < here.size(); i++) {
        slopes.get(i)[group] =
            smooth.hasGradients()
                ? here.get(i).gradient()[group] * widths[group]
                : (there.get(i).value() - here.get(i).value()) / WIDTH_STEP;
      }
    }
    return slopes;
  }

  /** The same unit with other models, measured once more. It keeps its slopes. */
  UnitModel as(SizableCell other, EvaluationAlgorithm evaluator, Bench usual) {
    Request request =
        Request.of(
            UnitFigures.measurable(other),
            new Bench(usual.corner(), load, slew, usual.switchingRate()),
            anchor);
    List<Reading> values =
        UnitFigures.of(request, evaluator.measureAll(List.of(request)).get(0).orThrow()).all();
    return new UnitModel(
        other,
        anchor,
        request.bench(),
        IntStream.range(0, terms.size())
            .mapToObj(
                i ->
                    new Term(
                        values.get(i).value(),
                        terms.get(i).slopes,
                        terms.get(i).byLoad,
                        terms.get(i).bySlew,
                        terms.get(i).bySteeperSlew))
            .toList());
  }

  Term delay(int arc) {
    return terms.get(arc);
  }

  Term slew(int arc) {
    return terms.get(arcs + arc);
  }

  Term energy() {
    return terms.get(2 * arcs);
  }

  Term leakage() {
    return terms.get(2 * arcs + 1);
  }

  Term pin(int input, Edge edge) {
    return terms.get(2 * arcs + 2 + 2 * input + edge.index());
  }

  double area() {
    double area = 0;
    for (int group = 0; group < anchor.length; group++) {
      area += area(group) * ratios[group];
    }
    return area;
  }

  /** Of a group at the anchor. */
  double area(int group) {
    return type.groups().get(group).areaPerWidth() * anchor[group];
  }

  /** The least or the greatest ratio that a free width allows. */
  double bound(FreeWidth free, boolean upper) {
    return free.choices().get(upper ? free.choices().size() - 1 : 0).get(0)
        / anchor[free.groups().get(0)];
  }

  void scale(FreeWidth free, double ratio) {
    free.groups().forEach(group -> ratios[group] = ratio);
  }

  /** The present widths, on the grid. */
  double[] snapped() {
    return type.widthsAt(
        type.free().stream()
            .map(
                free -> {
                  double wanted = anchor[free.groups().get(0)] * ratios[free.groups().get(0)];
                  int found =
                      Collections.binarySearch(
                          free.choices(),
                          List.of(wanted),
                          Comparator.comparingDouble(widths -> widths.get(0)));
                  int above = Math.min(found >= 0 ? found : -found - 1, free.choices().size() - 1);
                  return above > 0
                          && wanted - free.choices().get(above - 1).get(0)
                              < free.choices().get(above).get(0) - wanted
                      ? above - 1
                      : above;
                })
            .toList());
  }
}
