package org.cellsizer.timing.characterization;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/** Measures cells over their tables, on any evaluator. It is thread-safe. */
public record Characterizer(EvaluationAlgorithm evaluator, TableAxes.Given given) {
  private static final int MAX_RETREATS = 3;

  /** The second load for a cell's drive, in usual loads. */
  private static final double HEAVY = 8;

  /** Of a cell with every edge, on axes that are chosen around a usual bench. */
  public CharacterizedCell characterize(SizableCell cell, Bench usual) {
    Experiments experiments = Experiments.of(cell.with(ReleaseRaces.addTo(cell.logic())));
    Map<Pin, PinCapacitance> floating = new PinProbe(evaluator, usual).floatingOutputs(experiments);
    List<Double> own =
        cell.logic().outputs().stream()
            .map(output -> floating.getOrDefault(output.pin(), new PinCapacitance(0, 0)).mean())
            .toList();
    DoubleUnaryOperator loadAtSlew = drive(experiments, usual);
    String note = "";
    for (int retreats = 0; ; retreats++) {
      TableAxes axes = TableAxes.choose(given, usual, loadAtSlew, own, retreats);
      try {
        return measure(
            experiments,
            usual,
            axes,
            floating,
            note.isEmpty()
                ? ""
                : "its tables end at a slew of "
                    + Quantity.TIME.format(Collections.max(axes.slews()))
                    + ", for on wider ones "
                    + note);
      } catch (EvaluationException e) {
        if (retreats == MAX_RETREATS) {
          throw e;
        }
        note = e.reason();
      }
    }
  }

  /** The same cell on the same axes as another evaluator has measured it. */
  public CharacterizedCell repeat(CharacterizedCell other) {
    return measure(
        other.experiments(), other.bench(), other.axes(), other.floating(), other.note());
  }

  /** The slowest output edge grows in a straight line with the load. */
  private DoubleUnaryOperator drive(Experiments experiments, Bench usual) {
    SizableCell cell = experiments.forArcs();
    List<Double> slews =
        points(
                Stream.of(1.0, HEAVY)
                    .map(times -> request(cell, usual, usual.slew(), times * usual.load())))
            .stream()
            .map(point -> Reading.max(point.measurement().slews()).value())
            .toList();
    double slewForALoad = (slews.get(1) - slews.get(0)) / (HEAVY - 1);
    if (!(slewForALoad > 0)) {
      throw new EvaluationException(
          "its outputs do not slow down with their load; give a usual --load above zero");
    }
    return slew -> usual.load() * Math.max(1, 1 + (slew - slews.get(0)) / slewForALoad);
  }

  private CharacterizedCell measure(
      Experiments experiments,
      Bench usual,
      TableAxes axes,
      Map<Pin, PinCapacitance> floating,
      String note) {
    double load = axes.loadNear(usual.load());
    SizableCell switching = experiments.forArcs();
    List<Point> arcs =
        points(
            axes.slews().stream()
                .flatMap(
                    slew ->
                        axes.loads().stream().map(each -> request(switching, usual, slew, each))));
    List<Reading> delays = arcs.get(0).measurement().delays();
    Transition slowest =
        experiments.cell().logic().arcs().get(delays.indexOf(Reading.max(delays))).getKey();
    Optional<SizableCell> quiet =
        Optional.of(experiments)
            .filter(own -> !own.quiet().isEmpty())
            .map(own -> own.forQuietEdges(slowest));
    SizableCell leaking = experiments.forLeakage();
    PreparedCell prepared = evaluator.prepare(leaking, usual);
    List<Double> leakage = prepared.leakageByState(leaking.originalWidths());
    return new CharacterizedCell(
        experiments,
        usual,
        axes,
        arcs,
        points(
            quiet.stream()
                .flatMap(
                    cell -> axes.slews().stream().map(slew -> request(cell, usual, slew, load)))),
        points(
            experiments.forReleases(load).stream()
                .flatMap(cell -> axes.slews().stream().map(slew -> request(cell, usual, slew, 0)))),
        points(
            axes.checkSlews().stream()
                .filter(slew -> !experiments.cell().logic().sequencing().checks().isEmpty())
                .map(
                    slew ->
                        request(
                            experiments.forChecks(stretched(experiments, axes, slew)),
                            usual,
                            slew,
                            load))),
        leakage.isEmpty()
            ? List.of(prepared.measure(leaking.originalWidths()).leakage().value())
            : leakage,
        note,
        floating);
  }

  private static List<TimingCheck> stretched(Experiments experiments, TableAxes axes, double slew) {
    return experiments.cell().logic().sequencing().checks().stream()
        .flatMap(
            check ->
                CharacterizedCell.stretchCount(check, axes) == 1
                    ? Stream.of(check)
                    : axes.checkSlews().stream()
                        .map(
                            other ->
                                new TimingCheck(
                                    check.type(), check.first(), check.second(), other / slew)))
        .toList();
  }

  private Request request(SizableCell cell, Bench usual, double slew, double load) {
    return Request.of(
        cell,
        new Bench(
            usual.corner(), load, slew, usual.switchingRate(), given.conventions().apply(slew)),
        cell.originalWidths());
  }

  private List<Point> points(Stream<Request> wanted) {
    List<Request> requests = wanted.toList();
    List<Outcome> outcomes = requests.isEmpty() ? List.of() : evaluator.measureAll(requests);
    return IntStream.range(0, requests.size())
        .mapToObj(i -> new Point(requests.get(i), outcomes.get(i).orThrow()))
        .toList();
  }
}
