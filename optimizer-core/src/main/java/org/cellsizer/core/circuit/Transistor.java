package org.cellsizer.core.circuit;

import java.util.EnumMap;
import java.util.Map;

/**
 * A transistor of a flattened cell. Terminals are indices into the cell's nets.
 *
 * @param name its name in the input, behind the names of its instances: {@code XI0/MP}
 * @param width the width of one finger
 * @param copies how many of it stand in parallel
 */
public record Transistor(
    String name,
    DeviceKind kind,
    int drain,
    int gate,
    int source,
    int bulk,
    double width,
    double copies,
    Map<Diffusion, WidthLaw> diffusion) {

  public Polarity polarity() {
    return kind.polarity();
  }

  /** The number of fingers over all copies. */
  public double fingerCount() {
    return copies * kind.fingers();
  }

  public int net(Terminal terminal) {
    return switch (terminal) {
      case DRAIN -> drain;
      case GATE -> gate;
      case SOURCE -> source;
      case BULK -> bulk;
    };
  }

  /** The same terminals and width with another kind and other junctions. */
  public Transistor with(DeviceKind otherKind, Map<Diffusion, WidthLaw> otherDiffusion) {
    return new Transistor(
        name, otherKind, drain, gate, source, bulk, width, copies, otherDiffusion);
  }

  /** The sizes of its drain and source at a finger width. */
  public Map<Diffusion, Double> diffusionAt(double fingerWidth) {
    Map<Diffusion, Double> sizes = new EnumMap<>(Diffusion.class);
    diffusion.forEach((part, law) -> sizes.put(part, law.at(fingerWidth)));
    return sizes;
  }
}
