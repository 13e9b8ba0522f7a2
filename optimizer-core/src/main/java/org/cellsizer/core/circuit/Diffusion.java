package org.cellsizer.core.circuit;

/** The instance parameters that describe a transistor's drain and source regions. */
public enum Diffusion {
  DRAIN_AREA("ad", 2),
  SOURCE_AREA("as", 2),
  DRAIN_PERIMETER("pd", 1),
  SOURCE_PERIMETER("ps", 1),
  DRAIN_SQUARES("nrd", 0),
  SOURCE_SQUARES("nrs", 0);

  private final String parameter;
  private final int dimension;

  Diffusion(String parameter, int dimension) {
    this.parameter = parameter;
    this.dimension = dimension;
  }

  /** The name in SPICE. */
  public String parameter() {
    return parameter;
  }

  /** The power of length that it is measured in. */
  public int dimension() {
    return dimension;
  }
}
