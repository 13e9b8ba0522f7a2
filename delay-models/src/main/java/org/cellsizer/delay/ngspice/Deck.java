package org.cellsizer.delay.ngspice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.external.CircuitText;

/** A circuit and the analyses to run on it. */
public final class Deck extends CircuitText {
  private static final Pattern HSPICE_OPTION =
      Pattern.compile("\\n\\.option (geoshrink|scalm|defp[ds]|defnr[ds])=(.*)");

  private final List<String> commands = new ArrayList<>();
  private final Corner corner;
  private final Map<DeviceKind, Interval> devices;
  private int analysisCount;

  public Deck(String label, Corner corner, Map<DeviceKind, Interval> devices) {
    this(label, corner, devices, Set.of());
  }

  Deck(String label, Corner corner, Map<DeviceKind, Interval> devices, Set<String> otherModels) {
    super(label, corner, devices, otherModels);
    this.corner = corner;
    this.devices = devices;
    Matcher option = HSPICE_OPTION.matcher(lines());
    while (option.find()) {
      if (!option.group(2).matches(option.group(1).startsWith("def") ? "0\\.?0*" : "1\\.?0*")) {
        throw new InputException(
            "the models set "
                + option.group().strip()
                + ", which changes every transistor and which ngspice ignores; use --simulator"
                + " hspice, or models that are made for ngspice");
      }
    }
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

  Corner corner() {
    return corner;
  }

  Map<DeviceKind, Interval> devices() {
    return devices;
  }

  /** The whole deck, which runs by itself with {@code ngspice -b}. */
  String text(String rawFile) {
    return text(rawFile, UnaryOperator.identity(), List.of());
  }

  /** The same in a dialect, and with compiled models that are loaded before the circuit is read. */
  String text(String rawFile, UnaryOperator<String> dialect, List<String> osdiFiles) {
    return dialect.apply(lines())
        + ".control\n"
        + osdiFiles.stream().map(file -> "pre_osdi " + file + "\n").collect(Collectors.joining())
        + "set filetype=binary\nset appendwrite\nset results="
        + rawFile
        + "\n"
        + String.join("\n", commands)
        + "\nrusage time\n.endc\n.end\n";
  }
}
