package org.cellsizer.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  /** A cell with a finger width for each transistor, in nanometres. */
  record Sizing(String name, List<Long> widths) {
    static Sizing of(String name, double[] widths) {
      return new Sizing(
          name, Arrays.stream(widths).mapToObj(width -> Math.round(width * 1e9)).toList());
    }

    double[] metres() {
      return widths.stream().mapToDouble(width -> width / 1e9).toArray();
    }
  }

  private record Original(Cell cell, CellTemplate template) {
    Sizing sizing() {
      return Sizing.of(cell.name(), widthsOf(cell));
    }
  }

  private static final System.Logger LOG = System.getLogger(CellDrawings.class.getName());

  final GdsLibrary gds;
  private final String digest;
  private final DrawingRules rules;
  private final Optional<Magic> magic;
  private final NetlistEditor netlist;
  private final Set<String> names;
  private final DeviceCatalog catalog;
  private final Memo<String, Original> originals = new Memo<>();
  private final Memo<Sizing, Magic.Subject> layouts = new Memo<>();
  private final Map<Sizing, Magic.Findings> findings = new ConcurrentHashMap<>();
  private final Memo<Sizing, Drawing> drawings = new Memo<>();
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
          return new Original(cell, new CellTemplate(cell, structure, gds, rules));
        });
  }

  static double[] widthsOf(Cell cell) {
    return cell.transistors().stream().mapToDouble(Transistor::width).toArray();
  }

  /** Why a cell's layout cannot be edited, if it cannot. */
  Optional<String> obstacle(String name) {
    try {
      drawn(original(name).sizing());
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
    return drawn(Sizing.of(name, widths));
  }

  private Drawing drawn(Sizing sizing) {
    return drawings.get(
        sizing,
        () -> {
          Original original = original(sizing.name());
          Optional<Magic.Findings> found = magic.map(own -> checked(own, sizing));
          found
              .flatMap(own -> own.beyond(checked(magic.orElseThrow(), original.sizing())))
              .ifPresent(
                  violation -> {
                    throw new LayoutException(
                        "its layout fails DRC "
                            + (violation.isAlone() ? "" : "between neighbours ")
                            + "at these widths: "
                            + violation.rule());
                  });
          return compared(original.cell(), sizing.metres(), layout(sizing).cell(), found);
        });
  }

  private Magic.Subject layout(Sizing sizing) {
    return layouts.get(
        sizing,
        () -> {
          Original original = original(sizing.name());
          CellTemplate template = original.template();
          return new Magic.Subject(
              sizing.equals(original.sizing())
                  ? template.structure()
                  : template.draw(sizing.metres()),
              template.outline());
        });
  }

  private Magic.Findings checked(Magic checker, Sizing sizing) {
    if (!findings.containsKey(sizing)) {
      findings.put(sizing, checker.check(List.of(layout(sizing)), gds).get(0));
    }
    return Objects.requireNonNull(findings.get(sizing));
  }

  /** Has Magic check the given layouts of some cells in one run, ahead of their use. */
  void checkOriginals(List<String> cells) {
    checkTogether(
        cells.stream()
            .map(name -> Sizing.of(name, widthsOf(netlist.flatten(name).cell())))
            .toList());
  }

  /**
   * The same at other widths. Whatever fails here is tried alone when it is drawn, for its reason.
   */
  void checkTogether(List<Sizing> sizings) {
    List<Sizing> open =
        sizings.stream()
            .distinct()
            .filter(own -> !findings.containsKey(own) && hasLayout(own))
            .toList();
    if (magic.isEmpty() || open.size() < 2) {
      return;
    }
    try {
      Iterator<Magic.Findings> found =
          magic.get().check(open.stream().map(this::layout).toList(), gds).iterator();
      open.forEach(sizing -> findings.putIfAbsent(sizing, found.next()));
    } catch (LayoutException e) {
      LOG.log(System.Logger.Level.DEBUG, () -> "layouts are checked one by one, for " + e.reason());
    }
  }

  private boolean hasLayout(Sizing sizing) {
    try {
      layout(sizing);
      return true;
    } catch (LayoutException e) {
      return false;
    }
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
