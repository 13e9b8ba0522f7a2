package org.cellsizer.cells.tcl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the language of {@code expr} by precedence climbing. */
final class Expression {
  /** A parsed expression. */
  interface Node {
    Value value(Interpreter interpreter);
  }

  /** The binary operators, from the loosest to the tightest. */
  private static final List<Pattern> LEVELS =
      Stream.of(
              "\\|\\|",
              "&&",
              "\\|(?!\\|)",
              "\\^",
              "&(?!&)",
              "==|!=|(?:eq|ne|in|ni)(?![a-zA-Z])",
              "<=|>=|<(?!<)|>(?!>)",
              "<<|>>",
              "[+-]",
              "\\*(?!\\*)|[/%]")
          .map(Pattern::compile)
          .toList();

  private static final Pattern UNARY = Pattern.compile("[-+!~]");
  private static final Pattern NUMBER = Pattern.compile(Numbers.UNSIGNED);
  private static final Pattern NAME = Pattern.compile("[a-zA-Z]\\w*+");

  private final Parser parser;
  private final Budget budget;
  private int nesting;

  Expression(Parser parser, Budget budget) {
    this.parser = parser;
    this.budget = budget;
  }

  Node parse() {
    Node node = conditional();
    if (!parser.atEnd()) {
      throw expected("an operator");
    }
    return node;
  }

  private TclError expected(String what) {
    return new TclError(
        "the expression needs "
            + what
            + (parser.atEnd() ? " at its end" : " before " + TclError.quote(parser.rest()))
            + "; correct it");
  }

  private boolean take(String symbol) {
    parser.skipSpace(true);
    return parser.take(symbol);
  }

  private @Nullable String take(Pattern pattern) {
    budget.spend(4 * Budget.ITEM);
    parser.skipSpace(true);
    return parser.take(pattern);
  }

  private void require(String symbol) {
    if (!take(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  private Node nested(Supplier<Node> part) {
    Budget.checkNesting(++nesting);
    Node node = part.get();
    nesting--;
    return interpreter -> {
      budget.enter();
      try {
        return node.value(interpreter);
      } finally {
        budget.leave();
      }
    };
  }

  private Node conditional() {
    Node condition = binary(0);
    if (!take("?")) {
      return condition;
    }
    Node then = nested(this::conditional);
    require(":");
    Node otherwise = nested(this::conditional);
    return interpreter ->
        (Numbers.truth(condition.value(interpreter)) ? then : otherwise).value(interpreter);
  }

  /** A chain is kept flat, so that a long sum needs no deep stack. */
  private Node binary(int level) {
    if (level == LEVELS.size()) {
      return power();
    }
    Node first = binary(level + 1);
    List<String> operators = new ArrayList<>();
    List<Node> operands = new ArrayList<>();
    for (String operator = take(LEVELS.get(level));
        operator != null;
        operator = take(LEVELS.get(level))) {
      operators.add(operator);
      operands.add(binary(level + 1));
    }
    if (operators.isEmpty()) {
      return first;
    }
    return interpreter -> {
      Value result = first.value(interpreter);
      for (int i = 0; i < operators.size(); i++) {
        result = Operators.binary(operators.get(i), result, operands.get(i), interpreter);
      }
      return result;
    };
  }

  private Node power() {
    Node base = unary();
    if (!take("**")) {
      return base;
    }
    Node exponent = nested(this::power);
    return interpreter -> Operators.binary("**", base.value(interpreter), exponent, interpreter);
  }

  private Node unary() {
    String operator = take(UNARY);
    if (operator == null) {
      return operand();
    }
    Node operand = nested(this::unary);
    return interpreter -> Operators.unary(operator, operand.value(interpreter), budget);
  }

  private Node operand() {
    if (take("(")) {
      Node inner = nested(this::conditional);
      require(")");
      return inner;
    }
    Script.Word word =
        parser.sees("{") || parser.sees("\"") ? parser.enclosed() : parser.substitution();
    if (word != null) {
      return word::value;
    }
    String name = take(NAME);
    if (name != null && take("(")) {
      return function(name);
    }
    String text = name == null ? take(NUMBER) : name;
    if (text == null) {
      throw expected("a value");
    }
    Value value = Value.of(budget, text);
    if (name == null) {
      Numbers.number(value);
    } else if (value.number() == null && Numbers.truthWord(name).isEmpty()) {
      throw new TclError(
          "the expression has the bare word "
              + TclError.quote(name)
              + "; put $ before a variable, and quotes around text");
    }
    return interpreter -> value;
  }

  private Node function(String name) {
    List<Node> arguments = new ArrayList<>();
    if (!take(")")) {
      do {
        arguments.add(nested(this::conditional));
      } while (take(","));
      require(")");
    }
    return interpreter -> {
      List<Value> values = new ArrayList<>();
      try {
        for (Node argument : arguments) {
          values.add(argument.value(interpreter).hold());
          budget.spend(Budget.STEP);
        }
        return MathFunctions.apply(new Call(interpreter, name, values));
      } finally {
        values.forEach(Value::release);
      }
    };
  }
}
