package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceModel;

/**
 * Writes a netlist with new widths by editing its text, so that all else stays as it was.
 *
 * <p>A subcircuit may serve many instances. Where one of them needs other widths than the
 * subcircuit is written with, the instance is pointed at a copy of its own.
 */
public final class NetlistWriter {
  private final Netlist netlist;
  private final DeviceCatalog catalog;
  private final IncludeEdits includes;

  /** For each cell, the edits to each transistor's line. */
  private final Map<String, List<List<Edit>>> resized = new HashMap<>();

  private final Map<String, Expansion> kept = new LinkedHashMap<>();

  /** The cell that each new one is a copy of. */
  private final Map<String, Block> duplicates = new LinkedHashMap<>();

  public NetlistWriter(Netlist netlist, DeviceCatalog catalog) {
    this.netlist = netlist;
    this.catalog = catalog;
    this.includes = new IncludeEdits(netlist);
  }

  /** Gives a cell one finger width for each of its transistors, and a factor for its multiplier. */
  public void resize(FlatCell cell, double[] widths, double[] folds) {
    resize(cell, widths, folds, Map.of());
  }

  /** The same, with other models for some transistors, by their indices. */
  public void resize(
      FlatCell cell, double[] widths, double[] folds, Map<Integer, DeviceModel> models) {
    resize(cell, widths, folds, models, Map.of());
  }

  /** The same, with other lengths too. */
  public void resize(
      FlatCell cell,
      double[] widths,
      double[] folds,
      Map<Integer, DeviceModel> models,
      Map<Integer, Double> lengths) {
    List<List<Edit>> edits = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      DeviceLine line = cell.line(i);
      List<Edit> own =
          new ArrayList<>(line.edits(widths[i], lengths.getOrDefault(i, line.length()), folds[i]));
      Optional.ofNullable(models.get(i))
          .filter(model -> !model.name().equals(line.model().name()))
          .ifPresent(
              model -> {
                Token written = Call.of(line.card()).target();
                own.add(Edit.replace(written, catalog.spelledLike(model, written.text())));
              });
      edits.add(own);
    }
    resized.put(cell.cell().name().toLowerCase(Locale.ROOT), edits);
    keep(cell);
  }

  /** Keeps a cell's widths even if cells that it calls are resized. Any other cell follows them. */
  public void keep(FlatCell cell) {
    kept.put(cell.cell().name().toLowerCase(Locale.ROOT), cell.expansion());
  }

  /** Adds a copy of a cell, right after it. */
  public void duplicate(String cell, String name) {
    Block origin = netlist.cell(cell.toLowerCase(Locale.ROOT)).orElseThrow();
    if (netlist.defines(name.toLowerCase(Locale.ROOT))) {
      throw new InputException(
          origin.header().location(),
          "its copy would be named "
              + name
              + ", like another subcircuit; rename that, or leave "
              + cell
              + " out with --cell");
    }
    duplicates.put(name, origin);
  }

  private static Edit after(Block block, String text) {
    SourceText file = block.header().source();
    int lineEnd = file.text().indexOf(file.newline(), block.footer().end());
    return Edit.insert(
        lineEnd < 0 ? file.text().length() : lineEnd, file.newline().repeat(2) + text);
  }

  /** A subcircuit's text with edits, under another name. */
  private static String renamed(Block block, String name, List<Edit> inner) {
    List<Edit> edits = new ArrayList<>(inner);
    edits.add(Edit.replace(block.header().words().get(1), name));
    if (block.footer().words().size() > 1) {
      edits.add(Edit.replace(block.footer().words().get(1), name));
    }
    return Edit.apply(
        block.header().source().text(), block.header().start(), block.footer().end(), edits);
  }

  /** All the input files, one after the other, in the place and encoding of the first. */
  public SourceText write() {
    IdentityHashMap<SourceText, List<Edit>> edits = new IdentityHashMap<>();
    netlist.files().forEach(file -> edits.put(file, new ArrayList<>()));
    Set<String> copyNames = new HashSet<>();
    for (Expansion cell : kept.values()) {
      Objects.requireNonNull(edits.get(cell.block.header().source()))
          .addAll(new CellWriter(cell, copyNames).edits());
    }
    duplicates.forEach(
        (name, origin) ->
            Objects.requireNonNull(edits.get(origin.header().source()))
                .add(
                    after(
                        origin,
                        renamed(
                            origin,
                            name,
                            includes.placed(origin, new IdentityHashMap<>(), true)))));
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < netlist.files().size(); i++) {
      SourceText file = netlist.files().get(i);
      List<Edit> own = Objects.requireNonNull(edits.get(file));
      own.addAll(includes.anchored(file, own));
      boolean more = i + 1 < netlist.files().size();
      if (more) {
        // A simulator would stop reading at the .end of the first file.
        netlist.deckEnds().stream()
            .filter(end -> end.source().equals(file))
            .forEach(end -> own.add(Edit.insert(end.start(), "* ")));
      }
      out.append(Edit.apply(file.text(), 0, file.text().length(), own));
      out.append(more && !file.text().endsWith(file.newline()) ? file.newline() : "");
    }
    return netlist.files().get(0).with(out.toString());
  }

  /** The included files that have to lie beside the written one, by their relative names. */
  public Map<String, SourceText> companions() {
    return includes.companions();
  }

  /** Works out the edits to one cell, and the copies of subcircuits that it needs. */
  private final class CellWriter {
    private final Expansion top;
    private final Block cell;
    private final Set<String> copyNames;
    private final List<List<Edit>> deviceEdits;
    private final List<Edit> copies = new ArrayList<>();

    CellWriter(Expansion top, Set<String> copyNames) {
      this.top = top;
      this.cell = top.block;
      this.copyNames = copyNames;
      this.deviceEdits = resized.getOrDefault(cell.key(), List.of());
    }

    List<Edit> edits() {
      List<Edit> edits = includes.placed(cell, editsWithin(top, ""), false);
      edits.addAll(copies);
      return edits;
    }

    /** By the file that they are in, for a subcircuit may include some of its lines. */
    private IdentityHashMap<SourceText, List<Edit>> editsWithin(
        Expansion expansion, String prefix) {
      IdentityHashMap<SourceText, List<Edit>> edits = new IdentityHashMap<>();
      for (Expansion.Entry entry : expansion.entries) {
        List<Edit> own = List.of();
        if (entry instanceof Expansion.Device device && !deviceEdits.isEmpty()) {
          own = deviceEdits.get(device.transistor());
        } else if (entry instanceof Expansion.Inner instance) {
          Call call = Call.of(instance.card());
          Block called = instance.expansion().block;
          String path = prefix + call.name();
          IdentityHashMap<SourceText, List<Edit>> inner =
              editsWithin(instance.expansion(), path + "/");
          if (!inner.isEmpty() || (!called.isNested() && resized.containsKey(called.key()))) {
            own =
                List.of(
                    Edit.replace(
                        call.target(), copy(called, path, includes.placed(called, inner, true))));
          }
        }
        if (!own.isEmpty()) {
          edits.computeIfAbsent(entry.card().source(), unused -> new ArrayList<>()).addAll(own);
        }
      }
      return edits;
    }

    private String copy(Block block, String path, List<Edit> inner) {
      String stem = block.name() + "__" + (cell.name() + "_" + path).replaceAll("\\W", "_");
      String name = stem;
      for (int n = 2;
          netlist.defines(name.toLowerCase(Locale.ROOT))
              || !copyNames.add(name.toLowerCase(Locale.ROOT));
          n++) {
        name = stem + "_" + n;
      }
      String text = renamed(block, name, inner);
      String newline = cell.header().source().newline();
      // A nested subcircuit can use its neighbours, so its copy stays inside the cell.
      copies.add(
          Edit.insert(
              block.isNested() ? cell.footer().start() : cell.header().start(),
              text + newline + newline));
      return name;
    }
  }
}
