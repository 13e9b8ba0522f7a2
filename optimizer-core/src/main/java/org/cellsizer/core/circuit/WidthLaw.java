package org.cellsizer.core.circuit;

/** How a diffusion parameter follows the finger width w: constant + slope w + inverse / w. */
public record WidthLaw(double constant, double slope, double inverse) {
  /** Zero at every width. */
  public static final WidthLaw ZERO = new WidthLaw(0, 0, 0);

  public double at(double width) {
    return constant + slope * width + inverse / width;
  }

  public double slopeAt(double width) {
    return slope - inverse / (width * width);
  }

  public WidthLaw times(double factor) {
    return new WidthLaw(constant * factor, slope * factor, inverse * factor);
  }
}
