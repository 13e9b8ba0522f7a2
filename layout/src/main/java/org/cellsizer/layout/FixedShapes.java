package org.cellsizer.layout;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cellsizer.core.layout.DrawingRules;
import org.locationtech.jts.geom.Geometry;

/**
 * The rules in database units, and the shapes of a cell that stay as they are while its diffusions
 * change.
 */
final class FixedShapes {
  final Box outline;
  final List<Box> poly;
  final List<Box> taps;
  final List<Box> wells;
  final List<List<Box>> implants;
  final List<Box> contacts;
  final List<Box> polyContacts;

  /** Each connected piece of the first metal. */
  final List<List<Box>> metal;

  private final Map<DrawingRules.Rule, Integer> lengths = new EnumMap<>(DrawingRules.Rule.class);

  FixedShapes(Shapes shapes, DrawingRules rules, double unit) {
    Function<DrawingRules.Role, Geometry> on = role -> shapes.on(rules.layers(role));
    Geometry border = on.apply(DrawingRules.Role.OUTLINE);
    if (border.isEmpty()) {
      throw new LayoutException(
          "its layout has no outline on layer "
              + String.join(" or ", rules.layers(DrawingRules.Role.OUTLINE)));
    }
    outline = Shapes.bounds(border);
    poly = Shapes.boxes(on.apply(DrawingRules.Role.POLY));
    taps = Shapes.boxes(on.apply(DrawingRules.Role.TAP));
    wells = Shapes.boxes(on.apply(DrawingRules.Role.NWELL));
    implants =
        rules.layers(DrawingRules.Role.IMPLANTS).stream()
            .map(layer -> Shapes.boxes(shapes.on(List.of(layer))))
            .toList();
    contacts =
        Shapes.pieces(on.apply(DrawingRules.Role.CONTACT)).stream().map(Shapes::bounds).toList();
    polyContacts = contacts.stream().filter(contact -> contact.isNear(poly, 0)).toList();
    metal =
        Shapes.pieces(shapes.on(rules.layers(DrawingRules.Role.METALS).subList(0, 1))).stream()
            .map(Shapes::boxes)
            .toList();
    rules
        .lengths()
        .forEach((rule, length) -> lengths.put(rule, (int) Math.ceil(length / unit - 1e-6)));
  }

  int least(DrawingRules.Rule rule) {
    return lengths.getOrDefault(rule, 0);
  }
}
