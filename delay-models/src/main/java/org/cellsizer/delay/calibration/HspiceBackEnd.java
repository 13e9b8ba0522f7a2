package org.cellsizer.delay.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.delay.external.CircuitText;
import org.cellsizer.delay.hspice.Hspice;
import org.cellsizer.delay.hspice.MeasureFile;
import org.cellsizer.delay.hspice.MeasuredDeck;

/**
 * Measures transistors in HSPICE, through measures alone. One terminal ramps up its axis and down
 * again, once for each voltage of the other two. Conduction is the same both ways and charging is
 * opposite, so half the sum is the steady current, and half the difference the charge.
 */
record HspiceBackEnd(Hspice hspice) implements SimulatorBackEnd {
  /** The time for a step of the axis: short, so that little is conducted beside the charge. */
  private static final double QUICK = 2e-12;

  /** So slow that charging is below the weakest leakage. */
  private static final double SLOW = 1;

  private static final int STEPS_IN_A_STEP = 6;

  /** By device under test and terminal, by row, and by the index on the axis. */
  private record Ramps(Readings<double[][]> currents, Readings<double[][]> charges) {}

  @Override
  public Readings<Staircase.Trace> sweep(
      DeviceAtCorner device,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      Staircase stairs) {
    List<Axis> axes = stairs.axes();
    // Each ramp leaves the terminals before it at the point that is nearest to their rail.
    int[] anchors =
        axes.stream()
            .mapToInt(axis -> Math.max(0, Math.min(axis.count() - 1, axis.zero())))
            .toArray();
    anchors[0] = 0;
    List<Optional<Ramps>> ramps = new ArrayList<>();
    for (int moving = 0; moving < axes.size(); moving++) {
      List<double[]> rows = new ArrayList<>();
      for (int s = 0; s < (moving < 2 ? axes.get(2).count() : 1); s++) {
        for (int d = 0; d < (moving < 1 ? axes.get(1).count() : 1); d++) {
          rows.add(
              new double[] {
                axes.get(0).voltage(0),
                axes.get(1).voltage(moving < 1 ? d : anchors[1]),
                axes.get(2).voltage(s)
              });
        }
      }
      ramps.add(
          axes.get(moving).count() == 1
              ? Optional.empty()
              : Optional.of(ramp(device, devicesUnderTest, moving, axes.get(moving), rows, QUICK)));
    }
    return (copy, terminal) ->
        compose(
            stairs,
            ramps.stream()
                .map(
                    each ->
                        each.map(
                            own ->
                                List.of(
                                    own.currents().of(copy, terminal),
                                    own.charges().of(copy, terminal))))
                .toList(),
            anchors);
  }

  /** A point's charge is that along the source's axis, then the drain's, then the gate's. */
  private static Staircase.Trace compose(
      Staircase stairs, List<Optional<List<double[][]>>> ramps, int[] anchors) {
    List<Axis> axes = stairs.axes();
    Staircase.Trace trace = new Staircase.Trace(stairs.points());
    for (int s = 0; s < axes.get(2).count(); s++) {
      for (int d = 0; d < axes.get(1).count(); d++) {
        for (int g = 0; g < axes.get(0).count(); g++) {
          int[] indices = {g, d, s};
          int[] rows = {s * axes.get(1).count() + d, s, 0};
          for (int axis = axes.size() - 1; axis >= 0; axis--) {
            if (ramps.get(axis).isPresent()) {
              double[] charges = ramps.get(axis).get().get(1)[rows[axis]];
              trace.current[stairs.index(g, d, s)] =
                  ramps.get(axis).get().get(0)[rows[axis]][indices[axis]];
              trace.charge[stairs.index(g, d, s)] +=
                  charges[indices[axis]] - charges[anchors[axis]];
            }
          }
        }
      }
    }
    return trace;
  }

  @Override
  public Readings<double[]> rest(
      DeviceAtCorner device,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      LeakageSweep sweep) {
    Readings<double[][]> currents =
        ramp(
                device,
                devicesUnderTest,
                0,
                Grid.of(device.corner()).restingGate(),
                sweep.rows(),
                SLOW)
            .currents();
    return (copy, terminal) ->
        Arrays.stream(currents.of(copy, terminal)).flatMapToDouble(Arrays::stream).toArray();
  }

  /**
   * A row has a voltage for each of {@link Fixture#METERED}; that of the moving one is not used.
   */
  private Ramps ramp(
      DeviceAtCorner device,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      int moving,
      Axis axis,
      List<double[]> rows,
      double step) {
    int sign = device.kind().polarity().sign();
    // The ramp turns one step beyond either end, where its corners cannot spoil a reading.
    int turn = axis.count() + 1;
    MeasuredDeck deck = deck(device, devicesUnderTest, moving, axis, rows, step);
    BiFunction<String, Integer, String> find =
        (meter, i) -> "find " + meter + " at=" + CircuitText.number(i * step);
    BiFunction<String, Integer, String> integral =
        (meter, i) ->
            "integ "
                + meter
                + " from="
                + CircuitText.number(i * step)
                + " to="
                + CircuitText.number((i + 1) * step);
    for (int copy = 0; copy < devicesUnderTest.size(); copy++) {
      for (Terminal terminal : Fixture.METERED) {
        for (int i = 1; i < 2 * turn; i++) {
          deck.measure(find.apply(Fixture.ammeter(copy, terminal), i));
          if (step == QUICK) {
            deck.measure(integral.apply(Fixture.ammeter(copy, terminal), i));
          }
        }
      }
    }
    MeasureFile file = hspice.run(deck, measures -> measures);
    BiFunction<Integer, String, Double> half =
        (row, definition) -> sign * file.require(row, deck.nameOf(definition)) / 2;
    return new Ramps(
        (copy, terminal) ->
            table(
                rows.size(),
                axis.count(),
                false,
                (row, k) ->
                    half.apply(row, find.apply(Fixture.ammeter(copy, terminal), k + 1))
                        + half.apply(
                            row, find.apply(Fixture.ammeter(copy, terminal), 2 * turn - k - 1))),
        (copy, terminal) ->
            table(
                rows.size(),
                axis.count(),
                true,
                (row, k) ->
                    k == 0
                        ? 0
                        : half.apply(row, integral.apply(Fixture.ammeter(copy, terminal), k))
                            - half.apply(
                                row,
                                integral.apply(
                                    Fixture.ammeter(copy, terminal), 2 * turn - k - 1))));
  }

  private static MeasuredDeck deck(
      DeviceAtCorner device,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      int moving,
      Axis axis,
      List<double[]> rows,
      double step) {
    int sign = device.kind().polarity().sign();
    int turn = axis.count() + 1;
    MeasuredDeck deck =
        new MeasuredDeck(
            Fixture.label(device), device.corner(), Fixture.devices(device, devicesUnderTest));
    List<String> wave =
        IntStream.rangeClosed(0, 2 * turn)
            .mapToObj(
                i ->
                    CircuitText.number(i * step)
                        + " "
                        + CircuitText.number(sign * axis.voltage(Math.min(i, 2 * turn - i) - 1)))
            .toList();
    List<String> parameters =
        Fixture.METERED.stream().map(terminal -> "at_" + Fixture.name(terminal)).toList();
    deck.sweep(
        parameters,
        rows.stream()
            .map(row -> Arrays.stream(row).map(voltage -> sign * voltage).toArray())
            .toList());
    for (int i = 0; i < parameters.size(); i++) {
      String name = Fixture.name(Fixture.METERED.get(i));
      deck.add(
          "vdrive_"
              + name
              + " "
              + name
              + " bulk "
              + (i == moving
                  ? "pwl(" + MeasuredDeck.continued(wave) + ")"
                  : "dc='" + parameters.get(i) + "'"));
    }
    Fixture.addSpecimens(deck, device, devicesUnderTest);
    deck.add(".option method=gear reltol=1e-4 abstol=" + device.currentTolerance() + " itl4=100");
    deck.addTransient(step / STEPS_IN_A_STEP, 2 * turn * step, step / STEPS_IN_A_STEP);
    return deck;
  }

  private static double[][] table(
      int rows, int count, boolean summed, ToDoubleBiFunction<Integer, Integer> entry) {
    double[][] table = new double[rows][count];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < count; k++) {
        table[row][k] = entry.applyAsDouble(row, k) + (summed && k > 0 ? table[row][k - 1] : 0);
      }
    }
    return table;
  }
}
