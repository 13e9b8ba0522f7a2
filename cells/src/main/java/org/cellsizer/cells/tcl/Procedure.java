package org.cellsizer.cells.tcl;

import java.util.List;

/**
 * A command that a script has defined.
 *
 * @param parameters each a name and, if it has one, a default
 */
record Procedure(List<List<String>> parameters, Value signature, Value body) {
  static Value define(Call call) {
    call.expect(3, 3, "name parameters body");
    List<List<String>> parameters = call.list(1).stream().map(call::split).toList();
    for (List<String> parameter : parameters) {
      if (parameter.isEmpty()
          || parameter.size() > 2
          || parameter.get(0).contains("::")
          || parameter.get(0).endsWith(")")) {
        throw new TclError(
            TclError.quote(Lists.join(parameter))
                + " is not a parameter; write a name, or a name and its default in braces");
      }
    }
    String name = Variables.unqualified(call.text(0));
    Procedure old =
        call.interpreter()
            .procedures()
            .put(name, new Procedure(parameters, call.value(1).hold(), call.value(2).hold()));
    if (old == null) {
      call.value(0).hold();
    } else {
      old.signature().release();
      old.body().release();
    }
    return call.empty();
  }

  Value run(Call call) {
    return call.variables()
        .inNewFrame(
            () -> {
              bind(call);
              try {
                return call.interpreter().run(body);
              } catch (Jump jump) {
                return jump.leave();
              }
            });
  }

  private void bind(Call call) {
    int count = parameters.size();
    boolean variadic = count > 0 && parameters.get(count - 1).get(0).equals("args");
    if (!variadic && call.size() > count) {
      throw call.misuse(signature.text());
    }
    for (int i = 0; i < count; i++) {
      List<String> parameter = parameters.get(i);
      Value value;
      if (variadic && i == count - 1) {
        value = call.of(call.texts(i));
      } else if (i < call.size()) {
        value = call.value(i);
      } else if (parameter.size() == 2) {
        value = call.of(parameter.get(1));
      } else {
        throw call.misuse(signature.text());
      }
      call.variables().set(parameter.get(0), value);
    }
  }
}
