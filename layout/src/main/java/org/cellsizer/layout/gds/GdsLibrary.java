package org.cellsizer.layout.gds;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A GDSII stream. Whatever is not changed is written with the bytes that it was read from. */
public final class GdsLibrary {
  private final List<GdsRecord> head;
  private final List<GdsStructure> structures;
  private final Map<String, GdsStructure> byName = new HashMap<>();

  GdsLibrary(List<GdsRecord> head, List<GdsStructure> structures) {
    this.head = List.copyOf(head);
    this.structures = List.copyOf(structures);
    structures.forEach(structure -> byName.put(structure.name(), structure));
  }

  /**
   * Reads a stream, which may be gzipped.
   *
   * @param name what messages call it
   * @throws org.cellsizer.core.InputException if it is damaged
   */
  public static GdsLibrary read(String name, byte[] bytes) {
    return new GdsReader(name, bytes).read();
  }

  /** The database unit, in metres. */
  public double unit() {
    return head.stream()
        .filter(record -> record.type == GdsRecord.UNITS)
        .findFirst()
        .orElseThrow()
        .real(1);
  }

  public List<GdsStructure> structures() {
    return structures;
  }

  /** GDSII tells names apart by case and SPICE does not, so the exact spelling comes first. */
  public Optional<GdsStructure> structure(String name) {
    return Optional.ofNullable(byName.get(name))
        .or(() -> structures.stream().filter(own -> own.name().equalsIgnoreCase(name)).findFirst());
  }

  /** The same header with other structures. */
  public GdsLibrary with(List<GdsStructure> others) {
    return new GdsLibrary(head, others);
  }

  /**
   * The structures that one refers to, directly or not, each after those that it refers to itself.
   */
  public List<GdsStructure> below(GdsStructure structure) {
    List<GdsStructure> found = new ArrayList<>();
    addBelow(structure, new HashSet<>(Set.of(structure.name())), found);
    return found;
  }

  private void addBelow(GdsStructure structure, Set<String> seen, List<GdsStructure> found) {
    for (GdsElement element : structure.elements()) {
      GdsStructure inner =
          element.kind() == GdsElement.Kind.REFERENCE ? byName.get(element.text()) : null;
      if (inner != null && seen.add(inner.name())) {
        addBelow(inner, seen, found);
        found.add(inner);
      }
    }
  }

  public byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    head.forEach(record -> record.writeTo(out));
    structures.forEach(structure -> structure.writeTo(out));
    GdsRecord.of(GdsRecord.ENDLIB).writeTo(out);
    return out.toByteArray();
  }
}
