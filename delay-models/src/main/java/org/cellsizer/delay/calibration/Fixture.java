package org.cellsizer.delay.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.delay.external.CircuitText;
import org.cellsizer.delay.ngspice.Deck;

/**
 * Devices side by side with an ammeter at each terminal, their voltages being functions of one
 * point number. Measuring at the terminals works for any compact model.
 */
final class Fixture {
  /** The terminals with an ammeter, in the order of a table's charges. */
  static final List<Terminal> METERED = List.of(Terminal.GATE, Terminal.DRAIN, Terminal.SOURCE);

  /** The node that holds the point number. */
  static final String POINT = "v(point)";

  private Fixture() {}

  /**
   * A deck that lacks only the source of the point number, and the analysis.
   *
   * @param voltages an expression for each of {@link #METERED}, as for an NMOS
   */
  static Deck deck(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      List<String> voltages) {
    Deck deck = new Deck(label(subject), subject.corner(), devices(subject, devicesUnderTest));
    for (int i = 0; i < METERED.size(); i++) {
      String name = name(METERED.get(i));
      deck.add(
          "b"
              + name
              + " "
              + name
              + " bulk v="
              + subject.kind().polarity().sign()
              + "*("
              + voltages.get(i)
              + ")");
    }
    addSpecimens(deck, subject, devicesUnderTest);
    deck.command("save " + POINT);
    IntStream.range(0, devicesUnderTest.size())
        .forEach(i -> METERED.forEach(terminal -> deck.command("save " + ammeter(i, terminal))));
    return deck;
  }

  static String label(DeviceAtCorner subject) {
    return "calibrate " + subject.kind().model().name();
  }

  static Map<DeviceKind, Interval> devices(
      DeviceAtCorner subject, List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest) {
    return Map.of(
        subject.kind(),
        devicesUnderTest.stream()
            .map(deviceUnderTest -> Interval.of(deviceUnderTest.width()))
            .reduce(Interval::hull)
            .orElseThrow());
  }

  /** Adds the bulk's source and the devices, on a node with the name of each terminal. */
  static void addSpecimens(
      CircuitText circuit,
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest) {
    // The bulk is on its real rail, for some models leak to node 0 and not to the bulk.
    circuit.add(
        "vbulk bulk 0 "
            + Deck.number(subject.kind().polarity() == Polarity.N ? 0 : subject.corner().vdd()));
    for (int i = 0; i < devicesUnderTest.size(); i++) {
      int device = i;
      for (Terminal terminal : METERED) {
        circuit.add(
            "v"
                + name(terminal)
                + device
                + " "
                + name(terminal)
                + " "
                + name(terminal)
                + device
                + " 0");
      }
      circuit.addTransistor(
          subject.kind(),
          terminal -> terminal == Terminal.BULK ? "bulk" : name(terminal) + device,
          devicesUnderTest.get(i).width(),
          1,
          devicesUnderTest.get(i).diffusion());
    }
  }

  /** The vector with the current into a terminal. */
  static String ammeter(int device, Terminal terminal) {
    return "i(v" + name(terminal) + device + ")";
  }

  /** An expression for a whole number divided by {@code period}, rounded down. */
  static String quotient(String number, int period) {
    return "floor((" + number + "+0.5)/" + period + ")";
  }

  /**
   * An expression that looks a value up by its place in an array. It lists only the places where
   * the values leave a straight line, and beyond the last it stays level. It is rounded, so that a
   * drain and a source at one value have exactly one voltage.
   */
  static String lookUp(String place, int[] values) {
    int last = values.length - 1;
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      return String.valueOf(values[0]);
    }
    return IntStream.rangeClosed(0, last)
        .filter(i -> i == 0 || i == last || values[i - 1] + values[i + 1] != 2 * values[i])
        .mapToObj(i -> i + "," + values[i])
        .collect(
            Collectors.joining(
                ",",
                "floor(0.5+pwl(" + place + ",",
                "," + values.length + "," + values[last] + "))"));
  }

  /** An expression for the voltage at an index of an axis. */
  static String voltage(Axis axis, String index) {
    return "(" + index + "-(" + axis.zero() + "))*(" + Deck.number(axis.step()) + ")";
  }

  static String name(Terminal terminal) {
    return terminal.name().toLowerCase(Locale.ROOT);
  }
}
