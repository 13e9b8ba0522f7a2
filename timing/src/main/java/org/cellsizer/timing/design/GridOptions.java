package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.WidthGroup;

/**
 * The levels on the grid that a variant's widths may move to, and the devices that it may take,
 * each with its effect on the true model. A binned model ripples between its bins' edges, which no
 * gradient shows. So each level is measured at the variant's working point, and what the gradients
 * missed there is scaled over the tables.
 */
final class GridOptions {
  /** Besides the edges of the bins, these multiples of a width and their inverses are tried. */
  private static final double[] STEPS = {1.03, 1.09};

  /** How many of the options that are cheapest to first order are priced in full. */
  private static final int SHORTLIST = 4;

  private static final double GREATEST_SCALE = 4;

  /**
   * A width at a level, or a slot with a kind of device, with what that adds to each term at each
   * corner.
   *
   * @param place the index of the width; the slots follow the widths
   * @param value the width, or the index of the kind
   */
  private record Option(int place, double value, List<float[]> changes) {}

  private final Variant variant;
  private final List<Option> options = new ArrayList<>();
  private final Option[] chosen;

  /**
   * Measures the levels within a factor {@code reach} of a variant that was just measured. The
   * merit has to be priced.
   */
  GridOptions(Variant variant, double reach, Sampler sampler, Merit merit) {
    this.variant = variant;
    int corners = variant.responses.length;
    int widths = variant.widths.length;
    chosen = new Option[widths + variant.picks().size()];
    Arrays.setAll(
        chosen,
        i ->
            new Option(
                i,
                i < widths ? variant.widths[i] : variant.picks().get(i - widths),
                Collections.nCopies(corners, new float[variant.terms[0].length])));
    for (int i = 0; i < chosen.length; i++) {
      for (double value :
          i < widths ? levels(i, Math.pow(reach, variant.trust)) : otherKinds(i - widths)) {
        options.add(new Option(i, value, new ArrayList<>()));
      }
    }
    for (int corner = 0; corner < corners && !options.isEmpty(); corner++) {
      measure(corner, sampler, merit);
    }
    options.addAll(List.of(chosen));
  }

  /** A variant that has failed keeps its devices. */
  private double[] otherKinds(int slot) {
    return IntStream.range(
            0, variant.trust < 1 ? 0 : variant.family.devices.slots().get(slot).kinds().size())
        .filter(kind -> kind != variant.picks().get(slot))
        .asDoubleStream()
        .toArray();
  }

  private boolean isWidth(Option option) {
    return option.place() < variant.widths.length;
  }

  private List<Integer> picksWith(Option option) {
    return DeviceOptions.changed(
        variant.picks(), option.place() - variant.widths.length, (int) option.value());
  }

  private double[] levels(int width, double reach) {
    Family family = variant.family;
    double now = variant.widths[width];
    WidthGroup group = family.cell.groups().get(family.cell.free().get(width).groups().get(0));
    DoubleStream edges =
        group.kind().model().binWidthsAt(group.kind().length()).stream()
            .flatMapToDouble(bin -> DoubleStream.of(bin.min(), bin.max()))
            .map(edge -> edge * group.folds(now));
    DoubleStream near =
        Arrays.stream(STEPS).flatMap(step -> DoubleStream.of(now * step, now / step));
    // One fin more or less is a longer step than any of those.
    DoubleStream fins =
        group.kind().fins().stream()
            .filter(unused -> reach > 1)
            .flatMapToDouble(own -> DoubleStream.of(now - own.pitch(), now + own.pitch()));
    return DoubleStream.concat(
            DoubleStream.concat(edges, near)
                .filter(value -> value >= now / reach && value <= now * reach),
            fins)
        .map(
            value ->
                family.level(
                    width,
                    family.nearestLevel(
                        width,
                        Math.max(variant.least[width], Math.min(variant.most[width], value)))))
        .filter(value -> value != now)
        .distinct()
        .toArray();
  }

  private void measure(int corner, Sampler sampler, Merit merit) {
    List<double[]> others =
        options.stream()
            .filter(this::isWidth)
            .map(
                option -> {
                  double[] widths = variant.widths.clone();
                  widths[option.place()] = option.value();
                  return widths;
                })
            .toList();
    Bench point = WorkingPoint.of(variant, merit, corner);
    List<Optional<Response>> probes;
    try {
      probes =
          sampler.probe(
              variant,
              corner,
              point.slew(),
              point.load(),
              others,
              options.stream().filter(option -> !isWidth(option)).map(this::picksWith).toList());
    } catch (EvaluationException e) {
      options.clear();
      return;
    }
    Response here = probes.get(0).orElseThrow();
    Response tables = variant.responses[corner];
    for (int i = options.size() - 1; i >= 0; i--) {
      Option option = options.get(i);
      if (probes.get(i + 1).isEmpty()) {
        options.remove(i);
        continue;
      }
      double[] there = probes.get(i + 1).orElseThrow().values;
      float[] changes = new float[there.length];
      for (int term = 0; term < changes.length; term++) {
        double missed = there[term] - here.values[term] - expected(here, option, term);
        double scale =
            variant.family.entries[corner].isTime(term)
                ? Math.min(
                    GREATEST_SCALE,
                    Math.abs(tables.values[term])
                        / (Math.abs(here.values[term]) + Double.MIN_NORMAL))
                : 1;
        changes[term] = (float) (expected(tables, option, term) + scale * missed);
      }
      option.changes().add(changes);
    }
  }

  /** What the gradients promise; they know nothing of another device. */
  private double expected(Response response, Option option, int term) {
    return isWidth(option)
        ? response.change(term, option.place(), option.value() / variant.widths[option.place()])
        : 0;
  }

  /** The best change of one width or device. The entries have to be priced. */
  Optional<Move> best(Merit merit) {
    double[][] prices = new double[variant.terms.length][];
    Arrays.setAll(
        prices,
        corner ->
            variant.responses[corner].termPrices(
                variant.terms[corner], variant.entries[corner], variant.prices[corner]));
    double[] slopes = options.stream().mapToDouble(option -> firstOrder(option, prices)).toArray();
    List<Site> sites = variant.sites();
    Lookup lookup = new Lookup();
    ToDoubleFunction<double[][]> cost =
        entries ->
            sites.stream()
                .mapToDouble(site -> merit.cost(site, entries, site.permutation, lookup))
                .sum();
    double now = cost.applyAsDouble(variant.entries);
    return IntStream.range(0, slopes.length)
        .filter(i -> slopes[i] < 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> slopes[i]))
        .limit(SHORTLIST)
        .map(options::get)
        .map(
            option -> {
              Option old = chosen[option.place()];
              double[][] entries = new double[prices.length][variant.entries[0].length];
              IntStream.range(0, prices.length)
                  .forEach(
                      corner ->
                          variant.responses[corner].merge(
                              termsWith(option, corner), entries[corner]));
              return new Move(
                  now - cost.applyAsDouble(entries), () -> choose(option), () -> choose(old));
            })
        .filter(move -> move.gain() > 0)
        .max(Comparator.comparingDouble(Move::gain));
  }

  private double firstOrder(Option option, double[][] prices) {
    double sum = 0;
    for (int corner = 0; corner < prices.length; corner++) {
      float[] changes = option.changes().get(corner);
      float[] old = chosen[option.place()].changes().get(corner);
      for (int term = 0; term < changes.length; term++) {
        sum += prices[corner][term] * (changes[term] - old[term]);
      }
    }
    return sum;
  }

  private double[] termsWith(Option option, int corner) {
    double[] terms = variant.terms[corner].clone();
    float[] changes = option.changes().get(corner);
    float[] old = chosen[option.place()].changes().get(corner);
    for (int term = 0; term < terms.length; term++) {
      terms[term] += (double) changes[term] - old[term];
    }
    return terms;
  }

  private void choose(Option option) {
    for (int corner = 0; corner < variant.terms.length; corner++) {
      variant.terms[corner] = termsWith(option, corner);
      variant.responses[corner].merge(variant.terms[corner], variant.entries[corner]);
    }
    chosen[option.place()] = option;
    if (isWidth(option)) {
      variant.widths[option.place()] = option.value();
    } else {
      variant.pick(picksWith(option));
    }
  }
}
