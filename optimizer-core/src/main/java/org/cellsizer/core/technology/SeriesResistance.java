package org.cellsizer.core.technology;

/**
 * What stands between a wire and the channel of a transistor.
 *
 * @param contact the resistance of one contact to the diffusion
 * @param sheet that of a square of the diffusion
 * @param contactPitch the width of diffusion that each contact takes
 */
public record SeriesResistance(double contact, double sheet, double contactPitch) {
  /** Of as many contacts as a finger holds, which is at least one. */
  double ofContacts(double width) {
    return contact / Math.max(1, Math.round(width / contactPitch));
  }
}
