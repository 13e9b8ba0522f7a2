package org.cellsizer.cells.tcl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.cellsizer.cells.tcl.RegexCompiler.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * Matches a regular expression by following all its paths at once, as Thompson and Pike did. Java's
 * own matcher would take the first alternative where Tcl takes the longest, and can backtrack
 * without end.
 */
final class Regex {
  /** A path through the program, with where each group has started and ended on it. */
  private static final class Walk {
    final int instruction;
    int[] spans;

    Walk(int instruction, int[] spans) {
      this.instruction = instruction;
      this.spans = spans;
    }
  }

  private static final IntPredicate WORD = CharacterClasses.named("wordchar");

  private final List<Instruction> program;
  private final int groups;
  private final boolean shortest;
  private final IntPredicate greedy;
  private final Budget budget;

  Regex(String pattern, boolean anyCase, Budget budget) {
    RegexCompiler compiler = new RegexCompiler(pattern, anyCase, budget);
    this.program = compiler.compile();
    this.groups = compiler.groups();
    this.shortest = compiler.prefersShortest();
    this.greedy = compiler::isGreedy;
    this.budget = budget;
  }

  int groups() {
    return groups;
  }

  /** The start and end of the first match and then of each group, which are -1 if it is unused. */
  int @Nullable [] find(String text, int from) {
    return new Search(program, text).run(from, false);
  }

  /** Of two ways to the same place, Tcl takes the one in which the earlier parts are longer. */
  private boolean isBetter(int[] spans, int[] other) {
    for (int slot = 0; slot < spans.length; slot++) {
      if (spans[slot] != other[slot] && (slot == 0 || greedy.test(slot / 2))) {
        return slot > 0 && other[slot] >= 0 && spans[slot] > other[slot];
      }
    }
    return false;
  }

  /** One run of a program over a text. */
  private final class Search {
    private final List<Instruction> code;
    private final String text;

    /** For each instruction, one more than the position at which it was last reached. */
    private final int[] reached;

    private final Walk[] kept;

    private final Deque<Walk> pending = new ArrayDeque<>();

    Search(List<Instruction> code, String text) {
      budget.spend(Budget.STEP + code.size());
      this.code = code;
      this.text = text;
      this.reached = new int[code.size() + 1];
      this.kept = new Walk[code.size() + 1];
    }

    int @Nullable [] run(int from, boolean anchored) {
      int[] best = null;
      List<Walk> paths = new ArrayList<>();
      for (int at = from; at <= text.length(); at++) {
        if (best == null && (at == from || !anchored)) {
          int[] spans = new int[2 * groups + 2];
          Arrays.fill(spans, -1);
          spans[0] = at;
          follow(new Walk(0, spans), at, paths);
        } else if (paths.isEmpty()) {
          break;
        }
        List<Walk> onward = new ArrayList<>();
        // Paths are in the order of their starts, so a later match never starts later.
        for (Walk path : paths) {
          if (best != null && path.spans[0] > best[0] - (shortest ? 1 : 0)) {
            break;
          } else if (path.instruction == code.size()) {
            best = path.spans.clone();
            best[1] = at;
          } else if (at < text.length()
              && code.get(path.instruction) instanceof RegexCompiler.Consume consume
              && consume.characters().test(text.charAt(at))) {
            follow(new Walk(path.instruction + 1, path.spans), at + 1, onward);
          }
        }
        paths = onward;
      }
      return best;
    }

    /** Adds the places where a path next needs a character or ends, the preferred ones first. */
    private void follow(Walk start, int at, List<Walk> paths) {
      pending.push(start);
      while (!pending.isEmpty()) {
        Walk path = pending.pop();
        int index = path.instruction;
        budget.spend(2 * Budget.ITEM + groups);
        boolean first = reached[index] != at + 1;
        if (first) {
          reached[index] = at + 1;
          kept[index] = path;
        } else if (isBetter(path.spans, kept[index].spans)) {
          kept[index].spans = path.spans;
        } else {
          continue;
        }
        Instruction instruction = index < code.size() ? code.get(index) : null;
        if (instruction == null || instruction instanceof RegexCompiler.Consume) {
          if (first) {
            paths.add(path);
          }
        } else if (instruction instanceof RegexCompiler.Fork fork) {
          pending.push(new Walk(index + fork.second(), path.spans));
          pending.push(new Walk(index + fork.first(), path.spans));
        } else if (instruction instanceof RegexCompiler.Save save) {
          int[] spans = path.spans.clone();
          spans[save.slot()] = at;
          pending.push(new Walk(index + 1, spans));
        } else if (holds(instruction, at)) {
          pending.push(new Walk(index + 1, path.spans));
        }
      }
    }

    private boolean holds(Instruction constraint, int at) {
      if (constraint instanceof RegexCompiler.LookAhead ahead) {
        return (new Search(ahead.program(), text).run(at, true) != null) == ahead.wanted();
      }
      boolean before = at > 0 && WORD.test(text.charAt(at - 1));
      boolean after = at < text.length() && WORD.test(text.charAt(at));
      return switch (((RegexCompiler.Anchor) constraint).kind()) {
        case '^' -> at == 0;
        case '$' -> at == text.length();
        case 'm' -> !before && after;
        case 'M' -> before && !after;
        case 'y' -> before != after;
        default -> before == after;
      };
    }
  }
}
