package org.cellsizer.layout.gds;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One record of a GDSII stream: its type, the type of its data, and that data as it is stored. */
final class GdsRecord {
  static final int HEADER = 0x00;
  static final int UNITS = 0x03;
  static final int ENDLIB = 0x04;
  static final int BGNSTR = 0x05;
  static final int STRNAME = 0x06;
  static final int ENDSTR = 0x07;
  static final int BOUNDARY = 0x08;
  static final int PATH = 0x09;
  static final int SREF = 0x0a;
  static final int AREF = 0x0b;
  static final int TEXT = 0x0c;
  static final int LAYER = 0x0d;
  static final int DATATYPE = 0x0e;
  static final int WIDTH = 0x0f;
  static final int XY = 0x10;
  static final int ENDEL = 0x11;
  static final int SNAME = 0x12;
  static final int COLROW = 0x13;
  static final int NODE = 0x15;
  static final int TEXTTYPE = 0x16;
  static final int STRING = 0x19;
  static final int STRANS = 0x1a;
  static final int MAG = 0x1b;
  static final int ANGLE = 0x1c;
  static final int PATHTYPE = 0x21;
  static final int BOX = 0x2d;
  static final int BOXTYPE = 0x2e;
  static final int BGNEXTN = 0x30;
  static final int ENDEXTN = 0x31;

  private static final int NO_DATA = 0;
  private static final int BITS = 1;
  private static final int SHORTS = 2;
  private static final int INTEGERS = 3;
  private static final int REALS = 5;
  private static final int CHARACTERS = 6;

  final int type;
  private final int dataType;
  private final byte[] data;

  GdsRecord(int type, int dataType, byte[] data) {
    this.type = type;
    this.dataType = dataType;
    this.data = data;
  }

  static GdsRecord of(int type) {
    return new GdsRecord(type, NO_DATA, new byte[0]);
  }

  static GdsRecord ofShort(int type, int value) {
    return new GdsRecord(
        type,
        type == STRANS ? BITS : SHORTS,
        ByteBuffer.allocate(2).putShort((short) value).array());
  }

  static GdsRecord ofIntegers(int type, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return new GdsRecord(type, INTEGERS, bytes.array());
  }

  static GdsRecord ofText(int type, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    return new GdsRecord(type, CHARACTERS, Arrays.copyOf(bytes, bytes.length + bytes.length % 2));
  }

  /** 180 is 0xB4 / 256 x 16^2. */
  static GdsRecord halfTurn() {
    return new GdsRecord(ANGLE, REALS, new byte[] {0x42, (byte) 0xb4, 0, 0, 0, 0, 0, 0});
  }

  /** Whether its data has the size that a reader of its type relies on. */
  boolean isWhole() {
    return switch (type) {
      case LAYER, DATATYPE, TEXTTYPE, BOXTYPE, PATHTYPE, STRANS -> data.length == 2;
      case WIDTH, BGNEXTN, ENDEXTN, COLROW -> data.length == 4;
      case MAG, ANGLE -> data.length == 8;
      case UNITS -> data.length == 16;
      case XY -> data.length > 0 && data.length % 8 == 0;
      default -> true;
    };
  }

  int unsignedShort(int index) {
    return Short.toUnsignedInt(ByteBuffer.wrap(data).getShort(2 * index));
  }

  int[] integers() {
    int[] values = new int[data.length / 4];
    ByteBuffer.wrap(data).asIntBuffer().get(values);
    return values;
  }

  /** A sign, a power of 16 in excess of 64, and a fraction of 56 bits. */
  double real(int index) {
    long bits = ByteBuffer.wrap(data).getLong(8 * index);
    double size =
        Math.scalb((double) (bits & 0xffffffffffffffL), 4 * ((int) (bits >>> 56 & 0x7f) - 64) - 56);
    return bits < 0 ? -size : size;
  }

  String text() {
    return new String(data, StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  void writeTo(ByteArrayOutputStream out) {
    out.writeBytes(
        ByteBuffer.allocate(4)
            .putShort((short) (data.length + 4))
            .put((byte) type)
            .put((byte) dataType)
            .array());
    out.writeBytes(data);
  }
}
