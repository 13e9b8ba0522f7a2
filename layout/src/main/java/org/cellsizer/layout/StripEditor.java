package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.layout.DrawingRules;

/** Chooses where in its row each resized channel of a strip lies. */
final class StripEditor {
  /** Between the two ends of its range, a channel is tried at so many places. */
  private static final int PLACES = 8;

  private static final int PASSES = 3;

  final Strip strip;
  final List<List<Integer>> runs;
  private final List<Box> otherDiffusion;

  /** What the vendor's own drawing breaks, as this sees it, is no fault of a new one. */
  private final Set<StripDrawing.Fault> given;

  StripEditor(Strip strip, List<Box> otherDiffusion) {
    this.strip = strip;
    this.otherDiffusion = otherDiffusion;
    runs = strip.runs();
    given = new StripDrawing(strip, strip.channels(), otherDiffusion).faults;
  }

  int height(int run) {
    return strip.channels().get(runs.get(run).get(0)).height();
  }

  /** The best drawing with these heights of the runs; it may have faults. */
  StripDrawing draw(int[] heights) {
    List<Box> channels = new ArrayList<>(strip.channels());
    List<Integer> changed =
        IntStream.range(0, heights.length)
            .filter(run -> heights[run] != height(run))
            .boxed()
            .toList();
    // Each starts where it would be best alone, and then gives way to its neighbours.
    for (int run : changed) {
      StripDrawing alone = best(strip.channels(), run, heights[run]);
      runs.get(run).forEach(gate -> channels.set(gate, alone.channels.get(gate)));
    }
    StripDrawing drawing = drawing(channels);
    for (int pass = 0;
        pass < PASSES && changed.size() > 1 && (pass == 0 || !drawing.faults.isEmpty());
        pass++) {
      for (int run : changed) {
        drawing = best(drawing.channels, run, heights[run]);
      }
    }
    return drawing;
  }

  private StripDrawing drawing(List<Box> channels) {
    StripDrawing drawing = new StripDrawing(strip, channels, otherDiffusion);
    drawing.faults.removeAll(given);
    return drawing;
  }

  /** The fewest faults count first, then the fewest lost contacts, and then the fewest corners. */
  private StripDrawing best(List<Box> channels, int run, int height) {
    return placed(channels, run, height)
        .min(
            Comparator.<StripDrawing>comparingInt(own -> own.faults.size())
                .thenComparingInt(own -> own.contacts.removed.size())
                .thenComparingInt(own -> own.diffusion.size()))
        .orElseThrow();
  }

  private Stream<StripDrawing> placed(List<Box> channels, int run, int height) {
    List<Integer> gates = runs.get(run);
    Box old = strip.channels().get(gates.get(0));
    int grid = strip.around().least(DrawingRules.Rule.MANUFACTURING_GRID);
    int travel = old.height() - height;
    IntStream flush =
        IntStream.of(gates.get(0) - 1, gates.get(gates.size() - 1) + 1)
            .filter(gate -> gate >= 0 && gate < channels.size())
            .mapToObj(channels::get)
            .flatMapToInt(other -> IntStream.of(other.bottom(), other.top() - height));
    IntStream between =
        IntStream.range(1, PLACES)
            .map(place -> old.bottom() + travel * place / PLACES / grid * grid);
    IntStream present =
        IntStream.of(channels.get(gates.get(0)).bottom(), old.bottom(), old.bottom() + travel);
    return Stream.of(present, flush, between)
        .flatMapToInt(some -> some)
        .filter(
            bottom ->
                bottom >= old.bottom() + Math.min(0, travel)
                    && bottom <= old.bottom() + Math.max(0, travel))
        .distinct()
        .mapToObj(
            bottom -> {
              List<Box> others = new ArrayList<>(channels);
              gates.forEach(
                  gate -> others.set(gate, others.get(gate).between(bottom, bottom + height)));
              return drawing(others);
            });
  }

  /**
   * The farthest height on the way from a run's own to another that can be drawn while the other
   * runs stay.
   */
  int reach(int run, int limit, int step) {
    int direction = Integer.signum(limit - height(run));
    int good = 0;
    int bad = Math.abs(limit - height(run)) / step + 1;
    // Most runs can narrow all the way or not grow at all, so the two ends come first.
    for (int trial = direction < 0 ? bad - 1 : 1; bad - good > 1; trial = (good + bad) / 2) {
      if (placed(strip.channels(), run, height(run) + direction * trial * step)
          .anyMatch(drawing -> drawing.faults.isEmpty())) {
        good = trial;
      } else {
        bad = trial;
      }
    }
    return height(run) + direction * good * step;
  }
}
