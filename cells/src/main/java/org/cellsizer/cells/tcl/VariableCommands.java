package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The commands that set, link and remove variables and arrays. */
final class VariableCommands {
  private VariableCommands() {}

  static void addTo(Map<String, Interpreter.Command> commands) {
    commands.put(
        "set",
        call ->
            call.expect(1, 2, "name ?value?").size() == 1
                ? call.variables().get(call.text(0))
                : call.variables().set(call.text(0), call.value(1)));
    commands.put("unset", VariableCommands::unset);
    commands.put("incr", VariableCommands::increment);
    commands.put("append", VariableCommands::append);
    commands.put(
        "lappend",
        call -> update(call.atLeast(1, "name ?value ...?"), old -> old.plus(call.texts(1))));
    commands.put("append_to_collection", VariableCommands::appendToCollection);
    commands.put("global", VariableCommands::global);
    commands.put("upvar", VariableCommands::upvar);
    commands.put("array", VariableCommands::array);
  }

  /** Changes the variable that the first argument names. One that is not set starts empty. */
  static Value update(Call call, UnaryOperator<Value> change) {
    String name = call.text(0);
    Value old = call.variables().find(name);
    return call.variables().set(name, change.apply(old == null ? call.of("") : old));
  }

  private static Value unset(Call call) {
    List<String> names = call.texts(0);
    boolean lenient = !names.isEmpty() && names.get(0).equals("-nocomplain");
    int start = lenient ? 1 : 0;
    start += start < names.size() && names.get(start).equals("--") ? 1 : 0;
    for (String name : names.subList(start, names.size())) {
      if (!call.variables().unset(name) && !lenient) {
        throw Variables.missing(name);
      }
    }
    return call.empty();
  }

  private static Value increment(Call call) {
    String name = call.expect(1, 2, "name ?amount?").text(0);
    Value old = call.variables().find(name);
    BigInteger amount = call.size() == 2 ? Numbers.whole(call.value(1)) : BigInteger.ONE;
    return call.variables()
        .set(name, Value.of(call.budget(), old == null ? amount : Numbers.whole(old).add(amount)));
  }

  private static Value append(Call call) {
    return call.atLeast(1, "name ?text ...?").size() == 1
        ? call.variables().get(call.text(0))
        : update(call, old -> old.plus(StringCommand.joined(call.texts(1), "")));
  }

  private static Value appendToCollection(Call call) {
    List<Value> rest = new ArrayList<>();
    for (int i = 0; i < call.size(); i++) {
      if (call.text(i).startsWith("-")) {
        call.choice(i, "-unique");
      } else {
        rest.add(call.value(i));
      }
    }
    Call plain =
        new Call(call.interpreter(), call.name(), rest).expect(2, 2, "?-unique? name list");
    return update(
        plain,
        old -> {
          Value all = old.plus(plain.list(1));
          if (rest.size() == call.size()) {
            return all;
          }
          call.budget().spend(4L * Budget.ITEM * all.list().size());
          return call.of(all.list().stream().distinct().toList());
        });
  }

  private static Value global(Call call) {
    Variables variables = call.variables();
    if (variables.level() > 0) {
      for (String name : call.texts(0)) {
        int colons = name.lastIndexOf("::");
        variables.link(variables.frame("#0"), name, colons < 0 ? name : name.substring(colons + 2));
      }
    }
    return call.empty();
  }

  private static Value upvar(Call call) {
    int start = call.atLeast(2, "?level? other name ?other name ...?").size() % 2;
    Variables.Frame frame = call.variables().frame(start == 1 ? call.text(0) : "1");
    for (int i = start; i < call.size(); i += 2) {
      call.variables().link(frame, call.text(i), call.text(i + 1));
    }
    return call.empty();
  }

  private static Value array(Call whole) {
    Call call = whole.subcommand("exists get names set size unset");
    Variables variables = call.variables();
    String name = call.atLeast(1, "name").text(0);
    return switch (call.name()) {
      case "array exists" -> call.expect(1, 1, "name").of(variables.isArray(name));
      case "array size" -> call.expect(1, 1, "name").of(variables.keys(name).size());
      case "array names" -> {
        if (call.expect(1, 3, "name ?mode? ?pattern?").size() < 3) {
          yield call.of(call.matching(variables.keys(name), 1));
        }
        Predicate<String> wanted =
            ListSearch.matcher(call, call.choice(1, "-exact -glob -regexp"), call.text(2), false);
        yield call.of(variables.keys(name).stream().filter(wanted).toList());
      }
      case "array get" ->
          call.of(
              call.expect(1, 2, "name ?pattern?").matching(variables.keys(name), 1).stream()
                  .flatMap(key -> Stream.of(key, variables.get(name + "(" + key + ")").text()))
                  .toList());
      case "array set" -> {
        List<String> pairs = DictCommand.pairs(call.expect(2, 2, "name list").value(1));
        variables.makeArray(name);
        for (int i = 0; i < pairs.size(); i += 2) {
          call.budget().spend(Budget.STEP);
          variables.set(name + "(" + pairs.get(i) + ")", call.of(pairs.get(i + 1)));
        }
        yield call.empty();
      }
      default -> {
        if (call.expect(1, 2, "name ?pattern?").size() == 2) {
          call.matching(variables.keys(name), 1)
              .forEach(key -> variables.unset(name + "(" + key + ")"));
        } else if (variables.isArray(name)) {
          variables.unset(name);
        }
        yield call.empty();
      }
    };
  }
}
