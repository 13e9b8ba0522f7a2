package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.layout.DrawingRules;
import org.locationtech.jts.geom.Geometry;

/** The transistors of a drawn cell, and the nets that join them. */
final class Connectivity {
  /** The channel of each finger. */
  final List<Box> channels = new ArrayList<>();

  /** The fingers whose current flows from left to right, through a rectangle. */
  final BitSet upright = new BitSet();

  final Fingers fingers;

  /** The shapes that conduct; a net is named by the index of one of them. */
  private final List<Geometry> conductors = new ArrayList<>();

  private final NetUnion nets = new NetUnion();

  Connectivity(Shapes shapes, DrawingRules rules, double unit) {
    Geometry diffusion = shapes.on(rules.layers(DrawingRules.Role.DIFFUSION));
    Geometry poly = shapes.on(rules.layers(DrawingRules.Role.POLY));
    List<Integer> regions = add(Shapes.without(diffusion, poly));
    List<Integer> gates = add(poly);
    List<Integer> below = Stream.concat(regions.stream(), gates.stream()).toList();
    Map<String, Integer> named = new TreeMap<>();
    List<String> metals = rules.layers(DrawingRules.Role.METALS);
    for (int level = 0; level < metals.size(); level++) {
      List<Integer> metal = add(shapes.on(metals.subList(level, level + 1)));
      for (Geometry cut :
          Shapes.pieces(
              shapes.on(
                  level == 0
                      ? rules.layers(DrawingRules.Role.CONTACT)
                      : rules.layers(DrawingRules.Role.VIAS).subList(level - 1, level)))) {
        List<Integer> joined =
            at(cut.getCentroid(), Stream.concat(below.stream(), metal.stream()).toList());
        joined.forEach(shape -> nets.join(shape, joined.get(0)));
      }
      for (Shapes.Label label : shapes.labels) {
        if (label.layerNumber().equals(Shapes.number(metals.get(level)))) {
          // Pieces of one pin, like the rails of a tall cell, are joined outside the cell.
          at(label.point(), metal)
              .forEach(
                  shape ->
                      nets.join(
                          shape,
                          named.computeIfAbsent(
                              label.text().toLowerCase(Locale.ROOT), unused -> shape)));
        }
      }
      below = metal;
    }
    Geometry well = shapes.on(rules.layers(DrawingRules.Role.NWELL));
    List<Fingers.Finger> all = new ArrayList<>();
    for (Geometry channel : Shapes.pieces(Shapes.common(diffusion, poly))) {
      all.add(finger(all.size(), channel, regions, gates, well, unit));
    }
    named.replaceAll((name, shape) -> nets.root(shape));
    fingers = new Fingers(all, named);
  }

  private List<Integer> add(Geometry layer) {
    int first = conductors.size();
    conductors.addAll(Shapes.pieces(layer));
    return IntStream.range(first, conductors.size()).boxed().toList();
  }

  private List<Integer> at(Geometry place, List<Integer> among) {
    return among.stream().filter(shape -> conductors.get(shape).intersects(place)).toList();
  }

  private Fingers.Finger finger(
      int index,
      Geometry channel,
      List<Integer> regions,
      List<Integer> gates,
      Geometry well,
      double unit) {
    List<Integer> ends = at(channel, regions);
    if (ends.size() != 2) {
      throw new LayoutException("a gate of its layout does not lie between a drain and a source");
    }
    Box box = Shapes.bounds(channel);
    double width =
        ends.stream()
                .mapToDouble(
                    end ->
                        Shapes.common(channel.getBoundary(), conductors.get(end).getBoundary())
                            .getLength())
                .sum()
            / 2;
    channels.add(box);
    upright.set(
        index,
        channel.getArea() == (double) box.width() * box.height()
            && width == box.height()
            && ends.stream()
                .allMatch(end -> conductors.get(end).intersects(Shapes.of(box.grown(1, -1)))));
    Geometry inside = channel.getInteriorPoint();
    return new Fingers.Finger(
        index,
        well.intersects(inside) ? Polarity.P : Polarity.N,
        nets.root(at(inside, gates).get(0)),
        nets.root(ends.get(0)),
        nets.root(ends.get(1)),
        Fingers.nanometres(unit * channel.getArea() / width),
        Fingers.nanometres(unit * width));
  }
}
