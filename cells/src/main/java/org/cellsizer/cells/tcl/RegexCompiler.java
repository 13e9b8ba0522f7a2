package org.cellsizer.cells.tcl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Translates Tcl's advanced regular expressions into the instructions that {@link Regex} runs. */
final class RegexCompiler {
  /** One instruction. Targets are relative, so a piece of a program can be copied. */
  sealed interface Instruction {}

  record Consume(IntPredicate characters) implements Instruction {}

  /** Goes on at both targets, and prefers the first. */
  record Fork(int first, int second) implements Instruction {}

  record Save(int slot) implements Instruction {}

  /** A constraint on the position: one of {@code ^ $ m M y Y}. */
  record Anchor(char kind) implements Instruction {}

  record LookAhead(List<Instruction> program, boolean wanted) implements Instruction {}

  private static final int LONGEST = 10_000;
  private static final int MOST_GROUPS = 100;
  private static final Pattern BOUND = Pattern.compile("\\{(\\d{1,3})(,(\\d{0,3}))?}");

  private final String pattern;
  private final Budget budget;
  private final boolean anyCase;
  private int at;
  private int groups;
  private int nesting;
  private int lookAheads;
  private boolean anyLazy;
  private final BitSet repeated = new BitSet();

  /** The first quantifier decides whether the whole expression prefers a short or a long match. */
  private @Nullable Boolean shortest;

  RegexCompiler(String pattern, boolean anyCase, Budget budget) {
    budget.spend((long) Budget.STEP * pattern.length());
    this.pattern = pattern;
    this.budget = budget;
    this.anyCase = take("(?i)") || anyCase;
  }

  List<Instruction> compile() {
    List<Instruction> program = alternatives();
    if (at < pattern.length()) {
      throw invalid("a parenthesis that was not opened");
    }
    return program;
  }

  int groups() {
    return groups;
  }

  /** Whether a group should reach as far as it can. Otherwise the order of the paths decides. */
  boolean isGreedy(int group) {
    return !anyLazy && !repeated.get(group);
  }

  boolean prefersShortest() {
    return shortest != null && shortest;
  }

  private TclError invalid(String what) {
    return new TclError(
        "the regular expression " + TclError.quote(pattern) + " has " + what + "; correct it");
  }

  private TclError unsupported(String what) {
    return TclError.fatal(
        "the regular expression "
            + TclError.quote(pattern)
            + " has "
            + what
            + ", which is not supported; write it another way");
  }

  private boolean take(String next) {
    boolean seen = pattern.startsWith(next, at);
    at += seen ? next.length() : 0;
    return seen;
  }

  private char next() {
    if (at == pattern.length()) {
      throw invalid("an open bracket or a backslash at its end");
    }
    return pattern.charAt(at++);
  }

  private void add(List<Instruction> program, List<Instruction> more) {
    budget.spend((long) Budget.ITEM * (1 + more.size()));
    program.addAll(more);
    if (program.size() > LONGEST) {
      throw unsupported("more than " + LONGEST + " parts");
    }
  }

  private List<Instruction> alternatives() {
    Budget.checkNesting(++nesting);
    boolean undecided = shortest == null;
    List<Instruction> program = branch();
    while (take("|")) {
      List<Instruction> other = branch();
      program.add(0, new Fork(1, program.size() + 2));
      program.add(new Fork(other.size() + 1, other.size() + 1));
      add(program, other);
      shortest = undecided ? Boolean.FALSE : shortest;
    }
    nesting--;
    return program;
  }

  private List<Instruction> branch() {
    List<Instruction> program = new ArrayList<>();
    while (at < pattern.length() && "|)".indexOf(pattern.charAt(at)) < 0) {
      boolean undecided = shortest == null;
      List<Instruction> atom = atom();
      boolean constraint = atom.size() == 1 && !(atom.get(0) instanceof Consume);
      add(program, constraint ? atom : quantified(atom, undecided));
    }
    return program;
  }

  private boolean seesBound() {
    return pattern.startsWith("{", at)
        && at + 1 < pattern.length()
        && Character.isDigit(pattern.charAt(at + 1));
  }

  private List<Instruction> quantified(List<Instruction> atom, boolean undecided) {
    int least = pattern.startsWith("+", at) ? 1 : 0;
    int most = pattern.startsWith("?", at) ? 1 : -1;
    boolean fixed = false;
    if (seesBound()) {
      Matcher bound = BOUND.matcher(pattern).region(at, pattern.length());
      if (!bound.lookingAt()) {
        throw invalid("a faulty count in braces");
      }
      at = bound.end();
      fixed = bound.group(2) == null;
      least = Integer.parseInt(bound.group(1));
      most = fixed ? least : bound.group(3).isEmpty() ? -1 : Integer.parseInt(bound.group(3));
      if (Math.max(least, most) > 255 || (most >= 0 && most < least)) {
        throw invalid("a faulty count in braces");
      }
    } else if (!take("*") && !take("+") && !take("?")) {
      return atom;
    }
    boolean lazy = take("?");
    anyLazy |= lazy;
    for (Instruction instruction : atom) {
      if (most != 1 && instruction instanceof Save save) {
        repeated.set(save.slot() / 2);
      }
    }
    if (undecided && !fixed) {
      shortest = lazy;
    }
    List<Instruction> program = new ArrayList<>();
    for (int i = 0; i < (most < 0 ? Math.max(1, least) : most); i++) {
      if (i >= least) {
        program.add(fork(1, atom.size() + (most < 0 ? 2 : 1), lazy));
      }
      add(program, atom);
    }
    if (most < 0) {
      program.add(fork(-atom.size(), 1, lazy));
    }
    return program;
  }

  private static Fork fork(int again, int onward, boolean lazy) {
    return lazy ? new Fork(onward, again) : new Fork(again, onward);
  }

  private List<Instruction> atom() {
    if (seesBound() || "*+?".indexOf(pattern.charAt(at)) >= 0) {
      throw pattern.startsWith("***")
          ? unsupported("a director")
          : invalid("a quantifier with nothing to repeat");
    }
    char c = next();
    return switch (c) {
      case '(' -> group();
      case '^', '$' -> List.of(new Anchor(c));
      case '.' -> List.of(new Consume(any -> true));
      case '[' -> List.of(new Consume(set()));
      case '\\' -> {
        char letter = next();
        if ("AZmMyY".indexOf(letter) >= 0) {
          yield List.of(new Anchor(letter == 'A' ? '^' : letter == 'Z' ? '$' : letter));
        }
        yield List.of(
            new Consume("dswDSW".indexOf(letter) >= 0 ? shorthand(letter) : only(escaped(letter))));
      }
      default -> List.of(new Consume(only(c)));
    };
  }

  private List<Instruction> group() {
    boolean wanted = take("?=");
    boolean ahead = wanted || take("?!");
    boolean capturing = !ahead && !take("?:") && lookAheads == 0;
    if (capturing && take("?")) {
      throw unsupported("an embedded option");
    }
    int group = capturing ? ++groups : 0;
    if (groups > MOST_GROUPS) {
      throw unsupported("more than " + MOST_GROUPS + " groups");
    }
    Boolean before = shortest;
    lookAheads += ahead ? 1 : 0;
    List<Instruction> program = alternatives();
    if (!take(")")) {
      throw invalid("a parenthesis that is not closed");
    } else if (ahead) {
      lookAheads--;
      shortest = before;
      return List.of(new LookAhead(program, wanted));
    } else if (capturing) {
      program.add(0, new Save(2 * group));
      program.add(new Save(2 * group + 1));
    }
    return program;
  }

  private IntPredicate only(char wanted) {
    return cased(c -> c == wanted);
  }

  private IntPredicate cased(IntPredicate test) {
    return anyCase
        ? c ->
            test.test(c)
                || test.test(Character.toLowerCase(c))
                || test.test(Character.toUpperCase(c))
        : test;
  }

  private static IntPredicate shorthand(char letter) {
    char kind = Character.toLowerCase(letter);
    IntPredicate test =
        CharacterClasses.named(kind == 'd' ? "digit" : kind == 's' ? "space" : "wordchar");
    return kind == letter ? test : test.negate();
  }

  private char escaped(char letter) {
    if (!Character.isLetterOrDigit(letter)) {
      return letter;
    } else if ("abfnrtvxu".indexOf(letter) < 0) {
      throw unsupported("the escape \\" + letter);
    }
    StringBuilder plain = new StringBuilder();
    at = Lists.backslash(pattern, at - 2, plain);
    return plain.charAt(0);
  }

  private IntPredicate set() {
    boolean negated = take("^");
    List<IntPredicate> members = new ArrayList<>();
    do {
      members.add(member());
    } while (!take("]"));
    IntPredicate any =
        cased(
            c -> {
              budget.spend(2L * members.size());
              for (IntPredicate member : members) {
                if (member.test(c)) {
                  return true;
                }
              }
              return false;
            });
    return negated ? any.negate() : any;
  }

  private IntPredicate member() {
    if (take("[:")) {
      int end = pattern.indexOf(":]", at);
      if (end < 0) {
        throw invalid("a character class that is not closed");
      }
      String name = pattern.substring(at, end);
      at = end + 2;
      return CharacterClasses.named(name);
    } else if (take("[.") || take("[=")) {
      throw unsupported("a collating element");
    } else if (take("\\d") || take("\\s") || take("\\w")) {
      return shorthand(pattern.charAt(at - 1));
    }
    char from = character();
    char to = !pattern.startsWith("-]", at) && take("-") ? character() : from;
    if (to < from) {
      throw invalid("a range that runs backwards");
    }
    return c -> c >= from && c <= to;
  }

  private char character() {
    return take("\\") ? escaped(next()) : next();
  }
}
