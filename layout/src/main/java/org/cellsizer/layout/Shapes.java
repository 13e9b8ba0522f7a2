package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.layout.gds.GdsElement;
import org.cellsizer.layout.gds.GdsLibrary;
import org.cellsizer.layout.gds.GdsStructure;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * The shapes of a cell with its references flattened, merged layer by layer on the integer grid.
 */
final class Shapes {
  private static final PrecisionModel GRID = new PrecisionModel(1);
  private static final GeometryFactory FACTORY = new GeometryFactory(GRID);
  private static final int MAX_DEPTH = 32;
  private static final int MAX_SHAPES = 200_000;

  /** A text at a point, on the layer with this number. */
  record Label(String text, String layerNumber, Geometry point) {}

  final List<Label> labels = new ArrayList<>();

  /** The layers that references add to. */
  final Set<String> inherited = new HashSet<>();

  private final Map<String, List<Geometry>> byLayer = new HashMap<>();
  private int count;

  Shapes(GdsStructure structure, GdsLibrary library) {
    add(structure, library, new AffineTransformation(), 0);
  }

  private void add(
      GdsStructure structure, GdsLibrary library, AffineTransformation place, int depth) {
    for (GdsElement element : structure.elements()) {
      if (depth > MAX_DEPTH || ++count > MAX_SHAPES) {
        throw new LayoutException("its layout refers to itself, or is too large for a cell");
      }
      switch (element.kind()) {
        case AREA, PATH -> {
          byLayer
              .computeIfAbsent(element.layer(), unused -> new ArrayList<>())
              .add(place.transform(of(element)));
          if (depth > 0) {
            inherited.add(element.layer());
          }
        }
        case TEXT -> {
          if (depth == 0) {
            labels.add(
                new Label(
                    element.text(),
                    number(element.layer()),
                    FACTORY.createPoint(coordinates(element.points())[0])));
          }
        }
        case REFERENCE -> {
          GdsStructure inner =
              library
                  .structure(element.text())
                  .orElseThrow(
                      () ->
                          new LayoutException(
                              "its layout refers to " + element.text() + ", which the file lacks"));
          element
              .placements()
              .limit(MAX_SHAPES)
              .forEach(copy -> add(inner, library, copy.compose(place), depth + 1));
        }
        case NODE -> {
          // A node has no area.
        }
      }
    }
  }

  static String number(String layer) {
    return layer.substring(0, layer.indexOf('/'));
  }

  private static Coordinate[] coordinates(int[] points) {
    return IntStream.range(0, points.length / 2)
        .mapToObj(i -> new Coordinate(points[2 * i], points[2 * i + 1]))
        .toArray(Coordinate[]::new);
  }

  /** The area of a boundary, a box or a path. */
  static Geometry of(GdsElement element) {
    Coordinate[] points = coordinates(element.points());
    if (element.kind() == GdsElement.Kind.AREA) {
      Coordinate[] ring = Arrays.copyOf(points, points.length + 1);
      ring[points.length] = points[0];
      // A boundary reaches its holes through cuts of no width, which makes it no valid polygon.
      Polygon polygon = FACTORY.createPolygon(ring);
      return polygon.isValid() ? polygon : GeometryFixer.fix(polygon);
    }
    if (points.length < 2) {
      return FACTORY.createPolygon();
    }
    points[0] = beyond(points[1], points[0], element.pathExtension(true));
    points[points.length - 1] =
        beyond(points[points.length - 2], points[points.length - 1], element.pathExtension(false));
    return BufferOp.bufferOp(
        FACTORY.createLineString(points),
        element.pathWidth() / 2,
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 5));
  }

  private static Coordinate beyond(Coordinate from, Coordinate end, double extension) {
    double share = from.equals2D(end) ? 0 : extension / from.distance(end);
    return new Coordinate(end.x + share * (end.x - from.x), end.y + share * (end.y - from.y));
  }

  static Geometry of(Box box) {
    return FACTORY.toGeometry(new Envelope(box.left(), box.right(), box.bottom(), box.top()));
  }

  /** All that is on some layers. */
  Geometry on(List<String> layers) {
    return union(
        layers.stream().flatMap(layer -> byLayer.getOrDefault(layer, List.of()).stream()).toList());
  }

  static Geometry union(List<Geometry> parts) {
    List<Geometry> areas = parts.stream().flatMap(part -> pieces(part).stream()).toList();
    return areas.isEmpty() ? FACTORY.createPolygon() : UnaryUnionNG.union(areas, FACTORY, GRID);
  }

  static Geometry common(Geometry first, Geometry second) {
    return OverlayNG.overlay(first, second, OverlayNG.INTERSECTION, GRID);
  }

  static Geometry without(Geometry first, Geometry second) {
    return OverlayNG.overlay(first, second, OverlayNG.DIFFERENCE, GRID);
  }

  /** Its polygons, from left to right. */
  static List<Geometry> pieces(Geometry shapes) {
    List<?> polygons = PolygonExtracter.getPolygons(shapes);
    return polygons.stream()
        .map(Geometry.class::cast)
        .filter(piece -> !piece.isEmpty())
        .sorted(
            Comparator.comparing(
                Shapes::bounds,
                Comparator.comparingInt(Box::left)
                    .thenComparingInt(Box::bottom)
                    .thenComparingInt(Box::right)
                    .thenComparingInt(Box::top)))
        .toList();
  }

  static Box bounds(Geometry shape) {
    Envelope own = shape.getEnvelopeInternal();
    return new Box(
        (int) own.getMinX(), (int) own.getMinY(), (int) own.getMaxX(), (int) own.getMaxY());
  }

  /** Some shapes cut into boxes by vertical lines, each piece from left to right. */
  static List<Box> boxes(Geometry shapes) {
    List<Box> boxes = new ArrayList<>();
    for (Geometry piece : pieces(shapes)) {
      List<Box> edges = horizontalEdges((Polygon) piece);
      int[] cuts =
          edges.stream()
              .flatMapToInt(edge -> IntStream.of(edge.left(), edge.right()))
              .distinct()
              .sorted()
              .toArray();
      for (int i = 0; i + 1 < cuts.length; i++) {
        int left = cuts[i];
        int[] levels =
            edges.stream()
                .filter(edge -> edge.left() <= left && edge.right() > left)
                .mapToInt(Box::top)
                .sorted()
                .toArray();
        for (int k = 0; k + 1 < levels.length; k += 2) {
          boxes.add(new Box(left, levels[k], cuts[i + 1], levels[k + 1]));
        }
      }
    }
    return boxes;
  }

  private static List<Box> horizontalEdges(Polygon polygon) {
    List<Box> edges = new ArrayList<>();
    for (int ring = -1; ring < polygon.getNumInteriorRing(); ring++) {
      Coordinate[] points =
          (ring < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring)).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        if (points[i].x != points[i - 1].x && points[i].y != points[i - 1].y) {
          throw new LayoutException("its layout has a slanted edge, which cannot be resized");
        } else if (points[i].x != points[i - 1].x) {
          edges.add(
              new Box(
                  (int) Math.min(points[i].x, points[i - 1].x),
                  (int) points[i].y,
                  (int) Math.max(points[i].x, points[i - 1].x),
                  (int) points[i].y));
        }
      }
    }
    return edges;
  }

  /** Boundaries that cover a shape: one for each piece without holes, and boxes for any other. */
  static List<GdsElement> boundaries(String layer, Geometry shape) {
    return pieces(shape).stream()
        .flatMap(
            piece ->
                ((Polygon) piece).getNumInteriorRing() > 0
                    ? boxes(piece).stream().map(Box::ring)
                    : Stream.of(
                        Stream.of(DouglasPeuckerSimplifier.simplify(piece, 0).getCoordinates())
                            .flatMapToInt(point -> IntStream.of((int) point.x, (int) point.y))
                            .toArray()))
        .map(ring -> GdsElement.boundary(layer, ring))
        .toList();
  }
}
