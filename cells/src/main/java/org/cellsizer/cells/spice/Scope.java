package org.cellsizer.cells.spice;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that an expression can see. Names are in lower case; values are worked out on use.
 */
public final class Scope {
  private static final Pattern SIGNATURE = Pattern.compile("(\\w+)\\s*\\((.*)\\)");

  private record Definition(String expression, SourceLocation location, Scope scope) {}

  private record UserFunction(List<String> arguments, Definition body) {}

  private final @Nullable Scope outer;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, UserFunction> functions = new HashMap<>();
  private final Map<String, Double> numbers = new HashMap<>();
  private Map<String, Scope> borrowed = Map.of();

  public Scope() {
    this.outer = null;
  }

  private Scope(Scope outer) {
    this.outer = outer;
  }

  /** A scope whose names hide this one's. */
  public Scope inner() {
    return new Scope(this);
  }

  /** What a {@code .param}, {@code .func} or {@code .subckt} card defines: name to expression. */
  public static Map<String, String> definitionsOf(Card card) {
    Map<String, String> found = new LinkedHashMap<>();
    if (card.is(".func") && card.words().size() > 2) {
      found.put(
          card.words().get(1).key(),
          card.words().stream().skip(2).map(Token::text).collect(Collectors.joining(" ")));
    }
    card.values().forEach((name, value) -> found.put(name, value.text()));
    return found;
  }

  /** Takes in what a card defines. A later definition replaces an earlier one. */
  public void define(Card card) {
    definitionsOf(card)
        .forEach(
            (name, expression) -> {
              Definition definition =
                  new Definition(
                      expression,
                      card.location(),
                      outer != null && outer.knows(name) ? seeing(name, outer) : this);
              Matcher signature = name.endsWith(")") ? SIGNATURE.matcher(name) : null;
              if (signature != null && signature.matches()) {
                functions.put(
                    signature.group(1),
                    new UserFunction(
                        List.of(signature.group(2).strip().split("\\s*,\\s*", -1)), definition));
              } else {
                definitions.put(name, definition);
              }
            });
  }

  /**
   * Takes in the parameters of a call. As in ngspice, they see each other and the defaults of the
   * subcircuit, and only a parameter's own name stands for the caller's.
   */
  public void bind(Card call, Scope caller) {
    bind(call, caller, name -> true);
  }

  /** The same for some of the parameters. */
  public void bind(Card call, Scope caller, Predicate<String> taken) {
    call.values()
        .forEach(
            (name, value) -> {
              if (taken.test(name)) {
                definitions.put(
                    name, new Definition(value.text(), call.location(), seeing(name, caller)));
              }
            });
  }

  /** This scope, but with one name as another scope has it. */
  public Scope seeing(String name, Scope other) {
    Scope view = inner();
    view.borrowed = Map.of(name, other);
    return view;
  }

  public void set(String name, double value) {
    numbers.put(name, value);
  }

  public boolean knows(String name) {
    return numbers.containsKey(name)
        || definitions.containsKey(name)
        || (outer != null && outer.knows(name));
  }

  /**
   * The value of a number or an expression.
   *
   * @throws org.cellsizer.core.InputException if it has none
   */
  public double evaluate(String expression, SourceLocation location) {
    return new Expression(expression, location, this, new Expression.Effort()).value();
  }

  OptionalDouble parameter(String name, Expression.Effort effort) {
    Scope lender = borrowed.get(name);
    if (lender != null) {
      return lender.parameter(name, effort);
    }
    Double number = numbers.get(name);
    if (number != null) {
      return OptionalDouble.of(number);
    }
    Definition definition = definitions.get(name);
    if (definition == null) {
      return outer == null ? OptionalDouble.empty() : outer.parameter(name, effort);
    }
    return OptionalDouble.of(
        new Expression(definition.expression(), definition.location(), definition.scope(), effort)
            .value());
  }

  OptionalDouble call(String name, List<Double> arguments, Expression.Effort effort) {
    UserFunction function = functions.get(name);
    if (function == null || function.arguments().size() != arguments.size()) {
      return outer == null ? OptionalDouble.empty() : outer.call(name, arguments, effort);
    }
    Scope local = inner();
    for (int i = 0; i < arguments.size(); i++) {
      local.set(function.arguments().get(i), arguments.get(i));
    }
    return OptionalDouble.of(
        new Expression(function.body().expression(), function.body().location(), local, effort)
            .value());
  }
}
