package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cellsizer.core.Quantity;
import org.cellsizer.timing.characterization.TableAxes;

/**
 * Another Liberty file, whose axes, units, thresholds and attributes a characterisation follows.
 */
public final class Template {
  /** The work grows with the square of this. */
  private static final int MAX_POINTS = 200;

  final LibertyFile file;
  private final TemplateEdges edges;
  private final Map<String, Group> cells;
  private final UnaryOperator<String> origins;

  private Template(
      LibertyFile file,
      TemplateEdges edges,
      Map<String, Group> cells,
      UnaryOperator<String> origins) {
    this.file = file;
    this.edges = edges;
    this.cells = cells;
    this.origins = origins;
  }

  /**
   * Reads the text of a file, and checks all of it that will be used.
   *
   * @throws org.cellsizer.core.InputException with the line of the first fault
   */
  public static Template read(String fileName, String text) {
    Group library = LibertyParser.parse(fileName, text);
    LibertyFile file = new LibertyFile(fileName, library);
    library
        .find("delay_model")
        .filter(model -> !model.value().equals("table_lookup"))
        .ifPresent(
            model -> {
              throw file.fault(
                  model.line(),
                  "the delay model "
                      + model.value()
                      + " has no tables to follow; give a library of table_lookup");
            });
    Stream.of("nom_voltage", "nom_temperature").forEach(name -> file.number(library, name, 0));
    Template template = new Template(file, new TemplateEdges(file), new HashMap<>(), name -> name);
    for (Group cell : library.all("cell").toList()) {
      Group earlier = template.cells.put(Names.legal(cell.name()), cell);
      if (earlier != null) {
        throw file.fault(
            cell.line,
            "the cell " + cell.name() + " is also at line " + earlier.line + "; remove one");
      }
      template.check(cell);
    }
    if (template.cells.isEmpty()) {
      throw file.fault(
          library.line, "the library has no cell; give one that has the cells of the netlist");
    }
    return template;
  }

  private void check(Group cell) {
    axes(cell);
    Stream.of("area", "cell_leakage_power").forEach(name -> file.number(cell, name, 0));
    for (Group pin : LibertyFile.pins(cell).toList()) {
      Stream.of("capacitance", "max_transition").forEach(name -> file.number(pin, name, 0));
      for (Attribute when :
          pin.groups.stream().flatMap(group -> group.find("when").stream()).toList()) {
        try {
          new Formula(when.value());
        } catch (IllegalArgumentException e) {
          throw file.fault(
              when.line(),
              "the condition '"
                  + when.value()
                  + "' cannot be read, for "
                  + e.getMessage()
                  + "; correct it");
        }
      }
    }
  }

  /** The same, in which a cell that it lacks is like the one that this function names. */
  public Template deriving(UnaryOperator<String> originOf) {
    return new Template(file, edges, cells, originOf);
  }

  /** SPICE ignores case, so a netlist may spell a name otherwise. */
  Optional<Group> cell(String name) {
    return Stream.of(name, origins.apply(name))
        .map(Names::legal)
        .flatMap(
            own ->
                Optional.ofNullable(cells.get(own))
                    .or(
                        () ->
                            file.library
                                .all("cell")
                                .filter(cell -> Names.legal(cell.name()).equalsIgnoreCase(own))
                                .findFirst())
                    .stream())
        .findFirst();
  }

  /** The pin of a cell that goes by one of our names. One group may stand for several. */
  static Optional<Group> pin(Group cell, String name) {
    return Stream.concat(LibertyFile.pins(cell), cell.all("pg_pin"))
        .filter(pin -> pin.names.stream().anyMatch(own -> Names.legal(own).equalsIgnoreCase(name)))
        .findFirst();
  }

  public String name() {
    return file.name;
  }

  public boolean has(String cell) {
    return cell(cell).isPresent();
  }

  /** A cell's area, taken to be in square micrometres there. */
  public Optional<Double> area(String cell) {
    return cell(cell)
        .filter(own -> own.find("area").isPresent())
        .map(own -> 1e-12 * file.number(own, "area", 0));
  }

  /**
   * The points to measure a cell at: those of all its tables. One that the file lacks gets none.
   */
  public TableAxes.Given axes(String cell) {
    return axes(cell(cell).orElseGet(() -> new Group("cell")));
  }

  private TableAxes.Given axes(Group cell) {
    List<Lookup.Axis> all =
        LibertyFile.pins(cell)
            .flatMap(pin -> pin.groups.stream())
            .filter(group -> group.type.equals("timing") || group.type.equals("internal_power"))
            .flatMap(
                group ->
                    group.groups.stream()
                        .filter(LibertyFile::isTable)
                        .flatMap(table -> file.lookup(group, table).axes().stream()))
            .distinct()
            .toList();
    return new TableAxes.Given(
        union(cell, all, Lookup.Variable.SLEW), union(cell, all, Lookup.Variable.LOAD),
        union(cell, all, Lookup.Variable.RELATED_SLEW, Lookup.Variable.CONSTRAINED_SLEW),
            edges.of(cell));
  }

  /** No edge takes no time, so a slew of zero is left to the line through the next two. */
  private List<Double> union(Group cell, List<Lookup.Axis> axes, Lookup.Variable... variables) {
    List<Double> points = new ArrayList<>();
    for (double point :
        axes.stream()
            .filter(axis -> List.of(variables).contains(axis.variable()))
            .flatMap(axis -> axis.points().stream())
            .sorted()
            .toList()) {
      if (points.isEmpty()
          ? point > 0 || variables[0] == Lookup.Variable.LOAD
          : point > (1 + Lookup.SAME) * points.get(points.size() - 1)) {
        points.add(point);
      }
    }
    if (points.size() > MAX_POINTS) {
      throw file.fault(
          cell.line,
          "the tables of "
              + cell.name()
              + " have over "
              + MAX_POINTS
              + " points on one kind of axis; give them common indices");
    }
    // Reading a table between its points takes two of them.
    return points.size() == 1 && points.get(0) > 0
        ? List.of(points.get(0), 2 * points.get(0))
        : points.size() == 1 ? List.of() : points;
  }

  /** What the file leaves unsaid. */
  public List<String> warnings() {
    return Stream.concat(
            edges.assumed.stream(),
            Stream.of("time_unit").filter(unit -> file.library.find(unit).isEmpty()))
        .reduce((some, next) -> some + ", " + next)
        .map(names -> name() + " does not state " + names + "; Liberty's defaults are taken")
        .stream()
        .toList();
  }

  /** The supply and the temperature that the file is for, as far as it says. */
  public String conditions() {
    Group library = file.library;
    return Stream.concat(
            library
                .find("nom_voltage")
                .map(
                    own ->
                        Quantity.VOLTAGE.format(file.voltage * file.number(library, own.name(), 0)))
                .stream(),
            library
                .find("nom_temperature")
                .map(own -> Group.number(file.number(library, own.name(), 0)) + " C")
                .stream())
        .reduce((supply, temperature) -> supply + " and " + temperature)
        .orElse("conditions that it does not state");
  }
}
