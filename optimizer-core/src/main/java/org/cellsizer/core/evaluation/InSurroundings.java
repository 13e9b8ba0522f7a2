package org.cellsizer.core.evaluation;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;

/**
 * Has any evaluator take delays and slews with real cells around the cell. All else comes from the
 * plain bench, with the loads' capacitance in their place, so that it is the cell's alone.
 */
public record InSurroundings(EvaluationAlgorithm evaluator, Surroundings surroundings)
    implements EvaluationAlgorithm {
  @Override
  public String name() {
    return evaluator.name();
  }

  @Override
  public EvaluationAlgorithm bare() {
    return evaluator.bare();
  }

  @Override
  public void calibrate(List<SizableCell> cells, List<Corner> corners, WidthScope scope) {
    evaluator.calibrate(
        Stream.concat(cells.stream(), surroundings.cells().stream()).toList(), corners, scope);
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    Embedding embedding = new Embedding(cell);
    double load = bench.load();
    if (surroundings.load().isPresent()) {
      load =
          surroundings.fanOut()
              * Reading.max(unloaded(surroundings.load().get(), bench).pinCapacitances()).value();
      embedding.load(surroundings.load().get(), surroundings.fanOut(), load);
    }
    Map<Edge, Double> head = new EnumMap<>(Edge.class);
    surroundings
        .driver()
        .ifPresent(
            driver -> {
              embedding.drive(driver);
              List<Reading> delays = unloaded(driver, bench).delays();
              IntStream.range(0, delays.size())
                  .forEach(
                      i ->
                          head.put(
                              driver.logic().transitions().get(i).arcs().get(0).edge(),
                              delays.get(i).value()));
            });
    SizableCell whole = embedding.build();
    List<Double> idle =
        cell.logic().transitions().stream()
            .flatMap(
                transition ->
                    transition.arcs().stream()
                        .map(arc -> head.getOrDefault(transition.edge(), 0.0)))
            .toList();
    return new Prepared(
        whole,
        idle,
        evaluator.prepare(cell, bench.withLoad(load)),
        evaluator.prepare(whole, surroundings.load().isPresent() ? bench.withLoad(0) : bench));
  }

  private Measurement unloaded(SizableCell helper, Bench bench) {
    return evaluator.prepare(helper, bench.withLoad(0)).measure(helper.originalWidths());
  }

  /** For each arc, {@code idle} is the time that the driver takes with nothing on its output. */
  private record Prepared(
      SizableCell whole, List<Double> idle, PreparedCell plain, PreparedCell embedded)
      implements PreparedCell {
    @Override
    public Measurement measure(double[] widths) {
      return join(plain.measure(widths), embedded.measure(all(widths)), 0);
    }

    @Override
    public Optional<List<Measurement>> estimate(double[] centre, List<double[]> neighbours) {
      return Estimates.join(
          plain.estimate(centre, neighbours),
          () -> embedded.estimate(all(centre), neighbours.stream().map(this::all).toList()),
          (alone, among) -> join(alone, among, 0));
    }

    @Override
    public boolean hasGradients() {
      return plain.hasGradients();
    }

    @Override
    public Measurement measureWithGradients(double[] widths) {
      return join(
          plain.measureWithGradients(widths),
          embedded.measureWithGradients(all(widths)),
          hasGradients() ? widths.length : 0);
    }

    @Override
    public Optional<PreparedCell> smoothed() {
      return plain
          .smoothed()
          .map(smooth -> new Prepared(whole, idle, smooth, embedded.smoothed().orElse(embedded)));
    }

    private double[] all(double[] widths) {
      double[] all = whole.originalWidths();
      System.arraycopy(widths, 0, all, 0, widths.length);
      return all;
    }

    private Measurement join(Measurement alone, Measurement among, int gradientLength) {
      UnaryOperator<Reading> own =
          reading ->
              new Reading(reading.value(), Arrays.copyOf(reading.gradient(), gradientLength));
      return alone
          .with(
              Measurement.Series.DELAYS,
              IntStream.range(0, idle.size())
                  .mapToObj(i -> own.apply(among.delays().get(i)).plus(-idle.get(i)))
                  .toList())
          .with(Measurement.Series.SLEWS, among.slews().stream().map(own).toList());
    }
  }
}
