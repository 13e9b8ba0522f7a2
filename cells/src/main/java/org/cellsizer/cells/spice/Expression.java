package org.cellsizer.cells.spice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/** Works out one SPICE expression by recursive descent. */
final class Expression {
  private static final int MAX_DEPTH = 150;
  private static final int MAX_TERMS = 100_000;
  private static final int LONGEST_QUOTE = 200;

  /** What one value has cost so far, with all the parameters and functions behind it. */
  static final class Effort {
    private int depth;
    private int terms;
  }

  /** Binary operators, from the loosest binding to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<=", ">=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private final String written;
  private final String text;
  private final SourceLocation location;
  private final Scope scope;
  private final Effort effort;
  private int at;

  Expression(String written, SourceLocation location, Scope scope, Effort effort) {
    this.written = written;
    this.text =
        written
            .toLowerCase(Locale.ROOT)
            .replace('{', '(')
            .replace('}', ')')
            .replace('\'', ' ')
            .replace('"', ' ');
    this.location = location;
    this.scope = scope;
    this.effort = effort;
  }

  double value() {
    double value = conditional();
    skipSpace();
    if (at < text.length()) {
      throw fault("'" + text.charAt(at) + "' is out of place");
    }
    if (!Double.isFinite(value)) {
      throw fault("it is not a finite number");
    }
    return value;
  }

  private double conditional() {
    double condition = binary(0);
    if (!take("?")) {
      return condition;
    }
    descend();
    double ifTrue = conditional();
    expect(":");
    double ifFalse = conditional();
    effort.depth--;
    return condition != 0 ? ifTrue : ifFalse;
  }

  private double binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    double value = binary(level + 1);
    for (String operator = takeAny(level); operator != null; operator = takeAny(level)) {
      value = apply(operator, value, binary(level + 1));
    }
    return value;
  }

  private static double apply(String operator, double left, double right) {
    return switch (operator) {
      case "||" -> truth(left != 0 || right != 0);
      case "&&" -> truth(left != 0 && right != 0);
      case "==" -> truth(left == right);
      case "!=" -> truth(left != right);
      case "<=" -> truth(left <= right);
      case ">=" -> truth(left >= right);
      case "<" -> truth(left < right);
      case ">" -> truth(left > right);
      case "+" -> left + right;
      case "-" -> left - right;
      case "*" -> left * right;
      case "/" -> left / right;
      default -> left % right;
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private void descend() {
    if (++effort.depth > MAX_DEPTH) {
      throw fault("it depends on itself or is nested too deeply (over " + MAX_DEPTH + " levels)");
    }
    if (++effort.terms > MAX_TERMS) {
      throw fault("it unfolds to more than " + MAX_TERMS + " terms; write the value out");
    }
  }

  private double unary() {
    descend();
    double value;
    if (take("-")) {
      value = -unary();
    } else if (take("+")) {
      value = unary();
    } else if (take("!")) {
      value = truth(unary() == 0);
    } else {
      double base = primary();
      value = take("**") || take("^") ? Math.pow(base, unary()) : base;
    }
    effort.depth--;
    return value;
  }

  private double primary() {
    if (take("(")) {
      double value = conditional();
      expect(")");
      return value;
    }
    Matcher number = SpiceNumber.FORM.matcher(text).region(at, text.length());
    if (number.lookingAt()) {
      at = number.end();
      return SpiceNumber.of(number).value();
    }
    int start = at;
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
      at++;
    }
    String name = text.substring(start, at);
    if (name.isEmpty()) {
      throw fault("a number or a name is missing");
    }
    if (!take("(")) {
      return scope
          .parameter(name, effort)
          .orElseThrow(() -> fault("no parameter " + name + " is defined; define it with .param"));
    }
    List<Double> arguments = new ArrayList<>();
    do {
      arguments.add(conditional());
    } while (take(","));
    expect(")");
    return scope.call(name, arguments, effort).orElseGet(() -> builtIn(name, arguments));
  }

  private double builtIn(String name, List<Double> arguments) {
    double x = arguments.get(0);
    double y = arguments.get(Math.min(1, arguments.size() - 1));
    return switch (name + "/" + arguments.size()) {
      case "abs/1" -> Math.abs(x);
      case "sqrt/1" -> Math.sqrt(x);
      case "sqr/1" -> x * x;
      case "exp/1" -> Math.exp(x);
      case "ln/1", "log/1" -> Math.log(x);
      case "log10/1" -> Math.log10(x);
      case "int/1" -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case "nint/1" -> Math.rint(x);
      case "floor/1" -> Math.floor(x);
      case "ceil/1" -> Math.ceil(x);
      case "sgn/1" -> Math.signum(x);
      case "min/2" -> Math.min(x, y);
      case "max/2" -> Math.max(x, y);
      case "pow/2" -> Math.pow(x, y);
      case "pwr/2" -> Math.pow(Math.abs(x), y);
      case "ternary_fcn/3", "if/3" -> x != 0 ? y : arguments.get(2);
      case "gauss/3", "agauss/3", "unif/2", "aunif/2" -> x;
      default ->
          throw fault(
              "no function "
                  + name
                  + " of "
                  + arguments.size()
                  + " arguments is known; write the value out");
    };
  }

  private @Nullable String takeAny(int level) {
    for (String operator : LEVELS.get(level)) {
      if (take(operator)) {
        return operator;
      }
    }
    return null;
  }

  private boolean take(String symbol) {
    skipSpace();
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!take(symbol)) {
      throw fault("'" + symbol + "' is missing");
    }
  }

  private void skipSpace() {
    while (at < text.length() && CardReader.isSpace(text.charAt(at))) {
      at++;
    }
  }

  private InputException fault(String reason) {
    return new InputException(
        location,
        "cannot work out "
            + (written.length() > LONGEST_QUOTE
                ? written.substring(0, LONGEST_QUOTE) + "..."
                : written)
            + ": "
            + reason);
  }
}
