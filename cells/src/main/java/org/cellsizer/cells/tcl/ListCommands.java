package org.cellsizer.cells.tcl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The commands that make, read and edit lists. */
final class ListCommands {
  private ListCommands() {}

  static void addTo(Map<String, Interpreter.Command> commands) {
    commands.put("list", call -> call.of(call.texts(0)));
    commands.put("llength", call -> call.of(call.expect(1, 1, "list").value(0).list().size()));
    commands.put("lindex", ListCommands::element);
    commands.put("lrange", ListCommands::range);
    commands.put(
        "linsert",
        call -> {
          int size = call.atLeast(2, "list index ?value ...?").value(0).list().size();
          int at = Math.min(size, Math.max(0, call.index(1, size + 1)));
          return replaced(call, at, at, call.texts(2));
        });
    commands.put(
        "lreplace",
        call -> {
          int size = call.atLeast(3, "list first last ?value ...?").value(0).list().size();
          int from = Math.max(0, call.index(1, size));
          return replaced(
              call, from, Math.max(from, Math.min(size, call.index(2, size) + 1)), call.texts(3));
        });
    commands.put(
        "lreverse",
        call -> {
          List<String> items = new ArrayList<>(call.expect(1, 1, "list").list(0));
          Collections.reverse(items);
          return call.of(items);
        });
    commands.put(
        "lassign",
        call -> {
          List<String> items = call.atLeast(1, "list ?name ...?").list(0);
          assign(call, call.texts(1), items, 0);
          return call.of(items.subList(Math.min(items.size(), call.size() - 1), items.size()));
        });
    commands.put("lrepeat", ListCommands::repeat);
    commands.put(
        "lset",
        call -> {
          String name = call.atLeast(2, "name ?index ...? value").text(0);
          List<String> indices =
              call.size() == 3 ? call.list(1) : call.texts(1).subList(0, call.size() - 2);
          Budget.checkNesting(indices.size());
          return call.variables().set(name, set(call, call.variables().get(name), indices));
        });
    commands.put("concat", call -> call.of(Lists.concat(call.texts(0))));
    commands.put(
        "join",
        call ->
            call.of(
                StringCommand.joined(
                    call.expect(1, 2, "list ?separator?").list(0),
                    call.size() == 2 ? call.text(1) : " ")));
    commands.put("split", ListCommands::split);
  }

  /** Sets variables to successive elements, and to nothing once those run out. */
  static void assign(Call call, List<String> names, List<String> items, long start) {
    long at = start;
    for (String name : names) {
      call.budget().spend(Budget.STEP / 2);
      call.variables().set(name, at < items.size() ? call.of(items.get((int) at)) : call.empty());
      at++;
    }
  }

  private static Value element(Call call) {
    Value value = call.atLeast(1, "list ?index ...?").value(0);
    for (String index : call.size() == 2 ? call.list(1) : call.texts(1)) {
      call.budget().spend(Budget.STEP);
      List<String> items = value.list();
      int at = Numbers.index(index, items.size());
      value = at < 0 || at == items.size() ? call.empty() : call.of(items.get(at));
    }
    return value;
  }

  /** The element that {@code -index} selects, which must exist. */
  static String field(Call call, String item, List<String> indices) {
    String field = item;
    for (String index : indices) {
      call.budget().spend(Budget.STEP + index.length());
      List<String> items = call.split(field);
      int at = Numbers.index(index, items.size());
      if (at < 0 || at == items.size()) {
        throw outOfRange(index, field);
      }
      field = items.get(at);
    }
    return field;
  }

  private static TclError outOfRange(String index, String list) {
    return new TclError(
        "the list "
            + TclError.quote(list)
            + " has no element "
            + TclError.quote(index)
            + "; check the index");
  }

  private static Value range(Call call) {
    List<String> items = call.expect(3, 3, "list first last").value(0).list();
    int from = Math.max(0, call.index(1, items.size()));
    int to = Math.min(items.size(), call.index(2, items.size()) + 1);
    return from < to ? call.of(items.subList(from, to)) : call.empty();
  }

  private static Value replaced(Call call, int from, int to, List<String> replacement) {
    List<String> items = new ArrayList<>(call.list(0));
    items.subList(from, to).clear();
    items.addAll(from, replacement);
    return call.of(items);
  }

  private static Value repeat(Call call) {
    int count = call.atLeast(1, "count ?value ...?").integer(0);
    if (count < 0) {
      throw new TclError("lrepeat has a negative count; use 0 or more");
    }
    List<String> items = call.texts(1);
    Budget.checkCount((long) count * items.size());
    return call.of(
        IntStream.range(0, count * items.size())
            .mapToObj(i -> items.get(i % items.size()))
            .toList());
  }

  private static Value set(Call call, Value list, List<String> indices) {
    if (indices.isEmpty()) {
      return call.value(call.size() - 1);
    }
    List<String> items = new ArrayList<>(list.list());
    String index = indices.get(0);
    long at = Numbers.position(index, items.size());
    if (at < 0 || at > items.size()) {
      throw outOfRange(index, list.text());
    } else if (at == items.size()) {
      items.add("");
    }
    items.set(
        (int) at,
        set(call, call.of(items.get((int) at)), indices.subList(1, indices.size())).text());
    return call.of(items);
  }

  private static Value split(Call call) {
    String text = call.expect(1, 2, "text ?characters?").text(0);
    String separators = call.size() == 2 ? call.text(1) : " \t\n\r";
    call.budget().spend((long) text.length() * (1 + separators.length() / 4));
    List<String> items = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      if (separators.isEmpty() || separators.indexOf(text.charAt(at)) >= 0) {
        items.add(text.substring(start, separators.isEmpty() ? at + 1 : at));
        Budget.checkCount(items.size());
        start = at + 1;
      }
    }
    if (!separators.isEmpty() && !text.isEmpty()) {
      items.add(text.substring(start));
    }
    return call.of(items);
  }
}
