package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The arguments of a running command. Reading one in full is charged to the budget. */
final class Call {
  private final Interpreter interpreter;
  private final String name;
  private final List<Value> arguments;

  Call(Interpreter interpreter, String name, List<Value> arguments) {
    this.interpreter = interpreter;
    this.name = name;
    this.arguments = arguments;
  }

  Interpreter interpreter() {
    return interpreter;
  }

  Variables variables() {
    return interpreter.variables();
  }

  Budget budget() {
    return interpreter.budget();
  }

  String name() {
    return name;
  }

  int size() {
    return arguments.size();
  }

  Call expect(int least, int most, String usage) {
    if (size() < least || size() > most) {
      throw misuse(usage);
    }
    return this;
  }

  Call atLeast(int least, String usage) {
    return expect(least, Integer.MAX_VALUE, usage);
  }

  TclError misuse(String usage) {
    return new TclError(
        TclError.brief(name)
            + " has the wrong arguments; write "
            + TclError.brief((name + " " + usage).strip()));
  }

  /** The call that remains after some arguments. */
  Call from(int start) {
    return new Call(interpreter, name, arguments.subList(start, size()));
  }

  /** The call of the subcommand that the first argument names; it has both names. */
  Call subcommand(String choices) {
    atLeast(1, "subcommand ?argument ...?");
    return new Call(interpreter, name + " " + choice(0, choices), arguments.subList(1, size()));
  }

  /** The one of some words, set apart by spaces, that an argument is or abbreviates. */
  String choice(int index, String choices) {
    String given = text(index);
    budget().spend(2L * choices.length());
    List<String> words = List.of(choices.split(" ", -1));
    if (words.contains(given)) {
      return given;
    }
    List<String> longer = words.stream().filter(word -> word.startsWith(given)).toList();
    if (longer.size() != 1 || given.length() < 2) {
      throw TclError.fatal(
          name
              + " does not support "
              + TclError.quote(given)
              + "; use one of "
              + String.join(", ", words));
    }
    return longer.get(0);
  }

  Value value(int index) {
    return arguments.get(index);
  }

  String text(int index) {
    String text = value(index).text();
    budget().spend(text.length());
    return text;
  }

  List<String> texts(int start) {
    List<String> texts = new ArrayList<>();
    for (int i = start; i < size(); i++) {
      texts.add(text(i));
    }
    return texts;
  }

  List<String> list(int index) {
    Elements list = value(index).list();
    budget().spend(list.characters() + (long) Budget.ITEM * list.size());
    return list;
  }

  List<String> split(String text) {
    return of(text).list();
  }

  int integer(int index) {
    return Numbers.integer(text(index));
  }

  /** A position like {@code 3} or {@code end-1}. */
  int index(int index, int length) {
    return Numbers.index(text(index), length);
  }

  boolean matches(String glob, String text) {
    budget().spend(Budget.ITEM);
    return Glob.matches(glob, text, budget()::spend);
  }

  /** The names that match the pattern in an argument, or all if there is no such argument. */
  List<String> matching(Collection<String> names, int index) {
    String glob = index < size() ? text(index) : "*";
    return names.stream().filter(each -> matches(glob, each)).toList();
  }

  /** The arguments joined as by {@code concat}. A single one keeps its lines. */
  Value joined() {
    return size() == 1 ? value(0) : of(Lists.concat(texts(0)));
  }

  Value empty() {
    return interpreter.empty();
  }

  Value of(String text) {
    return Value.of(budget(), text);
  }

  Value of(List<String> items) {
    return Value.of(budget(), items);
  }

  Value of(long number) {
    return Value.of(budget(), BigInteger.valueOf(number));
  }

  Value of(boolean truth) {
    return Value.of(budget(), truth);
  }
}
