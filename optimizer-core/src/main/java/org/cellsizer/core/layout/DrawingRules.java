package org.cellsizer.core.layout;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The layers and the design rules of a process, as far as resizing a transistor in place needs
 * them.
 *
 * @param layers the GDSII layers in each role, like {@code 65/20}
 * @param lengths every rule, in metres
 */
public record DrawingRules(Map<Role, List<String>> layers, Map<Rule, Double> lengths) {
  /** What a layer is for. */
  public enum Role {
    DIFFUSION,
    POLY,
    /** From diffusion and poly to the first metal. */
    CONTACT,
    NWELL,
    /** Well and substrate taps, where they have a layer of their own. */
    TAP,
    /** The cell's boundary. */
    OUTLINE,
    /** One that encloses a diffusion has to enclose its growth too. */
    IMPLANTS,
    /** From the bottom up. */
    METALS,
    /** One between each two metals. */
    VIAS;

    /** Its key in a technology file. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A least length. */
  public enum Rule {
    /** The step of all coordinates. */
    MANUFACTURING_GRID,
    DIFFUSION_WIDTH,
    DIFFUSION_SPACING,
    /** Of a drain or a source beyond its gate. */
    DIFFUSION_OVERHANG,
    /** Of a gate beyond its diffusion. */
    POLY_OVERHANG,
    POLY_SPACING,
    POLY_TO_DIFFUSION,
    /** Of a contact by diffusion, on all sides. */
    CONTACT_ENCLOSURE,
    /** The same on two opposite sides. */
    CONTACT_END_ENCLOSURE,
    CONTACT_SPACING,
    /** Of a contact by the first metal, on two opposite sides. */
    METAL_END_ENCLOSURE,
    POLY_CONTACT_TO_N_DIFFUSION,
    POLY_CONTACT_TO_P_DIFFUSION,
    /** Of P diffusion by the N well. */
    WELL_ENCLOSURE,
    /** From N diffusion to the N well. */
    WELL_SPACING,
    IMPLANT_ENCLOSURE,
    /** To the top and the bottom of the cell. */
    DIFFUSION_TO_OUTLINE,
    POLY_TO_OUTLINE;

    /** Its key in a technology file. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public List<String> layers(Role role) {
    return layers.getOrDefault(role, List.of());
  }

  public double length(Rule rule) {
    return Objects.requireNonNull(lengths.get(rule), rule.label());
  }
}
