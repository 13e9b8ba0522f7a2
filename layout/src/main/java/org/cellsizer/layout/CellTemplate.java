package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.DrawingRules;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.WidthRules;
import org.cellsizer.layout.gds.GdsElement;
import org.cellsizer.layout.gds.GdsLibrary;
import org.cellsizer.layout.gds.GdsStructure;
import org.locationtech.jts.geom.Geometry;

/**
 * A drawn cell that is matched to its netlist, and can be redrawn with other widths. It is
 * thread-safe.
 */
public final class CellTemplate {
  /**
   * A cell's layout in boxes, for a picture.
   *
   * @param layers diffusion, poly, the first metal and contacts
   */
  public record Picture(Box outline, List<List<Box>> layers) {}

  private final GdsLibrary library;
  private final GdsStructure structure;
  private final DrawingRules rules;
  private final Cell cell;
  private final FixedShapes around;

  /** The netlist's transistor for each finger of the layout. */
  private final int[] owners;

  private final List<StripEditor> strips = new ArrayList<>();

  /**
   * Finds a cell's transistors in its layout.
   *
   * @throws LayoutException if the layout is not that of the netlist, or cannot be edited
   */
  public CellTemplate(Cell cell, GdsStructure structure, GdsLibrary library, DrawingRules rules) {
    this.cell = cell;
    this.structure = structure;
    this.library = library;
    this.rules = rules;
    Shapes shapes = new Shapes(structure, library);
    Connectivity found = new Connectivity(shapes, rules, library.unit());
    Fingers netlist = Fingers.of(cell);
    owners =
        Match.of(netlist, found.fingers).fingers().stream()
            .mapToInt(finger -> netlist.all().get(finger).owner())
            .toArray();
    if (Stream.of(DrawingRules.Role.DIFFUSION, DrawingRules.Role.CONTACT)
        .flatMap(role -> rules.layers(role).stream())
        .anyMatch(shapes.inherited::contains)) {
      throw new LayoutException(
          "its layout has diffusion or contacts in other structures; flatten it");
    }
    around = new FixedShapes(shapes, rules, library.unit());
    List<List<Box>> pieces =
        Shapes.pieces(shapes.on(rules.layers(DrawingRules.Role.DIFFUSION))).stream()
            .map(Shapes::boxes)
            .toList();
    for (List<Box> slabs : pieces) {
      List<Integer> fingers =
          IntStream.range(0, owners.length)
              .filter(i -> found.channels.get(i).isNear(slabs, 0))
              .boxed()
              .toList();
      boolean isPlain =
          IntStream.range(1, slabs.size())
                  .allMatch(i -> slabs.get(i).left() == slabs.get(i - 1).right())
              && fingers.stream().allMatch(found.upright::get)
              && slabs.stream().noneMatch(slab -> slab.isNear(around.taps, 1));
      if (isPlain && !fingers.isEmpty()) {
        Strip strip =
            new Strip(
                slabs,
                fingers,
                fingers.stream().map(found.channels::get).toList(),
                found.fingers.all().get(fingers.get(0)).polarity() == Polarity.P,
                around);
        strips.add(
            new StripEditor(
                strip,
                pieces.stream()
                    .filter(other -> !other.equals(slabs))
                    .flatMap(List::stream)
                    .toList()));
      }
    }
  }

  public GdsStructure structure() {
    return structure;
  }

  public Box outline() {
    return around.outline;
  }

  private int units(double length) {
    return (int) Math.round(length / library.unit());
  }

  private int owner(StripEditor editor, int gate) {
    return owners[editor.strip.fingers().get(gate)];
  }

  /**
   * Some rules, narrowed to what can be drawn: bounds for each transistor, and ties between
   * neighbours that have to keep one width. A transistor on a diffusion that cannot be edited is
   * frozen.
   */
  public LayoutRules constrain(LayoutRules given, WidthRules widths) {
    Map<Integer, List<Interval>> ranges = new TreeMap<>();
    List<LayoutRules.Ratio> ties = new ArrayList<>(given.ratios());
    IntFunction<Glob> name = transistor -> new Glob(cell.transistors().get(transistor).name());
    for (StripEditor editor : strips) {
      for (int run = 0; run < editor.runs.size(); run++) {
        Interval range = range(editor, run, widths);
        int leader = owner(editor, editor.runs.get(run).get(0));
        for (int gate : editor.runs.get(run)) {
          ranges.computeIfAbsent(owner(editor, gate), unused -> new ArrayList<>()).add(range);
          ties.add(new LayoutRules.Ratio(name.apply(owner(editor, gate)), name.apply(leader), 1));
        }
      }
    }
    List<Glob> frozen = new ArrayList<>(given.frozen());
    List<LayoutRules.Bounds> bounds = new ArrayList<>();
    for (int i = 0; i < cell.transistors().size(); i++) {
      Transistor transistor = cell.transistors().get(i);
      List<Interval> own = new ArrayList<>(ranges.getOrDefault(i, List.of()));
      if (own.size() < Math.round(transistor.fingerCount())) {
        frozen.add(name.apply(i));
      } else {
        given.bounds().stream()
            .filter(stated -> stated.transistors().matches(transistor.name()))
            .reduce((earlier, later) -> later)
            .ifPresent(stated -> own.add(stated.widths()));
        bounds.add(
            new LayoutRules.Bounds(
                name.apply(i),
                new Interval(
                    own.stream().mapToDouble(Interval::min).max().orElseThrow(),
                    own.stream().mapToDouble(Interval::max).min().orElseThrow())));
      }
    }
    ties.removeIf(tie -> tie.followers().equals(tie.leader()));
    return new LayoutRules(given.keepFootprint(), frozen, ties, bounds);
  }

  /**
   * Of two runs with a step between them that is too short to be turned round, the narrower one may
   * not grow.
   */
  private Interval range(StripEditor editor, int run, WidthRules widths) {
    int own = editor.height(run);
    int least = Math.min(own, units(widths.bounds().min()));
    int most = Math.max(own, Math.min(units(widths.bounds().max()), around.outline.height()));
    List<Integer> gates = editor.runs.get(run);
    for (int other : new int[] {run - 1, run + 1}) {
      if (other >= 0
          && other < editor.runs.size()
          && editor.strip.isCloseToNext(
              other < run ? gates.get(0) - 1 : gates.get(gates.size() - 1))) {
        least = editor.height(other) <= own ? Math.max(least, editor.height(other)) : least;
        most = editor.height(other) >= own ? own : most;
      }
    }
    int step = Math.max(1, units(widths.grid()));
    return new Interval(
        editor.reach(run, least, step) * library.unit(),
        editor.reach(run, most, step) * library.unit());
  }

  /**
   * The layout with a finger width for each of the netlist's transistors. Only diffusion, contacts
   * and the ends of gates change.
   *
   * @throws LayoutException if the widths cannot be drawn together
   */
  public GdsStructure draw(double[] widths) {
    List<StripDrawing> changed = new ArrayList<>();
    for (StripEditor editor : strips) {
      int[] heights =
          editor.runs.stream().mapToInt(run -> units(widths[owner(editor, run.get(0))])).toArray();
      if (IntStream.range(0, heights.length).anyMatch(run -> heights[run] != editor.height(run))) {
        changed.add(editor.draw(heights));
      }
    }
    changed.stream()
        .flatMap(drawing -> drawing.faults.stream())
        .findFirst()
        .ifPresent(
            fault -> {
              throw new LayoutException(
                  "its layout cannot be drawn at these widths, for " + fault.rule());
            });
    GdsStructure drawn = changed.isEmpty() ? structure : redrawn(changed);
    Match.of(
        Fingers.of(cell, widths),
        new Connectivity(new Shapes(drawn, library), rules, library.unit()).fingers);
    return drawn;
  }

  private GdsStructure redrawn(List<StripDrawing> changed) {
    List<GdsElement> elements = new ArrayList<>(structure.elements());
    Function<Function<StripDrawing, List<Box>>, List<Box>> all =
        part -> changed.stream().flatMap(drawing -> part.apply(drawing).stream()).toList();
    replace(
        elements,
        DrawingRules.Role.DIFFUSION,
        all.apply(drawing -> drawing.strip.slabs()),
        all.apply(drawing -> drawing.diffusion));
    replace(
        elements,
        DrawingRules.Role.CONTACT,
        all.apply(drawing -> drawing.contacts.removed),
        all.apply(drawing -> drawing.contacts.added));
    replace(elements, DrawingRules.Role.POLY, List.of(), all.apply(drawing -> drawing.gateEnds));
    return structure.with(elements);
  }

  /**
   * Cuts some boxes out of the elements in a role, and adds others. Elements that the cut does not
   * touch stay as they are.
   */
  private void replace(
      List<GdsElement> elements, DrawingRules.Role role, List<Box> removed, List<Box> added) {
    Geometry cut = Shapes.union(removed.stream().map(Shapes::of).toList());
    List<Geometry> rest = new ArrayList<>(added.stream().map(Shapes::of).toList());
    for (Iterator<GdsElement> each = elements.iterator(); each.hasNext(); ) {
      GdsElement element = each.next();
      if ((element.kind() == GdsElement.Kind.AREA || element.kind() == GdsElement.Kind.PATH)
          && rules.layers(role).contains(element.layer())
          && Shapes.bounds(Shapes.of(element)).isNear(removed, 0)
          && Shapes.common(Shapes.of(element), cut).getArea() > 0) {
        each.remove();
        rest.add(Shapes.without(Shapes.of(element), cut));
      }
    }
    elements.addAll(Shapes.boundaries(rules.layers(role).get(0), Shapes.union(rest)));
  }

  /** A picture of this cell's layout, or of one that was drawn from it. */
  public Picture picture(GdsStructure drawn) {
    Shapes shapes = new Shapes(drawn, library);
    return new Picture(
        around.outline,
        Stream.of(
                rules.layers(DrawingRules.Role.DIFFUSION),
                rules.layers(DrawingRules.Role.POLY),
                rules.layers(DrawingRules.Role.METALS).subList(0, 1),
                rules.layers(DrawingRules.Role.CONTACT))
            .map(layers -> Shapes.boxes(shapes.on(layers)))
            .toList());
  }
}
