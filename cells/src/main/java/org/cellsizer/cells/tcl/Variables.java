package org.cellsizer.cells.tcl;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The scalars and arrays of the global level and of each running procedure. */
final class Variables {
  private static final int ENTRY_BYTES = 128;

  /** A scalar, an array or, while it is neither, a name that is not set. */
  private static final class Variable {
    @Nullable Value value;
    @Nullable Map<String, Variable> elements;

    /** How many names it has. It lives as long as one of them. */
    int names;

    boolean isSet() {
      return value != null || elements != null;
    }
  }

  /** The variables of one level. */
  static final class Frame {
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Set<String> links = new HashSet<>();
    private final @Nullable Frame caller;
    private final int level;

    private Frame(@Nullable Frame caller) {
      this.caller = caller;
      this.level = caller == null ? 0 : caller.level + 1;
    }
  }

  /** The table in which a name is, or would be, and its key there. */
  private record Slot(Map<String, Variable> table, String key) {}

  private final Budget budget;
  private final Frame global = new Frame(null);
  private Frame current = global;

  Variables(Budget budget) {
    this.budget = budget;
    array("env", true);
  }

  int level() {
    return current.level;
  }

  /** The frame at a level like {@code 1} or {@code #0}. */
  Frame frame(String level) {
    int wanted =
        level.startsWith("#")
            ? Numbers.integer(level.substring(1))
            : current.level - Numbers.integer(level);
    for (Frame frame = current; frame != null; frame = frame.caller) {
      if (frame.level == wanted) {
        return frame;
      }
    }
    throw new TclError(
        "there is no level " + TclError.quote(level) + " here; use #0 for the global level");
  }

  <T> T within(Frame frame, Supplier<T> work) {
    Frame before = current;
    current = frame;
    try {
      return work.get();
    } finally {
      current = before;
    }
  }

  Value inNewFrame(Supplier<Value> work) {
    Frame frame = new Frame(current);
    try {
      return within(frame, work);
    } finally {
      frame.variables.forEach(this::forget);
    }
  }

  private void forget(String key, Variable variable) {
    budget.hold(-ENTRY_BYTES - 2L * key.length());
    if (--variable.names == 0) {
      clear(variable);
    }
  }

  private void clear(Variable variable) {
    if (variable.value != null) {
      variable.value.release();
    }
    if (variable.elements != null) {
      variable.elements.forEach(this::forget);
    }
    variable.value = null;
    variable.elements = null;
  }

  private void put(Slot slot, Variable variable) {
    budget.hold(ENTRY_BYTES + 2L * slot.key().length());
    variable.names++;
    Variable old = slot.table().put(slot.key(), variable);
    if (old != null) {
      forget(slot.key(), old);
    }
  }

  /** A name without the colons that make it global. */
  static String unqualified(String name) {
    int start = 0;
    while (name.startsWith("::") && name.startsWith(":", start)) {
      start++;
    }
    return name.substring(start);
  }

  private @Nullable Slot slot(String name, boolean create) {
    budget.spend(Budget.ITEM + name.length());
    int open = name.endsWith(")") ? name.indexOf('(') : -1;
    if (open < 0) {
      return new Slot((name.contains("::") ? global : current).variables, unqualified(name));
    }
    String array = name.substring(0, open);
    boolean environment = array.equals("env") && !create && !current.variables.containsKey(array);
    Map<String, Variable> elements = array(environment ? "::env" : array, create);
    return elements == null
        ? null
        : new Slot(elements, name.substring(open + 1, name.length() - 1));
  }

  private @Nullable Variable lookUp(String name) {
    Slot slot = slot(name, false);
    return slot == null ? null : slot.table().get(slot.key());
  }

  private Variable create(String name) {
    Slot slot = Objects.requireNonNull(slot(name, true));
    Variable variable = slot.table().get(slot.key());
    if (variable == null) {
      variable = new Variable();
      put(slot, variable);
    }
    return variable;
  }

  private @Nullable Map<String, Variable> array(String name, boolean create) {
    Variable variable = create ? create(name) : lookUp(name);
    if (variable != null && create && variable.elements == null) {
      if (variable.value != null || name.endsWith(")")) {
        throw new TclError(
            TclError.brief(name) + " is not an array; unset it first, or use another name");
      }
      variable.elements = new LinkedHashMap<>();
    }
    return variable == null ? null : variable.elements;
  }

  @Nullable Value find(String name) {
    Variable variable = lookUp(name);
    return variable == null ? null : variable.value;
  }

  Value get(String name) {
    Value value = find(name);
    if (value == null) {
      throw isArray(name) ? wholeArray(name) : missing(name);
    }
    return value;
  }

  static TclError missing(String name) {
    return new TclError(
        "no variable "
            + TclError.brief(name)
            + " is set; set it in "
            + (unqualified(name).startsWith("env(")
                ? "the environment or in this file"
                : "this file"));
  }

  private static TclError wholeArray(String name) {
    return new TclError(TclError.brief(name) + " is an array; name one of its elements");
  }

  Value set(String name, Value value) {
    Variable variable = create(name);
    if (variable.elements != null) {
      throw wholeArray(name);
    }
    clear(variable);
    variable.value = value.hold();
    return value;
  }

  boolean exists(String name) {
    Variable variable = lookUp(name);
    return variable != null && variable.isSet();
  }

  /** Returns whether it was set. */
  boolean unset(String name) {
    Slot slot = slot(name, false);
    Variable variable = slot == null ? null : slot.table().get(slot.key());
    if (slot == null || variable == null || !variable.isSet()) {
      return false;
    }
    clear(variable);
    // Another level can still set it again through its link.
    if (variable.names == 1) {
      slot.table().remove(slot.key());
      forget(slot.key(), variable);
    }
    return true;
  }

  /** Gives a variable of another level a name in this one. */
  void link(Frame frame, String other, String name) {
    Variable target = within(frame, () -> create(other));
    Variable own = lookUp(name);
    if (name.endsWith(")")
        || (own != null && !current.links.contains(name) && (own.isSet() || own == target))) {
      throw new TclError(
          TclError.brief(name) + " is already a variable or an element here; use another name");
    }
    current.links.add(name);
    put(Objects.requireNonNull(slot(name, true)), target);
  }

  boolean isArray(String name) {
    return array(name, false) != null;
  }

  void makeArray(String name) {
    array(name, true);
  }

  List<String> keys(String name) {
    Map<String, Variable> elements = array(name, false);
    return elements == null ? List.of() : namesIn(elements);
  }

  List<String> names() {
    return namesIn(current.variables);
  }

  private List<String> namesIn(Map<String, Variable> table) {
    budget.spend((long) Budget.ITEM * table.size());
    return table.entrySet().stream()
        .filter(entry -> entry.getValue().isSet())
        .map(Map.Entry::getKey)
        .toList();
  }
}
