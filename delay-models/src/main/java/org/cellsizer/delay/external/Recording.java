package org.cellsizer.delay.external;

import org.cellsizer.delay.Observation;

/** What a simulator gives back of one {@link Analysis}. A source is named by the net it drives. */
public interface Recording extends Observation {
  /** Stands for the main supply. */
  int SUPPLY = -1;

  /** The same as far as it can be cut off at a time. */
  Recording until(double end);

  /** An output's voltage at one of the analysis' instants. */
  double voltageAt(int net, double instant);

  /** What a source delivers from the start up to a time. */
  double charge(int source, double end);

  /** What a source delivers at rest in the first state. */
  double restingCurrent(int source);

  /** A ratioed net's voltage at rest in the first state. */
  double restingVoltage(int net);
}
