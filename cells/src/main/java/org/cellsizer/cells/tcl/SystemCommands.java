package org.cellsizer.cells.tcl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;

/** The commands that look at files and at the interpreter itself. None of them writes. */
final class SystemCommands {
  private static final int LONGEST_PATH = 4096;

  /** A look at the disk takes as long as this many commands. */
  private static final int DISK_STEPS = 1000;

  private static final Set<String> WRITING =
      Set.of("attributes", "copy", "delete", "link", "mkdir", "rename", "tempfile");

  private SystemCommands() {}

  static void addTo(Map<String, Interpreter.Command> commands) {
    commands.put("source", SystemCommands::source);
    commands.put("file", SystemCommands::file);
    commands.put("info", SystemCommands::info);
    commands.put("flush", call -> channel(call.expect(1, 1, "channel")));
    commands.put(
        "puts",
        call -> {
          Call rest = call.from(call.size() > 1 && call.text(0).equals("-nonewline") ? 1 : 0);
          return rest.expect(1, 2, "?-nonewline? ?channel? text").size() == 2
              ? channel(rest)
              : call.empty();
        });
  }

  private static Value channel(Call call) {
    if (!Set.of("stdout", "stderr").contains(call.text(0))) {
      throw Interpreter.closed(call.name() + " to " + TclError.quote(call.text(0)));
    }
    return call.empty();
  }

  private static Path path(Call call, int index) {
    String name = call.text(index);
    call.budget().spend(DISK_STEPS * Budget.STEP);
    if (name.length() > LONGEST_PATH || name.chars().anyMatch(Character::isISOControl)) {
      throw new TclError(TclError.quote(name) + " cannot be a file name; check it");
    }
    try {
      return Path.of(
          name.startsWith("~/")
              ? call.variables().get("::env(HOME)").text() + name.substring(1)
              : name);
    } catch (InvalidPathException e) {
      throw new TclError(
          TclError.quote(name) + " cannot be a file name here; check it, and the locale");
    }
  }

  private static Value source(Call call) {
    int last = call.atLeast(1, "file").size() - 1;
    for (int at = 0; at < last; at++) {
      // Timing tools have these two, which only print.
      call.choice(at, "-echo -verbose");
    }
    Path given = path(call, last);
    Path file = Files.exists(given) ? given : call.interpreter().file().resolveSibling(given);
    if (!Files.isRegularFile(file)) {
      throw new TclError(
          "cannot source "
              + TclError.quote(call.text(last))
              + (Files.exists(file)
                  ? ", which is not a regular file; name one"
                  : ": there is no such file in the working folder or beside this file; check the"
                        + " path"));
    }
    String text;
    try {
      text = SourceText.read(file).text();
    } catch (InputException e) {
      throw TclError.fatal(String.valueOf(e.getMessage()));
    }
    call.interpreter().sourced().add(file);
    return call.interpreter().runFile(text, file);
  }

  private static Value file(Call whole) {
    if (whole.size() > 0 && WRITING.contains(whole.text(0))) {
      throw Interpreter.closed("file " + whole.text(0));
    }
    Call call =
        whole.subcommand(
            "dirname exists extension isdirectory isfile join normalize rootname split tail");
    if (call.name().equals("file join")) {
      List<String> parts = new ArrayList<>();
      for (String name : call.atLeast(1, "name ?name ...?").texts(0)) {
        if (name.startsWith("/")) {
          parts.clear();
        }
        parts.addAll(parts(call, name));
        Budget.checkCount(parts.size());
      }
      return call.of(joined(parts));
    }
    String name = call.expect(1, 1, "name").text(0);
    List<String> parts = parts(call, name);
    int last = parts.size() - 1;
    boolean root = parts.equals(List.of("/"));
    int dot = name.lastIndexOf('.') > name.lastIndexOf('/') ? name.lastIndexOf('.') : name.length();
    return switch (call.name()) {
      case "file dirname" -> call.of(root ? "/" : last < 1 ? "." : joined(parts.subList(0, last)));
      case "file tail" -> call.of(root || last < 0 ? "" : parts.get(last));
      case "file split" -> call.of(parts);
      case "file rootname" -> call.of(name.substring(0, dot));
      case "file extension" -> call.of(name.substring(dot));
      case "file normalize" -> call.of(name.isEmpty() ? "" : normalized(path(call, 0)).toString());
      case "file isdirectory" -> call.of(!name.isEmpty() && Files.isDirectory(path(call, 0)));
      case "file isfile" -> call.of(Files.isRegularFile(path(call, 0)));
      default -> call.of(!name.isEmpty() && Files.exists(path(call, 0)));
    };
  }

  private static List<String> parts(Call call, String name) {
    call.budget().spend((long) Budget.ITEM * name.length());
    return Stream.concat(Stream.of(name.startsWith("/") ? "/" : ""), Stream.of(name.split("/", -1)))
        .filter(part -> !part.isEmpty())
        .toList();
  }

  private static String joined(List<String> parts) {
    String name = StringCommand.joined(parts, "/");
    return name.startsWith("//") ? name.substring(1) : name;
  }

  /** As in Tcl, links are followed in every part but the last. */
  private static Path normalized(Path path) {
    Path absolute = path.toAbsolutePath();
    Path result = Objects.requireNonNull(absolute.getRoot());
    for (Path part : absolute) {
      try {
        result =
            (Files.isSymbolicLink(result) ? result.toRealPath() : result).resolve(part).normalize();
      } catch (IOException brokenLink) {
        result = result.resolve(part).normalize();
      }
    }
    return result;
  }

  private static Value info(Call whole) {
    Call call = whole.subcommand("commands exists globals procs script vars");
    Variables variables = call.variables();
    if (call.name().equals("info exists")) {
      return call.of(variables.exists(call.expect(1, 1, "name").text(0)));
    } else if (call.name().equals("info script")) {
      return call.expect(0, 0, "").of(call.interpreter().file().toString());
    }
    String pattern = call.expect(0, 1, "?pattern?").size() == 0 ? "*" : call.text(0);
    String glob = Variables.unqualified(pattern);
    String prefix = glob.equals(pattern) || call.name().equals("info globals") ? "" : "::";
    Collection<String> names =
        switch (call.name()) {
          case "info procs" -> call.interpreter().procedures().keySet();
          case "info commands" -> commands(call, glob);
          default ->
              variables.within(
                  variables.frame(call.name().equals("info vars") && prefix.isEmpty() ? "0" : "#0"),
                  variables::names);
        };
    return call.of(
        names.stream()
            .filter(name -> call.matches(glob, name))
            .map(name -> prefix + name)
            .toList());
  }

  private static Set<String> commands(Call call, String glob) {
    Set<String> names = new LinkedHashSet<>(Interpreter.builtInNames());
    names.addAll(call.interpreter().procedures().keySet());
    String hosted = call.interpreter().askHost("info commands", List.of());
    if (hosted != null) {
      names.addAll(call.split(hosted));
    } else if (!names.contains(glob)) {
      call.interpreter()
          .warn(
              () ->
                  "info commands lists only Tcl's commands and procedures here; do not test for a"
                      + " timing command with it");
    }
    call.budget().spend(4L * Budget.ITEM * names.size());
    return names;
  }
}
