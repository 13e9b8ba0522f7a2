package org.cellsizer.core.circuit;

/** The carrier type of a MOS transistor. */
public enum Polarity {
  N,
  P;

  /** The factor that turns this polarity's voltages, currents and charges into an NMOS's. */
  public int sign() {
    return this == N ? 1 : -1;
  }

  public Polarity opposite() {
    return this == N ? P : N;
  }
}
