package org.cellsizer.delay;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;

/** The inputs of one transient: a start state, and ramps that add up where they overlap. */
public record Stimulus(CellLogic logic, Bench bench, List<Ramp> ramps) {
  /**
   * The inputs in which two states differ, moving from one to the other.
   *
   * @param stretch its duration over that of the bench's ramp
   */
  public record Ramp(double start, int from, int to, double stretch) {
    public Ramp(double start, int from, int to) {
      this(start, from, to, 1);
    }
  }

  /** The straight part of a ramp between two corners of the bench's convention. */
  public record Piece(int ramp, int corner, double start, double end) {}

  /** The pieces of all ramps; one for each, if the edges are straight. */
  public List<Piece> pieces() {
    List<Double> times = bench.convention().times();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < ramps.size(); i++) {
      Ramp ramp = ramps.get(i);
      for (int corner = 0; corner < times.size() - 1; corner++) {
        pieces.add(
            new Piece(
                i,
                corner,
                ramp.start() + times.get(corner) * duration(ramp),
                ramp.start() + times.get(corner + 1) * duration(ramp)));
      }
    }
    return pieces;
  }

  /** What a piece adds to an input's voltage. */
  public double gain(Piece piece, Pin input) {
    double swing = swing(ramps.get(piece.ramp()), input);
    List<Double> levels = bench.convention().of(swing > 0 ? Edge.RISE : Edge.FALL).input();
    return swing * (levels.get(piece.corner() + 1) - levels.get(piece.corner()));
  }

  public double duration(Ramp ramp) {
    return ramp.stretch() * bench.ramp();
  }

  /** One transition, from time zero. */
  public static Stimulus of(CellLogic logic, Bench bench, Transition transition) {
    return new Stimulus(logic, bench, List.of(new Ramp(0, transition.from(), transition.to())));
  }

  /** Ramps at any times. */
  public static Stimulus of(CellLogic logic, Bench bench, List<InputRamp> ramps) {
    return new Stimulus(
        logic,
        bench,
        ramps.stream()
            .map(
                ramp ->
                    new Ramp(ramp.start(), ramp.from(), ramp.to(), ramp.duration() / bench.ramp()))
            .toList());
  }

  /** The index of the state that it starts in. */
  public int startState() {
    return ramps.get(0).from();
  }

  /** What a ramp adds to an input's voltage. */
  public double swing(Ramp ramp, Pin input) {
    return voltage(ramp.to(), input) - voltage(ramp.from(), input);
  }

  public double voltageAt(double time, Pin input) {
    double voltage = voltage(startState(), input);
    for (Piece piece : pieces()) {
      voltage +=
          gain(piece, input)
              * Math.max(0, Math.min(1, (time - piece.start()) / (piece.end() - piece.start())));
    }
    return voltage;
  }

  private double voltage(int state, Pin input) {
    return logic.states().get(state).level(input.net()) == Level.HIGH
        ? logic.high(input.net(), bench.corner().vdd())
        : 0;
  }

  /** When the last ramp ends. */
  public double end() {
    return ramps.stream().mapToDouble(ramp -> ramp.start() + duration(ramp)).max().orElseThrow();
  }
}
