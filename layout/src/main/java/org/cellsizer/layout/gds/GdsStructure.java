package org.cellsizer.layout.gds;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** A named cell of a GDSII library. */
public final class GdsStructure {
  /** Its dates, its name, and whatever else stands before its elements. */
  private final List<GdsRecord> head;

  private final List<GdsElement> elements;

  GdsStructure(List<GdsRecord> head, List<GdsElement> elements) {
    this.head = List.copyOf(head);
    this.elements = List.copyOf(elements);
  }

  public String name() {
    return head.get(1).text();
  }

  public List<GdsElement> elements() {
    return elements;
  }

  public GdsStructure named(String name) {
    List<GdsRecord> renamed = new ArrayList<>(head);
    renamed.set(1, name.equals(name()) ? head.get(1) : GdsRecord.ofText(GdsRecord.STRNAME, name));
    return new GdsStructure(renamed, elements);
  }

  public GdsStructure with(List<GdsElement> others) {
    return new GdsStructure(head, others);
  }

  void writeTo(ByteArrayOutputStream out) {
    head.forEach(record -> record.writeTo(out));
    elements.forEach(element -> element.records.forEach(record -> record.writeTo(out)));
    GdsRecord.of(GdsRecord.ENDSTR).writeTo(out);
  }
}
