package org.cellsizer.layout.gds;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.cellsizer.core.InputException;

/** Parses a GDSII stream, and refuses one that is damaged with the byte at which it is. */
final class GdsReader {
  private static final int MAX_BYTES = 1 << 28;
  private static final Set<Integer> ELEMENTS =
      Set.of(
          GdsRecord.BOUNDARY,
          GdsRecord.PATH,
          GdsRecord.SREF,
          GdsRecord.AREF,
          GdsRecord.TEXT,
          GdsRecord.NODE,
          GdsRecord.BOX);
  private static final Set<Integer> BRACKETS =
      Set.of(GdsRecord.BGNSTR, GdsRecord.ENDSTR, GdsRecord.ENDLIB, GdsRecord.ENDEL);

  private final String name;
  private final ByteBuffer bytes;
  private int start;

  GdsReader(String name, byte[] stored) {
    this.name = name;
    bytes =
        ByteBuffer.wrap(
            stored.length > 1 && stored[0] == 0x1f && stored[1] == (byte) 0x8b
                ? unpacked(name, stored)
                : stored);
  }

  private static byte[] unpacked(String name, byte[] stored) {
    try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(stored))) {
      byte[] plain = in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw new InputException(
            name + " unpacks to more than 256 MiB; give a file with the cells alone");
      }
      return plain;
    } catch (IOException e) {
      throw new InputException(name + ": its gzip compression is damaged; get the file again", e);
    }
  }

  GdsLibrary read() {
    if (bytes.remaining() < 4 || bytes.getInt(0) != 0x00060002) {
      throw new InputException(
          name + " is not GDSII; give the cells' layouts as a GDSII stream, plain or gzipped");
    }
    List<GdsRecord> head = new ArrayList<>();
    GdsRecord record = until(head);
    if (head.stream().noneMatch(own -> own.type == GdsRecord.UNITS)
        || head.stream()
            .anyMatch(
                own ->
                    own.type == GdsRecord.UNITS && !(own.real(1) > 1e-13 && own.real(1) < 1e-6))) {
      throw fault("the header has no plausible units");
    }
    Map<String, GdsStructure> structures = new LinkedHashMap<>();
    for (; record.type == GdsRecord.BGNSTR; record = next()) {
      GdsStructure structure = structure(record);
      if (structures.put(structure.name(), structure) != null) {
        throw fault("there are two structures named " + structure.name());
      }
    }
    require(record, GdsRecord.ENDLIB);
    return new GdsLibrary(head, List.copyOf(structures.values()));
  }

  private GdsStructure structure(GdsRecord first) {
    List<GdsRecord> head = new ArrayList<>(List.of(first, require(next(), GdsRecord.STRNAME)));
    List<GdsElement> elements = new ArrayList<>();
    GdsRecord record = until(head);
    for (; ELEMENTS.contains(record.type); record = next()) {
      List<GdsRecord> own = new ArrayList<>(List.of(record));
      GdsRecord last = until(own);
      own.add(require(last, GdsRecord.ENDEL));
      GdsElement element = new GdsElement(own);
      element
          .fault()
          .ifPresent(
              what -> {
                throw fault(what);
              });
      elements.add(element);
    }
    require(record, GdsRecord.ENDSTR);
    return new GdsStructure(head, elements);
  }

  /** Adds records to a list, and returns the first that begins or ends anything. */
  private GdsRecord until(List<GdsRecord> taken) {
    GdsRecord record = next();
    for (; !ELEMENTS.contains(record.type) && !BRACKETS.contains(record.type); record = next()) {
      taken.add(record);
    }
    return record;
  }

  private GdsRecord require(GdsRecord record, int type) {
    if (record.type != type) {
      throw fault(
          "a record of type " + record.type + " stands where one of type " + type + " belongs");
    }
    return record;
  }

  private GdsRecord next() {
    start = bytes.position();
    int length = bytes.remaining() < 4 ? Integer.MAX_VALUE : Short.toUnsignedInt(bytes.getShort());
    if (length < 4 || length - 2 > bytes.remaining()) {
      throw fault(length < 4 ? "a record has no length" : "the file is cut off");
    }
    int type = Byte.toUnsignedInt(bytes.get());
    int dataType = Byte.toUnsignedInt(bytes.get());
    byte[] data = new byte[length - 4];
    bytes.get(data);
    GdsRecord record = new GdsRecord(type, dataType, data);
    if (!record.isWhole()) {
      throw fault("a record of type " + type + " has the wrong size");
    }
    return record;
  }

  private InputException fault(String what) {
    return new InputException(
        name + ": byte " + start + ": " + what + "; write the file again from the layout editor");
  }
}
