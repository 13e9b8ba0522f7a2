package org.cellsizer.delay.hspice;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.external.CircuitText;

/** A circuit with one transient, of which only {@code .measure} results come back. */
public final class MeasuredDeck extends CircuitText {
  /** The default four digits are too few for differences. */
  private static final String OUTPUT = ".option ingold=2 measdgt=8 numdgt=8 nomod";

  private static final int ITEMS_ON_A_LINE = 4;

  /** The name of each measure, by its definition. */
  private final Map<String, String> measures = new LinkedHashMap<>();

  private int rows = 1;
  private String sweep = "";

  public MeasuredDeck(String label, Corner corner, Map<DeviceKind, Interval> devices) {
    this(label, corner, devices, Set.of());
  }

  MeasuredDeck(
      String label, Corner corner, Map<DeviceKind, Interval> devices, Set<String> otherModels) {
    super(label, corner, devices, otherModels);
    for (DeviceKind kind : devices.keySet()) {
      if (kind.model().form().isCompiled()) {
        throw new InputException(
            kind.model().name()
                + " is the Verilog-A module "
                + kind.model().form().module()
                + " on an N line, which HSPICE does not read; use ngspice with --osdi, or give the"
                + " PDK's models for HSPICE");
      }
    }
    corner.models().readingOptions().forEach(this::add);
    add(OUTPUT);
  }

  /** Items on as many lines as they need, for HSPICE cuts long ones. */
  public static String continued(List<String> items) {
    return Workers.batches(items, ITEMS_ON_A_LINE).stream()
        .map(line -> String.join(" ", line))
        .collect(Collectors.joining("\n+ "));
  }

  /** Adds a measure unless the deck has it, and returns its name. */
  public String measure(String what) {
    return measures.computeIfAbsent(what, unused -> "m" + measures.size());
  }

  /** The name of a measure that was added. */
  public String nameOf(String what) {
    return Objects.requireNonNull(measures.get(what), what);
  }

  /** Has the transient run once for each point, with the parameters at its values. */
  public void sweep(List<String> parameters, List<double[]> points) {
    parameters.forEach(name -> add(".param " + name + "=0"));
    add(".data points " + String.join(" ", parameters));
    points.forEach(
        point ->
            add(
                "+ "
                    + Arrays.stream(point)
                        .mapToObj(CircuitText::number)
                        .collect(Collectors.joining(" "))));
    add(".enddata");
    rows = points.size();
    sweep = " sweep data=points";
  }

  public void addTransient(double step, double window, double longestStep) {
    add(".option delmax=" + number(longestStep));
    add(".tran " + number(step) + " " + number(window) + sweep);
  }

  int rows() {
    return rows;
  }

  List<String> measureNames() {
    return List.copyOf(measures.values());
  }

  String text() {
    return HspiceDialect.of(lines())
        + measures.entrySet().stream()
            .map(measure -> ".measure tran " + measure.getValue() + " " + measure.getKey())
            .collect(Collectors.joining("\n"))
        + "\n.end\n";
  }
}
