package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/**
 * A Tcl value. It is a string, but keeps the list, number, script or expression that it was last
 * read as, so that a loop does not parse it again.
 */
final class Value {
  /** The text of a word in braces as its file has it, and the line on which it starts. */
  record Origin(String source, SourceLocation location) {}

  private static final int OBJECT_BYTES = 64;

  private final Budget budget;
  private @Nullable String text;
  private @Nullable Elements list;
  private @Nullable Number number;
  private @Nullable Origin origin;
  private @Nullable Script script;
  private Expression.@Nullable Node expression;

  /** After {@code append}, the text is the start of a buffer that longer values may share. */
  private @Nullable StringBuilder buffer;

  private int buffered;
  private int holders;
  private long bytes = OBJECT_BYTES;

  private Value(Budget budget) {
    this.budget = budget;
  }

  static Value of(Budget budget, String text) {
    Value value = new Value(budget);
    value.keep(text);
    return value;
  }

  static Value of(Budget budget, List<String> items) {
    budget.spend((long) Budget.ITEM * items.size());
    return ofElements(budget, new Elements(items));
  }

  /** A {@link BigInteger} or a {@link Double}. */
  static Value of(Budget budget, Number number) {
    Value value = new Value(budget);
    value.number = Numbers.checked(number);
    if (number instanceof BigInteger whole) {
      value.grow(whole.bitLength() / Byte.SIZE);
      budget.spend(whole.bitLength());
    }
    return value;
  }

  static Value of(Budget budget, boolean truth) {
    return of(budget, truth ? BigInteger.ONE : BigInteger.ZERO);
  }

  private static Value ofElements(Budget budget, Elements elements) {
    Value value = new Value(budget);
    value.keep(elements);
    return value;
  }

  Value from(Origin place) {
    origin = place;
    return this;
  }

  private String keep(String made) {
    Budget.checkLength(made.length());
    budget.spend(made.length());
    grow(2L * made.length());
    text = made;
    return made;
  }

  private Elements keep(Elements made) {
    grow(2 * made.characters() + (long) OBJECT_BYTES * made.size());
    list = made;
    return made;
  }

  private void grow(long more) {
    bytes += more;
    budget.hold(holders > 0 ? more : 0);
  }

  /** A value counts as memory while a variable, a procedure or a running command has it. */
  Value hold() {
    budget.hold(holders++ == 0 ? bytes : 0);
    return this;
  }

  void release() {
    budget.hold(--holders == 0 ? -bytes : 0);
  }

  String text() {
    if (text != null) {
      return text;
    } else if (buffer != null) {
      return keep(buffer.substring(0, buffered));
    } else if (number != null) {
      budget.spend(number instanceof Double ? 8 * Budget.STEP : 0);
      return keep(Numbers.text(number));
    }
    Elements items = Objects.requireNonNull(list);
    budget.spend(items.characters() + (long) Budget.ITEM * items.size());
    return keep(Lists.join(items));
  }

  Elements list() {
    if (list != null) {
      return list;
    }
    budget.spend(text().length());
    List<String> items = Lists.split(text());
    budget.spend((long) Budget.ITEM * items.size());
    return keep(new Elements(items));
  }

  @Nullable Number number() {
    if (number == null) {
      budget.spend((long) Budget.ITEM * text().length());
      number = Numbers.parse(text());
    }
    return number;
  }

  Value plus(List<String> more) {
    return ofElements(budget, list().plus(more, budget));
  }

  Value plus(String more) {
    StringBuilder longer = buffer;
    if (longer == null || longer.length() != buffered) {
      budget.spend(text().length());
      longer = new StringBuilder(text());
    }
    budget.spend(more.length());
    Budget.append(longer, more);
    Value value = new Value(budget);
    value.buffer = longer;
    value.buffered = longer.length();
    value.grow(2L * longer.length());
    return value;
  }

  /** A parser of this value. Text that the script has made has no lines of its own. */
  Parser parser() {
    return origin == null
        ? new Parser(text(), null, budget)
        : new Parser(origin.source(), origin.location(), budget);
  }

  Script script() {
    if (script == null) {
      grow((long) OBJECT_BYTES * text().length());
      script = parser().script();
    }
    return script;
  }

  Expression.Node expression() {
    if (expression == null) {
      expression = new Expression(parser(), budget).parse();
      grow((long) OBJECT_BYTES * text().length());
    }
    return expression;
  }
}
