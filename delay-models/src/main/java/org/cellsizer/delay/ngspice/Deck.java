package org.cellsizer.delay.ngspice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.external.CircuitText;

/** A circuit and the analyses to run on it. */
public final class Deck extends CircuitText {
  private final List<String> commands = new ArrayList<>();
  private int analysisCount;

  public Deck(String label, Corner corner, Map<DeviceKind, Interval> devices) {
    super(label, corner, devices);
  }

  /** Adds a command that gives no plot. */
  public void command(String command) {
    commands.add(command);
  }

  /** Adds an analysis, whose saved vectors become the next plot. */
  public void analyse(String analysis) {
    commands.addAll(List.of(analysis, "write $results", "destroy all"));
    analysisCount++;
  }

  int analysisCount() {
    return analysisCount;
  }

  /** The whole deck, which runs by itself with {@code ngspice -b}. */
  String text(String rawFile) {
    return lines()
        + ".control\nset filetype=binary\nset appendwrite\nset results="
        + rawFile
        + "\n"
        + String.join("\n", commands)
        + "\nrusage time\n.endc\n.end\n";
  }
}
