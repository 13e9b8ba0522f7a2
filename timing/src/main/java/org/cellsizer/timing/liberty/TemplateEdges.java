package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.logic.Edge;

/** How a template's cells were driven and timed: its thresholds and its driver waveforms. */
final class TemplateEdges {
  /** Files round their waveforms, so times are kept to this share of an edge. */
  private static final double STEP = 1e-4;

  /** Shares of the swing, in the direction of the edge. */
  private record Thresholds(double input, double slewStart, double output, double slewEnd) {}

  /** An input edge, with its times in slews from its threshold. */
  private record Shape(List<Double> times, List<Double> levels) {
    double at(double time) {
      return Math.max(0, Math.min(1, Lookup.along(times, time, levels::get)));
    }
  }

  private final LibertyFile file;
  private final Thresholds rise;
  private final Thresholds fall;
  private final Map<String, Lookup> waveforms = new HashMap<>();

  /** The thresholds that the file does not state, and that so have Liberty's defaults. */
  final List<String> assumed = new ArrayList<>();

  TemplateEdges(LibertyFile file) {
    this.file = file;
    rise = thresholds(Edge.RISE);
    fall = thresholds(Edge.FALL);
    file.library
        .all("normalized_driver_waveform")
        .forEach(group -> waveforms.put(group.get("driver_waveform_name"), waveform(group)));
  }

  private double share(String stem, Edge edge, double usual) {
    String name = stem + "_threshold_pct_" + edge.label();
    double percent = file.number(file.library, name, 100 * usual);
    if (file.library.find(name).isEmpty()) {
      assumed.add(name);
      file.library.number(name, percent);
    } else if (percent < 1 || percent > 99) {
      throw file.fault(
          file.library.find(name).orElseThrow().line(),
          name + " must be from 1 to 99; give it in percent");
    }
    return (edge == Edge.RISE ? percent : 100 - percent) / 100;
  }

  private Thresholds thresholds(Edge edge) {
    double lower = share("slew_lower", edge, Bench.SLEW_START);
    double upper = share("slew_upper", edge, Bench.SLEW_END);
    Thresholds found =
        new Thresholds(
            share("input", edge, Bench.MIDPOINT),
            edge == Edge.RISE ? lower : upper,
            share("output", edge, Bench.MIDPOINT),
            edge == Edge.RISE ? upper : lower);
    if (found.slewStart() >= found.slewEnd() || found.output() > found.slewEnd()) {
      throw file.fault(
          Math.max(
              file.library.line,
              file.library.find("slew_upper_threshold_pct_" + edge.label()).orElseThrow().line()),
          "the thresholds of a "
              + edge.label()
              + " are out of order; put the output's between the lower and the upper one of the"
              + " slew");
    }
    return found;
  }

  /** By slew and level, the time as a multiple of the slew. */
  private Lookup waveform(Group group) {
    Lookup read = file.lookup(file.library, group);
    boolean sound =
        read.axes().size() == 2
            && read.axes().get(0).variable() == Lookup.Variable.SLEW
            && read.axes().get(0).points().get(0) > 0;
    int count = sound ? read.axes().get(1).points().size() : 0;
    if (count < 2
        || read.axes().get(1).points().get(count - 1) > 1
        || IntStream.range(0, read.values().size())
            .anyMatch(i -> i % count > 0 && read.values().get(i) <= read.values().get(i - 1))) {
      throw file.fault(
          group.line,
          "a driver waveform needs rising times for each slew above zero, over voltages from 0 to"
              + " 1; correct it");
    }
    return new Lookup(
        read.axes(),
        IntStream.range(0, read.values().size())
            .mapToObj(i -> read.values().get(i) / read.axes().get(0).points().get(i / count))
            .toList());
  }

  /** The conventions of a cell, by slew. All its pins get the first waveform that it names. */
  DoubleFunction<Convention> of(Group cell) {
    Optional<Lookup> up = waveformOf(cell, Edge.RISE);
    Optional<Lookup> down = waveformOf(cell, Edge.FALL);
    return slew -> convention(shape(up, rise, slew), shape(down, fall, slew));
  }

  private Optional<Lookup> waveformOf(Group cell, Edge edge) {
    Optional<Attribute> named =
        Stream.concat(LibertyFile.pins(cell), Stream.of(cell))
            .flatMap(
                group ->
                    group
                        .find("driver_waveform_" + edge.label())
                        .or(() -> group.find("driver_waveform"))
                        .stream())
            .findFirst();
    if (named.isPresent() && !waveforms.containsKey(named.get().value())) {
      throw file.fault(
          named.get().line(),
          "no normalized_driver_waveform is named '"
              + named.get().value()
              + "'; define it, or remove this line");
    }
    return Optional.ofNullable(waveforms.get(named.map(Attribute::value).orElse("")));
  }

  private static Shape shape(Optional<Lookup> waveform, Thresholds thresholds, double slew) {
    List<Double> levels =
        Stream.concat(
                Stream.of(0.0, 1.0),
                waveform.stream().flatMap(own -> own.axes().get(1).points().stream()))
            .distinct()
            .sorted()
            .toList();
    DoubleUnaryOperator time =
        level ->
            waveform
                .map(
                    own -> {
                      List<Double> slews = own.axes().get(0).points();
                      return own.at(
                          Map.of(
                              Lookup.Variable.SLEW,
                              Math.max(slews.get(0), Math.min(Collections.max(slews), slew)),
                              Lookup.Variable.OTHER,
                              level));
                    })
                .orElse(level / (thresholds.slewEnd() - thresholds.slewStart()));
    double origin = time.applyAsDouble(thresholds.input());
    return new Shape(
        levels.stream().map(level -> time.applyAsDouble(level) - origin).toList(), levels);
  }

  private Convention convention(Shape up, Shape down) {
    List<Double> corners = Stream.concat(up.times().stream(), down.times().stream()).toList();
    double span = 2 * corners.stream().mapToDouble(Math::abs).max().orElseThrow();
    List<Double> times =
        Stream.concat(
                Stream.of(0.0, 1.0),
                corners.stream()
                    .map(time -> Math.rint((time / span + Bench.MIDPOINT) / STEP) * STEP))
            .distinct()
            .sorted()
            .toList();
    Convention found =
        new Convention(1 / span, times, side(up, rise, times, span), side(down, fall, times, span));
    return isUsual(found) ? Convention.USUAL : found;
  }

  private static Convention.Side side(
      Shape shape, Thresholds thresholds, List<Double> times, double span) {
    return new Convention.Side(
        times.stream()
            .map(time -> time == 0 || time == 1 ? time : shape.at((time - Bench.MIDPOINT) * span))
            .toList(),
        thresholds.slewStart(),
        thresholds.output(),
        thresholds.slewEnd());
  }

  private static boolean isUsual(Convention found) {
    return Math.abs(found.slewShare() - Convention.USUAL.slewShare()) < STEP
        && Stream.of(found.rise(), found.fall())
            .allMatch(
                side ->
                    side.slewStart() == Bench.SLEW_START
                        && side.delayEnd() == Bench.MIDPOINT
                        && side.slewEnd() == Bench.SLEW_END
                        && IntStream.range(0, found.times().size())
                            .allMatch(
                                i -> Math.abs(side.input().get(i) - found.times().get(i)) < STEP));
  }
}
