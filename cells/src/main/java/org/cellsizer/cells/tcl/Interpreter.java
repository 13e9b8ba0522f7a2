package org.cellsizer.cells.tcl;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/** Runs commands: a script's procedures first, then Tcl's own, then the host's. */
final class Interpreter {
  /** A command that is built in. */
  interface Command {
    Value run(Call call);
  }

  private static final int SOURCE_DEPTH = 32;

  /** A host keeps what it is told, in memory that is not counted here. */
  private static final int HOST_STEPS = 10;

  private static final int MOST_WARNINGS = 100;
  private static final Pattern BUS_INDEX = Pattern.compile("\\*|-?\\d++(?::-?\\d++)?");
  private static final Set<String> CLOSED =
      Set.of(
          "exec open close socket load unload cd exit chan gets read seek tell eof fconfigure fcopy fileevent fblocked glob interp after vwait update pid pwd"
              .split(" ", -1));
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "apply binary clock coroutine encoding namespace package rename scan tailcall throw time trace try variable yield"
              .split(" ", -1));
  private static final Map<String, Command> BUILT_IN = builtIn();

  private final Tcl.Host host;
  private final Consumer<String> warnings;
  private final Budget budget;
  private final Variables variables;
  private final Map<String, Procedure> procedures = new LinkedHashMap<>();
  private final Deque<Path> files = new ArrayDeque<>();
  private final Set<Path> sourced = new LinkedHashSet<>();
  private final Set<SourceLocation> warned = new HashSet<>();
  private final Value empty;
  private SourceLocation location = new SourceLocation("", 1);

  Interpreter(Tcl.Host host, Consumer<String> warnings, Budget budget) {
    this.host = host;
    this.warnings = warnings;
    this.budget = budget;
    this.variables = new Variables(budget);
    this.empty = Value.of(budget, "");
  }

  private static Map<String, Command> builtIn() {
    Map<String, Command> commands = new TreeMap<>();
    ControlCommands.addTo(commands);
    VariableCommands.addTo(commands);
    ListCommands.addTo(commands);
    SystemCommands.addTo(commands);
    commands.put("lsearch", ListSearch::run);
    commands.put("lsort", ListSort::run);
    commands.put("dict", DictCommand::run);
    commands.put("string", StringCommand::run);
    commands.put("format", FormatCommand::run);
    commands.put("regexp", RegexCommands::regexp);
    commands.put("regsub", RegexCommands::regsub);
    commands.put("proc", Procedure::define);
    return new LinkedHashMap<>(commands);
  }

  Budget budget() {
    return budget;
  }

  Variables variables() {
    return variables;
  }

  Map<String, Procedure> procedures() {
    return procedures;
  }

  Set<Path> sourced() {
    return sourced;
  }

  Value empty() {
    return empty;
  }

  /** Where the command that runs, or that has just failed, starts. */
  SourceLocation location() {
    return location;
  }

  /** The file that is being read. */
  Path file() {
    return files.getFirst();
  }

  static Set<String> builtInNames() {
    return BUILT_IN.keySet();
  }

  @Nullable String askHost(String name, List<String> arguments) {
    budget.spend(HOST_STEPS * Budget.STEP);
    return host.run(name, arguments, location);
  }

  /** Warns once for a line, though it be in a loop. */
  void warn(Supplier<String> message) {
    if (warned.size() < MOST_WARNINGS && warned.add(location)) {
      warnings.accept(location + ": " + message.get());
    }
  }

  /** A file runs as it is parsed, so a long one is never in memory as commands. */
  Value runFile(String text, Path file) {
    if (files.size() > SOURCE_DEPTH) {
      throw TclError.fatal(
          "files source each other more than "
              + SOURCE_DEPTH
              + " deep; look for one that sources itself");
    }
    location = new SourceLocation(file.toString(), 1);
    files.push(file);
    budget.hold(2L * text.length());
    try {
      // Constraints are often pasted from documents, with their no-break spaces.
      Parser parser =
          new Parser(
              text.replace("\r\n", "\n").replace('\r', '\n').replace('\u00a0', ' '),
              location,
              budget);
      Value result = empty;
      for (Script.Statement next = parser.next(false); next != null; next = parser.next(false)) {
        result = execute(next, false);
      }
      return result;
    } catch (Jump jump) {
      return jump.leave();
    } finally {
      budget.hold(-2L * text.length());
      files.pop();
    }
  }

  Value run(Value script) {
    script.hold();
    try {
      return run(script.script(), false);
    } finally {
      script.release();
    }
  }

  Value run(Script script, boolean bracketed) {
    budget.spend(Budget.STEP / 2);
    budget.enter();
    SourceLocation caller = location;
    try {
      Value result = empty;
      for (Script.Statement statement : script.statements()) {
        location = caller;
        result = execute(statement, bracketed);
      }
      if (script.fault() != null) {
        throw script.fault();
      }
      return result;
    } finally {
      location = caller;
      budget.leave();
    }
  }

  Value evaluate(Value expression) {
    return expression.expression().value(this);
  }

  Value concatenate(List<Script.Word> parts) {
    StringBuilder text = new StringBuilder();
    long held = 0;
    try {
      for (Script.Word part : parts) {
        String more = part.value(this).text();
        Budget.append(text, more);
        budget.hold(2L * more.length());
        held += 2L * more.length();
        budget.spend(Budget.ITEM + more.length());
      }
    } finally {
      budget.hold(-held);
    }
    return Value.of(budget, text.toString());
  }

  private Value execute(Script.Statement statement, boolean bracketed) {
    SourceLocation own = Objects.requireNonNullElse(statement.location(), location);
    location = own;
    List<Value> words = new ArrayList<>(statement.words().size());
    try {
      budget.spend(Budget.STEP);
      for (Script.Word word : statement.words()) {
        Value value = word.value(this);
        if (word instanceof Script.Expanded) {
          Budget.checkCount((long) words.size() + value.list().size());
          value.list().forEach(item -> words.add(Value.of(budget, item).hold()));
          budget.spend((long) Budget.ITEM * value.list().size());
        } else {
          words.add(value.hold());
        }
        budget.spend(Budget.ITEM);
      }
      return words.isEmpty() ? empty : invoke(words, bracketed);
    } catch (TclError error) {
      throw error.at(own);
    } finally {
      words.forEach(Value::release);
    }
  }

  private Value invoke(List<Value> words, boolean bracketed) {
    String name = Variables.unqualified(words.get(0).text());
    budget.spend(name.length());
    Call call = new Call(this, name, words.subList(1, words.size()));
    Procedure procedure = procedures.get(name);
    if (procedure != null) {
      return procedure.run(call);
    }
    Command command = BUILT_IN.get(name);
    if (command != null) {
      return command.run(call);
    } else if (CLOSED.contains(name)) {
      throw closed(name);
    } else if (bracketed && call.size() == 0 && BUS_INDEX.matcher(name).matches()) {
      return call.of("[" + name + "]");
    }
    String result = askHost(name, call.texts(0));
    if (result == null && UNSUPPORTED.contains(name)) {
      throw TclError.fatal(
          "the Tcl command " + name + " is not supported; write the file without it");
    } else if (result == null) {
      throw new TclError(
          "there is no command "
              + TclError.quote(name)
              + "; check its spelling, or define it with proc");
    }
    return call.of(result);
  }

  static TclError closed(String what) {
    return TclError.fatal(
        what
            + " is not allowed, because a constraint file may only compute and source other files;"
            + " remove it");
  }
}
