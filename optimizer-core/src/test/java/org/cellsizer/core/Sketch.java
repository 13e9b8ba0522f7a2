package org.cellsizer.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.layout.RowGeometry;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;

/** A small cell with one input arc, written as lines of "polarity drain gate source width/um". */
public final class Sketch {
  public static final double LENGTH = 0.15e-6;
  public static final RowGeometry ROW = new RowGeometry(0.5e-6, 3e-6, 0.5e-6, LENGTH, 0.6e-6, 1e-6);
  public static final String INVERTER = "n Y A VSS 0.6, p Y A VDD 1";
  public static final String NAND2 = "n Y A m 0.6, n m B VSS 0.6, p Y A VDD 1, p Y B VDD 1";

  private final List<String> nets = new ArrayList<>(List.of("VDD", "VSS", "A", "Y"));
  private final List<Transistor> transistors = new ArrayList<>();

  /** A sixth word on a line is the length in micrometres. */
  public Sketch(String lines) {
    for (String line : lines.split(",")) {
      String[] words = line.strip().split(" ");
      Polarity polarity = words[0].equals("p") ? Polarity.P : Polarity.N;
      DeviceModel model =
          new DeviceModel(
              words[0], polarity, false, 1, List.of(Terminal.values()), Set.of(), List.of());
      double length = words.length > 5 ? Double.parseDouble(words[5]) * 1e-6 : LENGTH;
      transistors.add(
          new Transistor(
              "M" + transistors.size(),
              new DeviceKind(model, length, 1, false, new TreeMap<>()),
              net(words[1]),
              net(words[2]),
              net(words[3]),
              polarity == Polarity.P ? 0 : 1,
              Double.parseDouble(words[4]) * 1e-6,
              1,
              Map.of()));
    }
  }

  public int net(String name) {
    if (!nets.contains(name)) {
      nets.add(name);
    }
    return nets.indexOf(name);
  }

  public Cell cell() {
    return new Cell(
        "sketch",
        new SourceLocation("sketch", 1),
        nets.stream().map(List::of).toList(),
        List.of(),
        Set.of(),
        Set.of(),
        transistors,
        List.of(),
        List.of());
  }

  public List<NetRole> roles() {
    return nets.stream()
        .map(
            name ->
                switch (name) {
                  case "VDD" -> NetRole.SUPPLY;
                  case "VSS" -> NetRole.GROUND;
                  case "A", "B", "C" -> NetRole.INPUT;
                  case "Y" -> NetRole.OUTPUT;
                  default -> NetRole.INTERNAL;
                })
        .toList();
  }

  /** The cell in {@link #ROW}, with widths from 0.3 to 4 um. */
  public SizableCell inRow() {
    Pin input = new Pin("A", net("A"));
    Pin output = new Pin("Y", net("Y"));
    Transition rise =
        new Transition(input, Edge.RISE, 0, 1, "", List.of(new Arc(output, Edge.FALL)), List.of());
    CellLogic logic =
        new CellLogic(
            CellKind.COMBINATIONAL,
            roles(),
            List.of(input),
            List.of(Output.of(output, "!A", "")),
            List.of(),
            List.of(),
            List.of(rise),
            Sequencing.NONE,
            Map.of(),
            "");
    return SizableCell.of(
        cell(),
        logic,
        new WidthRules(new Interval(0.3e-6, 4e-6), 10e-9, Double.POSITIVE_INFINITY, List.of()),
        LayoutRules.NONE,
        new CellLayout(ROW, true, Optional.empty(), Optional.empty()));
  }
}
