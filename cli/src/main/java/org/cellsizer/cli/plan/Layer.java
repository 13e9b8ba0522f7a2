package org.cellsizer.cli.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.LineSearchKind;
import org.cellsizer.core.optimization.Start;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;

/**
 * The settings from one source, for the cells that match a glob. Each is checked as it is added.
 */
final class Layer {
  /** Takes back a limit or a level of an earlier layer. */
  private static final String NONE = "none";

  private final Glob cells;
  private final String place;
  private final Map<Key, List<Consumer<Draft>>> changes = new EnumMap<>(Key.class);
  private final Map<Key, String> places = new EnumMap<>(Key.class);
  private final Map<Metric, Double> weights = new EnumMap<>(Metric.class);
  private final Set<List<Enum<?>>> assigned = new HashSet<>();
  private Draft.Form form = Draft.Form.COMPROMISE;

  /** {@code place} is where the layer is written, for messages; empty for the command line. */
  Layer(Glob cells, String place) {
    this.cells = cells;
    this.place = place;
  }

  static Layer forAll(String place) {
    return new Layer(new Glob("*"), place);
  }

  Glob cells() {
    return cells;
  }

  String place() {
    return place;
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  /** Where each key that it sets is written. */
  Map<Key, String> places() {
    return Collections.unmodifiableMap(places);
  }

  void applyTo(Draft draft) {
    changes.values().forEach(own -> own.forEach(change -> change.accept(draft)));
  }

  /** Adds a setting as it would stand behind its flag. */
  void set(Key key, String text, String what) {
    if (key.takesAssignments()) {
      for (String part : text.split(",", -1)) {
        Assignment given =
            Assignment.parse(
                part,
                what,
                key == Key.WEIGHTS ? "delay=0.7,power=0.3" : "delay=80ps or energy=1.1x");
        Metric metric = Values.metric(given.name(), what);
        assign(key, metric, given.value(), what + " " + metric.label());
      }
    } else {
      Consumer<Draft> change = change(key, text, what);
      Values.at(
          what,
          () -> {
            change.accept(new Draft());
            return change;
          });
      add(key, what, change);
    }
  }

  /** Adds one metric's weight, limit or level. */
  void assign(Key key, Metric metric, String text, String what) {
    if (!assigned.add(List.of(key, metric))) {
      throw new InputException(what + " is given twice; keep one");
    }
    if (key == Key.WEIGHTS) {
      weights.put(metric, Values.number(text, what));
      add(key, what, objective(weights, false));
      return;
    }
    Key fitting = metric.sign() < 0 ? Key.MIN : Key.MAX;
    if (key != Key.LEVEL && key != fitting) {
      throw new InputException(
          what
              + ": "
              + (metric.sign() < 0 ? "more" : "less")
              + " of it is better; use "
              + (place.isEmpty() ? fitting.flag() : fitting.label()));
    }
    Optional<Limit> limit =
        text.equalsIgnoreCase(NONE)
            ? Optional.empty()
            : Optional.of(Values.limit(metric, text, what));
    add(
        key,
        what,
        draft -> {
          Map<Metric, Limit> own = key == Key.LEVEL ? draft.levels : draft.limits;
          limit.ifPresentOrElse(given -> own.put(metric, given), () -> own.remove(metric));
          draft.hasGoal = true;
          draft.form = key == Key.LEVEL && limit.isPresent() ? Draft.Form.COMPROMISE : draft.form;
        });
  }

  void add(Key key, String what, Consumer<Draft> change) {
    changes.computeIfAbsent(key, unused -> new ArrayList<>()).add(change);
    places.putIfAbsent(key, what);
  }

  /** Refuses settings that contradict each other. */
  Layer checked() {
    if (places.containsKey(Key.MINIMIZE) && places.containsKey(Key.WEIGHTS)) {
      throw new InputException(
          places.get(Key.MINIMIZE)
              + " and "
              + (place.isEmpty() ? "--weights" : "the weights")
              + " both give the objective; keep one");
    }
    if (form != Draft.Form.COMPROMISE
        && (places.containsKey(Key.LEVEL) || places.containsKey(Key.NORM))) {
      throw new InputException(
          places.get(Key.COST) + ": a level or a norm is for a compromise; leave out one of them");
    }
    if (!weights.isEmpty()) {
      Values.at(place.isEmpty() ? Key.WEIGHTS.flag() : place, () -> new Goal(weights, List.of()));
    }
    return this;
  }

  private static Consumer<Draft> objective(Map<Metric, Double> weights, boolean exponents) {
    return draft -> {
      draft.weights = weights;
      draft.exponents = exponents;
      draft.hasGoal = true;
    };
  }

  private static Consumer<Draft> secondBench(String text, String what) {
    if (text.strip().equalsIgnoreCase(NONE)) {
      return draft -> draft.plan.noSecondBench();
    }
    List<Double> factors =
        Arrays.stream(text.split(":", -1))
            .map(part -> Values.number(part.strip().replaceFirst("[xX×]$", ""), what))
            .toList();
    if (factors.size() != 2 || factors.stream().anyMatch(factor -> factor < 0.01 || factor > 100)) {
      throw new InputException(
          what
              + ": write a factor for the load and one for the slew, from 0.01 to 100, like 3x:2x");
    }
    return draft -> draft.plan.secondBench(factors.get(0), factors.get(1));
  }

  private Consumer<Draft> change(Key key, String text, String what) {
    return switch (key) {
      case MINIMIZE ->
          objective(Values.exponents(text, what), text.contains("*") || text.contains("^"));
      case COST -> {
        form = Choices.parse(Draft.Form.values(), text, what);
        yield draft -> draft.form = form;
      }
      case NORM ->
          draft -> {
            draft.norm = Values.norm(text, what);
            draft.form = Draft.Form.COMPROMISE;
          };
      case ALGORITHM -> draft -> draft.plan.algorithm(text);
      case EVALUATOR -> draft -> draft.plan.evaluator(text);
      case LINE_SEARCH ->
          draft -> draft.plan.lineSearch(Choices.parse(LineSearchKind.values(), text, what));
      case START -> draft -> draft.plan.start(Choices.parse(Start.values(), text, what));
      case MAX_EVALUATIONS -> draft -> draft.plan.maxEvaluations(Values.count(text, what));
      case TIME_LIMIT -> draft -> draft.plan.timeLimit(Values.seconds(text, what));
      case SECOND_BENCH -> secondBench(text, what);
      case SLEW -> draft -> draft.plan.slew(Quantity.TIME.parse(text, what));
      case LOAD ->
          draft ->
              Values.fanOut(text)
                  .ifPresentOrElse(
                      draft.plan::fanOut,
                      () -> draft.plan.load(Quantity.CAPACITANCE.parse(text, what)));
      case WEIGHTS, MAX, MIN, LEVEL ->
          throw new IllegalArgumentException(key + " takes assignments");
    };
  }
}
