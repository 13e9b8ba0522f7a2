package org.cellsizer.cells.verilog;

import java.util.List;
import java.util.stream.IntStream;

/** A range of bits like {@code [3:0]}, which may run either way. */
public record BusRange(int first, int last) {
  /** The indices from the first to the last. */
  public List<Integer> bits() {
    return IntStream.rangeClosed(0, Math.abs(last - first))
        .mapToObj(step -> first + step * Integer.signum(last - first))
        .toList();
  }
}
