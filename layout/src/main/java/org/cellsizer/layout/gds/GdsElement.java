package org.cellsizer.layout.gds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * A boundary, a path, a box, a text, a node or a reference, with all its records as they were read.
 */
public final class GdsElement {
  private static final int REFLECTED = 0x8000;

  /** What it is. */
  public enum Kind {
    /** A boundary or a box. */
    AREA,
    PATH,
    TEXT,
    /** A single one or an array. */
    REFERENCE,
    NODE
  }

  final List<GdsRecord> records;

  GdsElement(List<GdsRecord> records) {
    this.records = List.copyOf(records);
  }

  /**
   * A boundary on a layer like {@code 65/20}, through points given as x, y, x, y and so on, with
   * the first again at the end.
   */
  public static GdsElement boundary(String layer, int... points) {
    String[] numbers = layer.split("/", -1);
    return new GdsElement(
        List.of(
            GdsRecord.of(GdsRecord.BOUNDARY),
            GdsRecord.ofShort(GdsRecord.LAYER, Integer.parseInt(numbers[0])),
            GdsRecord.ofShort(GdsRecord.DATATYPE, Integer.parseInt(numbers[1])),
            GdsRecord.ofIntegers(GdsRecord.XY, points),
            GdsRecord.of(GdsRecord.ENDEL)));
  }

  /** A structure that is mirrored in x, in y or in both, and then moved. */
  public static GdsElement reference(
      String structure, boolean mirrorsX, boolean mirrorsY, int x, int y) {
    List<GdsRecord> records =
        new ArrayList<>(
            List.of(
                GdsRecord.of(GdsRecord.SREF),
                GdsRecord.ofText(GdsRecord.SNAME, structure),
                GdsRecord.ofShort(GdsRecord.STRANS, mirrorsX != mirrorsY ? REFLECTED : 0)));
    if (mirrorsX) {
      records.add(GdsRecord.halfTurn());
    }
    records.addAll(
        List.of(GdsRecord.ofIntegers(GdsRecord.XY, x, y), GdsRecord.of(GdsRecord.ENDEL)));
    return new GdsElement(records);
  }

  private Optional<GdsRecord> find(int type) {
    return records.stream().filter(record -> record.type == type).findFirst();
  }

  private int number(int type) {
    return find(type).map(record -> record.unsignedShort(0)).orElse(0);
  }

  private int length(int type) {
    return find(type).map(record -> record.integers()[0]).orElse(0);
  }

  /** What it lacks, if it lacks anything. */
  Optional<String> fault() {
    int least =
        switch (records.get(0).type) {
          case GdsRecord.BOUNDARY, GdsRecord.BOX -> 4;
          case GdsRecord.AREF -> 3;
          default -> 1;
        };
    if (find(GdsRecord.XY).filter(record -> record.integers().length >= 2 * least).isEmpty()) {
      return Optional.of("an element has too few points");
    }
    boolean lacks =
        kind() == Kind.REFERENCE
            ? find(GdsRecord.SNAME).isEmpty()
                || (records.get(0).type == GdsRecord.AREF && find(GdsRecord.COLROW).isEmpty())
            : find(GdsRecord.LAYER).isEmpty();
    return Optional.of("an element has no layer, or a reference no name or size")
        .filter(unused -> lacks);
  }

  public Kind kind() {
    return switch (records.get(0).type) {
      case GdsRecord.BOUNDARY, GdsRecord.BOX -> Kind.AREA;
      case GdsRecord.PATH -> Kind.PATH;
      case GdsRecord.TEXT -> Kind.TEXT;
      case GdsRecord.NODE -> Kind.NODE;
      default -> Kind.REFERENCE;
    };
  }

  /** With its data type, like {@code 65/20}. */
  public String layer() {
    return number(GdsRecord.LAYER)
        + "/"
        + (number(GdsRecord.DATATYPE) + number(GdsRecord.TEXTTYPE) + number(GdsRecord.BOXTYPE));
  }

  /** As x, y, x, y and so on, in database units. */
  public int[] points() {
    return find(GdsRecord.XY).orElseThrow().integers();
  }

  /** A text's string, or the structure that a reference names. */
  public String text() {
    return find(GdsRecord.STRING).or(() -> find(GdsRecord.SNAME)).map(GdsRecord::text).orElse("");
  }

  public double pathWidth() {
    return Math.abs((double) length(GdsRecord.WIDTH));
  }

  /**
   * How far a path goes beyond its first point, or its last. A round end counts as a square one.
   */
  public double pathExtension(boolean atStart) {
    return switch (number(GdsRecord.PATHTYPE)) {
      case 0 -> 0;
      case 4 -> length(atStart ? GdsRecord.BGNEXTN : GdsRecord.ENDEXTN);
      default -> pathWidth() / 2;
    };
  }

  /** Where a reference puts each copy of its structure. */
  public Stream<AffineTransformation> placements() {
    double scale = find(GdsRecord.MAG).map(record -> record.real(0)).orElse(1.0);
    AffineTransformation turned =
        AffineTransformation.scaleInstance(
                scale, (number(GdsRecord.STRANS) & REFLECTED) == 0 ? scale : -scale)
            .rotate(
                Math.toRadians(find(GdsRecord.ANGLE).map(record -> record.real(0)).orElse(0.0)));
    int[] at = points();
    if (records.get(0).type == GdsRecord.SREF) {
      return Stream.of(turned.translate(at[0], at[1]));
    }
    int columns = number(GdsRecord.COLROW);
    int rows = find(GdsRecord.COLROW).orElseThrow().unsignedShort(1);
    return LongStream.range(0, (long) columns * rows)
        .mapToObj(
            copy -> {
              double column = (double) (copy % columns) / columns;
              double row = (double) Math.floorDiv(copy, columns) / rows;
              return new AffineTransformation(turned)
                  .translate(
                      at[0] + column * (at[2] - at[0]) + row * (at[4] - at[0]),
                      at[1] + column * (at[3] - at[1]) + row * (at[5] - at[1]));
            });
  }
}
