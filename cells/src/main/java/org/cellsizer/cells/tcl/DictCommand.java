package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The command {@code dict}. A dictionary is a list of keys and values in turn. */
final class DictCommand {
  private DictCommand() {}

  static Value run(Call whole) {
    Call call =
        whole.subcommand(
            "append create exists for get incr keys lappend merge remove replace set size unset"
                + " values");
    return switch (call.name()) {
      case "dict create" -> normal(call, call.of(call.texts(0)));
      case "dict size" ->
          call.of(normal(call, call.expect(1, 1, "dictionary").value(0)).list().size() / 2);
      case "dict keys" -> column(call, 0);
      case "dict values" -> column(call, 1);
      case "dict get" -> {
        Value value = normal(call, call.atLeast(1, "dictionary ?key ...?").value(0));
        for (String key : call.texts(1)) {
          value = get(call, value, key).orElseThrow(() -> noKey(key));
        }
        yield value;
      }
      case "dict exists" -> call.of(exists(call.atLeast(2, "dictionary key ?key ...?")));
      case "dict for" -> each(call.expect(3, 3, "{key value} dictionary body"));
      case "dict merge" -> {
        Value merged = call.of("");
        for (int i = 0; i < call.size(); i++) {
          merged = merged.plus(pairs(call.value(i)));
        }
        yield normal(call, merged);
      }
      case "dict replace" ->
          normal(
              call,
              normal(call, call.atLeast(1, "dictionary ?key value ...?").value(0))
                  .plus(call.texts(1)));
      case "dict remove" -> {
        Value rest = normal(call, call.atLeast(1, "dictionary ?key ...?").value(0));
        for (String key : call.texts(1)) {
          rest = with(call, rest, key, null);
        }
        yield rest;
      }
      default ->
          VariableCommands.update(
              call.atLeast(2, "name key ?value ...?"), old -> changed(call, old));
    };
  }

  static Elements pairs(Value value) {
    if (value.list().size() % 2 != 0) {
      throw new TclError(
          "a key has no value in "
              + TclError.quote(value.text())
              + "; give keys and values in pairs");
    }
    return value.list();
  }

  private static TclError noKey(String key) {
    return new TclError(
        "the dictionary has no key " + TclError.quote(key) + "; test for it with dict exists");
  }

  /** The same dictionary with each key once, in its first place and with its last value. */
  private static Value normal(Call call, Value value) {
    Elements pairs = pairs(value);
    if (pairs.hasDistinctKeys(call.budget())) {
      return value;
    }
    call.budget().spend(4L * Budget.ITEM * pairs.size());
    Map<String, String> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      map.put(pairs.get(i), pairs.get(i + 1));
    }
    return normal(
        call,
        call.of(
            map.entrySet().stream()
                .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                .toList()));
  }

  private static Optional<Value> get(Call call, Value dictionary, String key) {
    Elements pairs = normal(call, dictionary).list();
    int at = pairs.valueOf(key);
    return at < 0 ? Optional.empty() : Optional.of(call.of(pairs.get(at)));
  }

  /** The dictionary with a key set or, for no value, removed. */
  private static Value with(Call call, Value dictionary, String key, @Nullable Value value) {
    Value old = normal(call, dictionary);
    int at = old.list().valueOf(key);
    if (at < 0) {
      return old.plus(value == null ? List.of() : List.of(key, value.text()));
    }
    List<String> pairs = new ArrayList<>(old.list());
    if (value == null) {
      pairs.subList(at - 1, at + 1).clear();
    } else {
      pairs.set(at, value.text());
    }
    return call.of(pairs);
  }

  private static Value withPath(
      Call call, Value dictionary, List<String> keys, @Nullable Value value) {
    Budget.checkNesting(keys.size());
    String key = keys.get(0);
    if (keys.size() == 1) {
      return with(call, dictionary, key, value);
    }
    Optional<Value> inner = get(call, dictionary, key);
    if (inner.isEmpty() && value == null) {
      throw noKey(key);
    }
    return with(
        call,
        dictionary,
        key,
        withPath(call, inner.orElseGet(() -> call.of("")), keys.subList(1, keys.size()), value));
  }

  private static Value changed(Call call, Value old) {
    List<String> rest = call.texts(1);
    if (call.name().equals("dict unset")) {
      return withPath(call, old, rest, null);
    } else if (call.name().equals("dict set")) {
      call.atLeast(3, "name key ?key ...? value");
      return withPath(call, old, rest.subList(0, rest.size() - 1), call.value(rest.size()));
    }
    Optional<Value> before = get(call, old, call.text(1));
    Value after =
        switch (call.name()) {
          case "dict append" ->
              before.orElseGet(() -> call.of("")).plus(StringCommand.joined(call.texts(2), ""));
          case "dict lappend" -> before.orElseGet(() -> call.of("")).plus(call.texts(2));
          default ->
              Value.of(
                  call.budget(),
                  before
                      .map(Numbers::whole)
                      .orElse(BigInteger.ZERO)
                      .add(
                          call.expect(2, 3, "name key ?amount?").size() == 3
                              ? Numbers.whole(call.value(2))
                              : BigInteger.ONE));
        };
    return with(call, old, call.text(1), after);
  }

  private static boolean exists(Call call) {
    try {
      Optional<Value> value = Optional.of(call.value(0));
      for (String key : call.texts(1)) {
        value = value.flatMap(inner -> get(call, inner, key));
      }
      return value.isPresent();
    } catch (TclError error) {
      if (!error.isCatchable()) {
        throw error;
      }
      // What is no dictionary has no key.
      return false;
    }
  }

  private static Value column(Call call, int offset) {
    List<String> pairs = normal(call, call.expect(1, 2, "dictionary ?pattern?").value(0)).list();
    return call.of(
        call.matching(
            IntStream.range(0, pairs.size() / 2).mapToObj(i -> pairs.get(2 * i + offset)).toList(),
            1));
  }

  private static Value each(Call call) {
    List<String> names = call.list(0);
    if (names.size() != 2) {
      throw call.misuse("{key value} dictionary body");
    }
    List<String> pairs = normal(call, call.value(1)).list();
    boolean going = true;
    for (int i = 0; going && i < pairs.size(); i += 2) {
      ListCommands.assign(call, names, pairs, i);
      going = ControlCommands.iterate(call, call.value(2), result -> {});
    }
    return call.empty();
  }
}
