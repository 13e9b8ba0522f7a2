package org.cellsizer.cells.tcl;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cellsizer.core.InputException;

/** The commands that branch, loop and evaluate. */
final class ControlCommands {
  private ControlCommands() {}

  static void addTo(Map<String, Interpreter.Command> commands) {
    commands.put("if", ControlCommands::branch);
    commands.put("switch", ControlCommands::choose);
    commands.put("while", call -> loop(call.expect(2, 2, "test body"), 0, call.empty(), 1));
    commands.put(
        "for",
        call -> {
          call.interpreter().run(call.expect(4, 4, "start test next body").value(0));
          return loop(call, 1, call.value(2), 3);
        });
    commands.put("foreach", call -> each(call, false));
    commands.put("foreach_in_collection", call -> each(call, false));
    commands.put("lmap", call -> each(call, true));
    commands.put("break", call -> jump(call, Jump.Code.BREAK));
    commands.put("continue", call -> jump(call, Jump.Code.CONTINUE));
    commands.put("return", ControlCommands::leave);
    commands.put("catch", ControlCommands::attempt);
    commands.put(
        "error",
        call -> {
          throw TclError.raised(call.expect(1, 3, "message ?info? ?code?").text(0));
        });
    commands.put("eval", call -> call.interpreter().run(call.atLeast(1, "script").joined()));
    commands.put("uplevel", ControlCommands::uplevel);
    commands.put("subst", ControlCommands::substitute);
    commands.put(
        "expr",
        call -> {
          Value result = call.interpreter().evaluate(call.atLeast(1, "expression").joined());
          Number number = result.number();
          return number == null ? result : Value.of(call.budget(), number);
        });
  }

  private static boolean holds(Call call, int index) {
    return Numbers.truth(call.interpreter().evaluate(call.value(index)));
  }

  /** The whole command is checked before a body runs. */
  private static Value branch(Call call) {
    String usage = "{test} {body} elseif {test} {body} else {body}";
    int chosen = -1;
    int at = 0;
    do {
      int test = at;
      at += isWord(call, at + 1, "then") ? 2 : 1;
      call.atLeast(at + 1, usage);
      chosen = chosen < 0 && holds(call, test) ? at : chosen;
      at += 2;
    } while (isWord(call, at - 1, "elseif"));
    if (at <= call.size()) {
      int last = isWord(call, at - 1, "else") ? at : at - 1;
      call.expect(last + 1, last + 1, usage);
      chosen = chosen < 0 ? last : chosen;
    }
    return chosen < 0 ? call.empty() : call.interpreter().run(call.value(chosen));
  }

  private static boolean isWord(Call call, int index, String word) {
    return index < call.size() && call.value(index).text().equals(word);
  }

  private static Value choose(Call call) {
    String usage = "?options? text {pattern body ...}";
    String mode = "-exact";
    boolean anyCase = false;
    int at = 0;
    while (at < call.size() - 2 && call.text(at).startsWith("-")) {
      String option = call.choice(at++, "-exact -glob -regexp -nocase --");
      if (option.equals("--")) {
        break;
      }
      anyCase |= option.equals("-nocase");
      mode = option.equals("-nocase") ? mode : option;
    }
    String text = call.atLeast(at + 2, usage).text(at);
    Call arms = call.from(at + 1);
    if (arms.size() == 1) {
      arms =
          new Call(call.interpreter(), call.name(), arms.value(0).parser().located(arms.list(0)));
    }
    if (arms.size() == 0 || arms.size() % 2 != 0 || isWord(arms, arms.size() - 1, "-")) {
      throw call.misuse(usage + ", with comments only inside the bodies");
    }
    boolean matched = false;
    for (int i = 0; i < arms.size(); i += 2) {
      matched =
          matched
              || (i == arms.size() - 2 && isWord(arms, i, "default"))
              || ListSearch.matcher(call, mode, arms.text(i), anyCase).test(text);
      if (matched && !isWord(arms, i + 1, "-")) {
        return call.interpreter().run(arms.value(i + 1));
      }
    }
    return call.empty();
  }

  /** Runs a loop's body once, and returns whether the loop goes on. */
  static boolean iterate(Call call, Value body, Consumer<Value> result) {
    try {
      result.accept(call.interpreter().run(body));
      return true;
    } catch (Jump jump) {
      if (jump.code() == Jump.Code.RETURN) {
        throw jump;
      }
      return jump.code() == Jump.Code.CONTINUE;
    }
  }

  private static Value loop(Call call, int test, Value next, int body) {
    boolean going = true;
    while (going && holds(call, test)) {
      going = iterate(call, call.value(body), result -> {}) && iterate(call, next, result -> {});
    }
    return call.empty();
  }

  private static Value each(Call call, boolean collect) {
    if (call.size() < 3 || call.size() % 2 == 0) {
      throw call.misuse("names list ?names list ...? body");
    }
    int last = call.size() - 1;
    int rounds = 0;
    for (int i = 0; i < last; i += 2) {
      int names = call.value(i).list().size();
      if (names == 0) {
        throw new TclError(call.name() + " has no variable for a list; name one");
      }
      rounds = Math.max(rounds, (call.value(i + 1).list().size() + names - 1) / names);
    }
    Value[] results = {call.empty().hold()};
    Consumer<Value> keep =
        result -> {
          Value longer = collect ? results[0].plus(List.of(result.text())) : results[0];
          results[0].release();
          results[0] = longer.hold();
        };
    try {
      boolean going = true;
      for (int round = 0; going && round < rounds; round++) {
        for (int i = 0; i < last; i += 2) {
          List<String> names = call.value(i).list();
          ListCommands.assign(call, names, call.value(i + 1).list(), (long) round * names.size());
        }
        going = iterate(call, call.value(last), keep);
      }
      return results[0];
    } finally {
      results[0].release();
    }
  }

  private static Value jump(Call call, Jump.Code code) {
    throw new Jump(
        code, Jump.Code.OK, call.expect(0, 0, "").empty(), call.interpreter().location());
  }

  private static Value leave(Call call) {
    Jump.Code code = Jump.Code.OK;
    for (int at = 0; at + 1 < call.size(); at += 2) {
      call.choice(at, "-code");
      String given = call.choice(at + 1, "ok error return break continue 0 1 2 3 4");
      for (Jump.Code each : Jump.Code.values()) {
        if (each.name().equalsIgnoreCase(given) || given.equals(String.valueOf(each.number))) {
          code = each;
        }
      }
    }
    Value value = call.size() % 2 == 0 ? call.empty() : call.value(call.size() - 1);
    throw new Jump(
        /* code= */ Jump.Code.RETURN,
        /* afterReturn= */ code,
        value,
        call.interpreter().location());
  }

  private static Value attempt(Call call) {
    if (call.expect(1, 3, "script ?variable?").size() == 3) {
      throw TclError.fatal("catch does not support a variable for options; remove it");
    }
    Jump.Code code = Jump.Code.OK;
    Value result;
    try {
      result = call.interpreter().run(call.value(0));
    } catch (Jump jump) {
      code = jump.code();
      result = jump.value();
    } catch (InputException error) {
      if (error instanceof TclError own && !own.isCatchable()) {
        throw error;
      }
      code = Jump.Code.ERROR;
      result =
          call.of(
              error instanceof TclError own ? own.result() : String.valueOf(error.getMessage()));
    }
    // To unwind the stack takes as long as many commands.
    call.budget().spend(code == Jump.Code.OK ? 0 : 30 * Budget.STEP);
    if (call.size() == 2) {
      call.variables().set(call.text(1), result);
    }
    return call.of(code.number);
  }

  private static Value uplevel(Call call) {
    String usage = "?level? script";
    boolean levelled = call.atLeast(1, usage).text(0).matches("#.*|\\d+");
    Value script = call.from(levelled ? 1 : 0).atLeast(1, usage).joined();
    return call.variables()
        .within(
            call.variables().frame(levelled ? call.text(0) : "1"),
            () -> call.interpreter().run(script));
  }

  private static Value substitute(Call call) {
    int last = call.atLeast(1, "?options? text").size() - 1;
    String kinds = Parser.ALL_SUBSTITUTIONS;
    for (int i = 0; i < last; i++) {
      String off =
          switch (call.choice(i, "-nobackslashes -nocommands -novariables")) {
            case "-nocommands" -> "[";
            case "-novariables" -> "$";
            default -> "\\";
          };
      kinds = kinds.replace(off, "");
    }
    try {
      return new Parser(call.text(last), null, call.budget())
          .parts(() -> false, kinds)
          .value(call.interpreter());
    } catch (Jump jump) {
      throw TclError.fatal("subst does not support return, break or continue in its text; use if");
    }
  }
}
