package org.cellsizer.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cellsizer.batch.Fingerprint;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.DrawingRules;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;
import org.cellsizer.delay.calibration.Memo;
import org.cellsizer.layout.BackAnnotation;
import org.cellsizer.layout.CellTemplate;
import org.cellsizer.layout.LayoutException;
import org.cellsizer.layout.gds.GdsLibrary;
import org.cellsizer.layout.gds.GdsStructure;

/**
 * The layouts of a library's cells: what they allow, and each as it is drawn and proved at some
 * widths. It is thread-safe.
 */
final class CellDrawings {
  /**
   * A cell that has passed its checks, or had none for want of Magic.
   *
   * @param devices the lines of its extracted subcircuit
   */
  record Drawing(GdsStructure structure, Optional<BackAnnotation> parasitics, String devices) {}

  private record Original(
      Cell cell, CellTemplate template, Optional<Magic.Findings> findings, Drawing drawing) {}

  final GdsLibrary gds;
  private final String digest;
  private final DrawingRules rules;
  private final Optional<Magic> magic;
  private final NetlistEditor netlist;
  private final Set<String> names;
  private final DeviceCatalog catalog;
  private final Memo<String, Original> originals = new Memo<>();
  private final Memo<List<Object>, Drawing> drawings = new Memo<>();
  private final Memo<List<Object>, LayoutRules> constraints = new Memo<>();

  CellDrawings(
      Path file,
      Optional<Path> magicProgram,
      Technology technology,
      NetlistEditor netlist,
      Consumer<String> warnings) {
    this.netlist = netlist;
    names = Set.copyOf(netlist.netlist().cellNames());
    byte[] bytes = SourceText.bytesOf(file);
    gds = GdsLibrary.read(file.toString(), bytes);
    rules =
        technology
            .drawingRules()
            .orElseThrow(
                () ->
                    new InputException(
                        "--gds needs the process's layers and design rules; give a technology file"
                            + " with a [drawing] table (see docs/drawing.md)"));
    catalog = technology.catalog().withoutUsualJunctions();
    magic = Magic.find(magicProgram, technology.magic(), warnings);
    digest =
        new Fingerprint()
            .of(
                List.of(
                    Fingerprint.ofBytes(bytes),
                    rules,
                    magic
                        .flatMap(unused -> technology.magic())
                        .map(
                            own ->
                                List.of(
                                    Fingerprint.ofBytes(SourceText.bytesOf(own.technology())),
                                    own.inputStyle(),
                                    own.drcStyle()))));
  }

  /** Of all that its answers depend on, besides the cells. */
  String digest() {
    return digest;
  }

  boolean isChecked() {
    return magic.isPresent();
  }

  private Original original(String name) {
    return originals.get(
        name,
        () -> {
          Cell cell = netlist.flatten(name).cell();
          GdsStructure structure =
              gds.structure(name)
                  .orElseThrow(
                      () -> new LayoutException("the GDSII file has no structure of its name"));
          CellTemplate template = new CellTemplate(cell, structure, gds, rules);
          Optional<Magic.Findings> findings =
              magic.map(own -> own.check(structure, template.outline(), gds));
          return new Original(
              cell, template, findings, compared(cell, widthsOf(cell), structure, findings));
        });
  }

  static double[] widthsOf(Cell cell) {
    return cell.transistors().stream().mapToDouble(Transistor::width).toArray();
  }

  /** Why a cell's layout cannot be edited, if it cannot. */
  Optional<String> obstacle(String name) {
    try {
      original(name);
      return Optional.empty();
    } catch (LayoutException e) {
      return Optional.of(e.reason());
    }
  }

  /** Some rules for a cell, narrowed to what can be drawn. A cell with an obstacle is frozen. */
  LayoutRules constrain(String name, LayoutRules given, WidthRules widths) {
    return obstacle(name).isPresent()
        ? new LayoutRules(false, List.of(new Glob("*")), List.of(), List.of())
        : constraints.get(
            List.of(name, given), () -> original(name).template().constrain(given, widths));
  }

  /**
   * A cell with a finger width for each transistor.
   *
   * @throws LayoutException if it cannot be drawn so, or then fails a check
   */
  Drawing draw(String name, double[] widths) {
    Original original = original(name);
    List<Long> nanometres = nanometres(widths);
    if (nanometres.equals(nanometres(widthsOf(original.cell())))) {
      return original.drawing();
    }
    return drawings.get(
        List.of(name, nanometres),
        () -> {
          GdsStructure structure = original.template().draw(widths);
          Optional<Magic.Findings> findings =
              magic.map(own -> own.check(structure, original.template().outline(), gds));
          findings
              .flatMap(own -> own.beyond(original.findings().orElseThrow()))
              .ifPresent(
                  violation -> {
                    throw new LayoutException(
                        "its layout fails DRC "
                            + (violation.isAlone() ? "" : "between neighbours ")
                            + "at these widths: "
                            + violation.rule());
                  });
          return compared(original.cell(), widths, structure, findings);
        });
  }

  private static List<Long> nanometres(double[] widths) {
    return Arrays.stream(widths).mapToObj(width -> Math.round(width * 1e9)).toList();
  }

  private Drawing compared(
      Cell cell, double[] widths, GdsStructure structure, Optional<Magic.Findings> findings) {
    if (findings.isEmpty()) {
      return new Drawing(structure, Optional.empty(), "");
    }
    String devices = findings.get().devices();
    try {
      Cell extracted =
          Netlist.read(
                  List.of(
                      SourceText.of("Magic's extraction", subcircuit(cell.name(), cell, devices))),
                  Map.of())
              .flatten(cell.name(), catalog)
              .cell();
      return new Drawing(
          structure, Optional.of(new BackAnnotation(cell, widths, extracted)), devices);
    } catch (InputException | LayoutException e) {
      throw new LayoutException("its layout fails LVS: " + e.getMessage());
    }
  }

  /**
   * Extracted devices under the pins of a cell, in its netlist's order; Magic has its own, and
   * leaves some out.
   */
  static String subcircuit(String name, Cell cell, String devices) {
    return ".subckt "
        + name
        + cell.pins().stream().map(pin -> " " + pin.name()).collect(Collectors.joining())
        + "\n"
        + devices
        + ".ends\n";
  }

  /**
   * A cell with the parasitics of its layout at some widths of its groups. Without Magic it is as
   * it was, if it can be drawn.
   */
  SizableCell extracted(String origin, SizableCell cell, double[] widths) {
    return draw(origin, cell.transistorWidths(widths))
        .parasitics()
        .map(own -> own.applyTo(cell))
        .orElse(cell);
  }

  /** Whether it is one of the netlist's cells, and has a layout that can be edited. */
  boolean canDraw(String name) {
    return names.contains(name) && obstacle(name).isEmpty();
  }

  CellTemplate.Picture picture(String origin, double[] widths) {
    return original(origin).template().picture(draw(origin, widths).structure());
  }
}
