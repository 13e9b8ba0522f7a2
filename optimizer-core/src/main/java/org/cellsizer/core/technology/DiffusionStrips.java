package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Transistor;

/**
 * Which fingers of an extracted cell stand side by side. An extractor gives each of two neighbours
 * half of the region between them, so their junctions pair them up. Ends are numbered: finger i has
 * its drain at 2 i and its source at 2 i + 1.
 */
final class DiffusionStrips {
  /** Two halves of one region differ by less than this share, from rounding. */
  private static final double ALIKE = 0.01;

  private final List<Transistor> fingers;

  /** For each end, the one that it shares a region with; -1 at the end of a strip. */
  private final int[] partners;

  DiffusionStrips(Cell cell) {
    fingers = cell.transistors();
    partners = new int[2 * fingers.size()];
    Arrays.fill(partners, -1);
    List<List<Integer>> pairs = new ArrayList<>();
    for (int first = 0; first < partners.length; first++) {
      for (int second = 0; second < first; second++) {
        if (mayShare(first, second)) {
          pairs.add(List.of(first, second));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> mismatch(pair.get(0), pair.get(1))));
    NetUnion strips = new NetUnion();
    for (List<Integer> pair : pairs) {
      int first = pair.get(0);
      int second = pair.get(1);
      // A strip cannot close into a ring.
      if (partners[first] < 0
          && partners[second] < 0
          && strips.root(first / 2) != strips.root(second / 2)) {
        partners[first] = second;
        partners[second] = first;
        strips.join(first / 2, second / 2);
      }
    }
  }

  /** Whether each transistor is one finger with its junctions. */
  static boolean canRead(Cell cell) {
    return cell.transistors().stream()
        .allMatch(
            each ->
                each.fingerCount() == 1
                    && Stream.of(
                            Diffusion.DRAIN_AREA,
                            Diffusion.SOURCE_AREA,
                            Diffusion.DRAIN_PERIMETER,
                            Diffusion.SOURCE_PERIMETER)
                        .allMatch(
                            part -> each.diffusionAt(each.width()).getOrDefault(part, 0.0) > 0));
  }

  Transistor finger(int end) {
    return fingers.get(end / 2);
  }

  int net(int end) {
    return end % 2 == 0 ? finger(end).drain() : finger(end).source();
  }

  int partner(int end) {
    return partners[end];
  }

  private double size(int end, Diffusion ofDrain, Diffusion ofSource) {
    return finger(end)
        .diffusionAt(finger(end).width())
        .getOrDefault(end % 2 == 0 ? ofDrain : ofSource, 0.0);
  }

  /** From the gate to the end of the strip, or to the middle of a shared region. */
  double length(int end) {
    return size(end, Diffusion.DRAIN_AREA, Diffusion.SOURCE_AREA) / finger(end).width();
  }

  private double perimeter(int end) {
    return size(end, Diffusion.DRAIN_PERIMETER, Diffusion.SOURCE_PERIMETER);
  }

  /** A region of its own has a perimeter of 2 W + 2 l, and half of a shared one W + 2 l. */
  private boolean looksShared(int end) {
    return perimeter(end) < 1.5 * finger(end).width() + 2 * length(end);
  }

  private double mismatch(int first, int second) {
    return Math.abs(perimeter(first) / perimeter(second) - 1);
  }

  /** Beside a wider finger, a narrow one gets more perimeter than it would seem to share. */
  private boolean mayShare(int first, int second) {
    return net(first) == net(second)
        && finger(first).polarity() == finger(second).polarity()
        && (mismatch(first, second) < ALIKE
            ? looksShared(first) || looksShared(second)
            : looksShared(first) && looksShared(second));
  }

  /** From a gate to the end of its strip, on the side of one of its ends. */
  double reach(int end) {
    double distance = length(end);
    for (int next = partners[end]; next >= 0; next = partners[next ^ 1]) {
      distance += length(next) + finger(next).kind().length() + length(next ^ 1);
    }
    return distance;
  }
}
