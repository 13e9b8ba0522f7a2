package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.List;

/** The operators of {@code expr}. Two integers give an integer, and division rounds down. */
final class Operators {
  private Operators() {}

  static Value unary(String operator, Value operand, Budget budget) {
    budget.spend(Budget.STEP / 2);
    if (operator.equals("!")) {
      return Value.of(budget, !Numbers.truth(operand));
    } else if (operator.equals("~")) {
      return Value.of(budget, Numbers.whole(operand).not());
    }
    Number number = Numbers.number(operand);
    if (operator.equals("+")) {
      return Value.of(budget, number);
    }
    return number instanceof BigInteger whole
        ? Value.of(budget, whole.negate())
        : Value.of(budget, -number.doubleValue());
  }

  static Value binary(String operator, Value left, Expression.Node right, Interpreter interpreter) {
    Budget budget = interpreter.budget();
    budget.spend(Budget.STEP / 2);
    left.hold();
    try {
      return switch (operator) {
        case "&&" ->
            Value.of(budget, Numbers.truth(left) && Numbers.truth(right.value(interpreter)));
        case "||" ->
            Value.of(budget, Numbers.truth(left) || Numbers.truth(right.value(interpreter)));
        default -> apply(new Call(interpreter, operator, List.of(left, right.value(interpreter))));
      };
    } finally {
      left.release();
    }
  }

  private static Value apply(Call call) {
    return switch (call.name()) {
      case "eq" -> call.of(call.text(0).equals(call.text(1)));
      case "ne" -> call.of(!call.text(0).equals(call.text(1)));
      case "in" -> call.of(call.list(1).contains(call.text(0)));
      case "ni" -> call.of(!call.list(1).contains(call.text(0)));
      case "==" -> call.of(compare(call) == 0);
      case "!=" -> call.of(compare(call) != 0);
      case "<" -> call.of(compare(call) < 0);
      case "<=" -> call.of(compare(call) <= 0);
      case ">" -> call.of(compare(call) > 0);
      case ">=" -> call.of(compare(call) >= 0);
      case "+", "-", "*", "/", "**" -> {
        Number a = Numbers.number(call.value(0));
        Number b = Numbers.number(call.value(1));
        yield a instanceof Double || b instanceof Double
            ? Value.of(call.budget(), real(call.name(), a.doubleValue(), b.doubleValue()))
            : Value.of(call.budget(), whole(call));
      }
      default -> Value.of(call.budget(), whole(call));
    };
  }

  private static int compare(Call call) {
    Number a = call.value(0).number();
    Number b = call.value(1).number();
    return a == null || b == null ? call.text(0).compareTo(call.text(1)) : Numbers.compare(a, b);
  }

  private static double real(String operator, double a, double b) {
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      default -> {
        if (a == 0 && b < 0) {
          throw zeroDivisor();
        }
        yield power(a, b);
      }
    };
  }

  /** C gives 1 for an infinite power of 1, where Java gives no number. */
  static double power(double base, double exponent) {
    return Math.abs(base) == 1 && Double.isInfinite(exponent) ? 1 : Math.pow(base, exponent);
  }

  private static TclError zeroDivisor() {
    return new TclError("the expression divides by zero; check the divisor");
  }

  private static BigInteger whole(Call call) {
    BigInteger a = Numbers.whole(call.value(0));
    BigInteger b = Numbers.whole(call.value(1));
    call.budget().spend(a.bitLength() + b.bitLength());
    return switch (call.name()) {
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> a.multiply(b);
      case "&" -> a.and(b);
      case "|" -> a.or(b);
      case "^" -> a.xor(b);
      case "%" -> remainder(a, b);
      case "/" -> {
        BigInteger remainder = remainder(a, b);
        BigInteger quotient = a.subtract(remainder).divide(b);
        if (remainder.signum() != 0) {
          call.interpreter()
              .warn(
                  () ->
                      TclError.brief(a + " / " + b + " is " + quotient)
                          + ", because Tcl rounds a quotient of integers down; for the fraction,"
                          + " write a number with a point, like 2.0");
        }
        yield quotient;
      }
      case "<<" -> a.shiftLeft(shift(b));
      case ">>" -> a.shiftRight(shift(b));
      default -> wholePower(a, b);
    };
  }

  /** It has the divisor's sign. */
  private static BigInteger remainder(BigInteger a, BigInteger b) {
    if (b.signum() == 0) {
      throw zeroDivisor();
    }
    BigInteger remainder = a.remainder(b);
    return remainder.signum() == -b.signum() ? remainder.add(b) : remainder;
  }

  /** A longer shift than this gives the same: nothing left, or too large a number. */
  private static int shift(BigInteger count) {
    if (count.signum() < 0) {
      throw new TclError("the expression shifts by a negative count; shift the other way");
    }
    return count.min(BigInteger.valueOf(Numbers.MOST_BITS + 1)).intValue();
  }

  private static BigInteger wholePower(BigInteger base, BigInteger exponent) {
    if (base.abs().equals(BigInteger.ONE)) {
      return exponent.testBit(0) ? base : BigInteger.ONE;
    } else if (exponent.signum() < 0) {
      if (base.signum() == 0) {
        throw zeroDivisor();
      }
      return BigInteger.ZERO;
    }
    int count = shift(exponent);
    if ((base.abs().bitLength() - 1) * count > Numbers.MOST_BITS) {
      throw Numbers.tooLarge();
    }
    return base.pow(count);
  }
}
