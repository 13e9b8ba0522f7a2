package org.cellsizer.cells.tcl;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/**
 * A closed interpreter for the Tcl 8.6 that constraint files use. A script can start no program and
 * write no file, and its steps, depth and memory are bounded.
 */
public final class Tcl {
  /**
   * The commands of the application. An {@link InputException} from one is an error that {@code
   * catch} can catch. For {@code info commands} the host is asked for a command of that name, space
   * included, and should answer with the list of its names.
   */
  public interface Host {
    /** Returns null if the host has no such command. */
    @Nullable String run(String name, List<String> arguments, SourceLocation location);
  }

  private final Interpreter interpreter;

  /** The environment fills the array {@code env}. Each warning starts with its file and line. */
  public Tcl(Host host, Map<String, String> environment, Consumer<String> warnings) {
    this(host, environment, warnings, new Budget(Budget.STEPS, Budget.BYTES));
  }

  Tcl(Host host, Map<String, String> environment, Consumer<String> warnings, Budget budget) {
    interpreter = new Interpreter(host, warnings, budget);
    environment.forEach(
        (name, text) -> interpreter.variables().set("env(" + name + ")", Value.of(budget, text)));
  }

  /**
   * Runs the text of a file. Variables and procedures stay for the next call.
   *
   * @throws InputException with the file and line of the command that failed
   */
  public void run(String text, Path file) {
    try {
      interpreter.runFile(text, file);
    } catch (Jump jump) {
      throw jump.stray().forUser();
    } catch (TclError error) {
      throw error.at(interpreter.location()).forUser();
    } catch (StackOverflowError | OutOfMemoryError e) {
      // A small stack or heap can end before the bounds do.
      throw new InputException(
          interpreter.location(), "the script needs more memory than there is; simplify it");
    }
  }

  /** Every file that {@code source} has read, once each, in the order of reading. */
  public List<Path> sourced() {
    return List.copyOf(interpreter.sourced());
  }

  /** The value of a global variable that is not an array. */
  public Optional<String> variable(String name) {
    return Optional.ofNullable(interpreter.variables().find("::" + name)).map(Value::text);
  }

  /**
   * The elements of a list.
   *
   * @throws InputException if it is not a list; when that leaves a host's command, it gets the
   *     command's file and line
   */
  public static List<String> split(String list) {
    return Collections.unmodifiableList(Lists.split(list));
  }

  /** The list of these elements, quoted as Tcl quotes them. */
  public static String join(List<String> items) {
    return Lists.join(items);
  }

  /** As {@code string match}, in which brackets enclose a set of characters. */
  public static boolean matches(String glob, String text) {
    return Glob.matches(glob, text, work -> {});
  }
}
