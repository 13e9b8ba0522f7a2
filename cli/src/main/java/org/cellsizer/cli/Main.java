package org.cellsizer.cli;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.cellsizer.batch.Build;
import org.cellsizer.cli.plan.ConfigFile;
import org.cellsizer.cli.plan.Key;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "cellsizer",
    description = "Sizes the transistors of CMOS cell libraries.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class)
public final class Main {
  static final int DONE = 0;
  static final int CELL_FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final Set<String> QUICK_COMMANDS =
      Set.of("evaluate", "inspect", "timing", "simulate");
  private static final Set<Key> FRONT_KEYS =
      Set.of(
          Key.MAX,
          Key.MIN,
          Key.ALGORITHM,
          Key.LINE_SEARCH,
          Key.START,
          Key.MAX_EVALUATIONS,
          Key.TIME_LIMIT);
  private static final Set<Key> BENCHMARK_KEYS =
      Set.of(
          Key.MINIMIZE,
          Key.WEIGHTS,
          Key.MAX,
          Key.SECOND_BENCH,
          Key.LINE_SEARCH,
          Key.START,
          Key.MAX_EVALUATIONS);

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"cellsizer " + Build.version()};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    Lifecycle lifecycle = new Lifecycle();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  lifecycle.interrupt();
                  // A plug-in may have started processes of its own.
                  ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
                }));
    System.exit(
        run(
            new Console(
                writer(System.out),
                writer(System.err),
                System.getenv(),
                Boolean.getBoolean("cellsizer.terminal"),
                lifecycle),
            arguments));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  static int run(Console console, String... arguments) {
    try {
      return commands(console, List.of(arguments)).execute(arguments);
    } catch (OutOfMemoryError e) {
      console.fail(
          "out of memory; select fewer cells with --cell, or set JAVA_OPTS=-Xmx with a larger"
              + " size");
      return CELL_FAILED;
    } finally {
      console.lifecycle().end();
    }
  }

  /**
   * Reading every command's options takes longer than measuring a cell, so some get only their own.
   */
  private static CommandLine commands(Console console, List<String> arguments) {
    String wanted = arguments.isEmpty() ? "" : arguments.get(0);
    // A configuration file is checked against the options of all commands.
    boolean alone =
        QUICK_COMMANDS.contains(wanted)
            && arguments.stream().noneMatch(word -> word.startsWith("--config"));
    Map<String, Supplier<Object>> all = new LinkedHashMap<>();
    all.put(
        "optimize",
        () ->
            withKeys(
                new OptimizeCommand(console),
                EnumSet.complementOf(EnumSet.of(Key.EVALUATOR, Key.LOAD, Key.SLEW))));
    all.put("pareto", () -> withKeys(new ParetoCommand(console), FRONT_KEYS));
    all.put("evaluate", () -> new EvaluateCommand(console));
    all.put("inspect", () -> new InspectCommand(console));
    all.put("characterize", () -> new CharacterizeCommand(console));
    all.put("timing", () -> new TimingCommand(console));
    all.put("simulate", () -> new SimulateCommand(console));
    all.put("compare", () -> new CompareCommand(console));
    all.put("calibrate", () -> new CalibrateCommand(console));
    all.put("merge", () -> new MergeCommand(console));
    all.put("init", () -> new InitCommand(console));
    all.put("completion", () -> new CompletionCommand(console));
    all.put("reference", () -> new ReferenceCommand(console));
    all.put("benchmark", () -> withKeys(new BenchmarkCommand(console), BENCHMARK_KEYS));
    CommandLine main = new CommandLine(new Main());
    all.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !alone) {
            main.addSubcommand(command.get());
          }
        });
    return main.setExecutionStrategy(Main::execute)
        .setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((fault, given) -> explainUsage(console, fault))
        .setExecutionExceptionHandler((fault, command, parsed) -> explain(console, fault));
  }

  private static CommandLine withKeys(Object command, Set<Key> keys) {
    CommandLine line = new CommandLine(command);
    keys.stream().sorted().forEach(key -> line.getCommandSpec().addOption(key.option()));
    return line;
  }

  /** Runs a command with the options of its configuration file filled in. */
  private static int execute(CommandLine.ParseResult parsed) {
    CommandLine.ParseResult command = parsed.subcommand();
    if (command == null || command.isUsageHelpRequested()) {
      return new CommandLine.RunLast().execute(parsed);
    }
    Optional<ConfigFile> file = Optional.empty();
    try {
      file = ConfigFile.of(command);
      file.ifPresent(own -> own.fillIn(command));
      return new CommandLine.RunLast().execute(parsed);
    } catch (InputException | InvalidPathException e) {
      throw new CommandLine.ExecutionException(
          command.commandSpec().commandLine(), String.valueOf(e.getMessage()), e);
    } catch (CommandLine.ExecutionException e) {
      if (e.getCause() instanceof InputException fault && file.isPresent()) {
        String message = file.get().locate(String.valueOf(fault.getMessage()), command);
        throw new CommandLine.ExecutionException(
            e.getCommandLine(), message, new InputException(message, fault));
      }
      throw e;
    }
  }

  private static int explainUsage(Console console, CommandLine.ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    console.fail(String.valueOf(fault.getMessage()));
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(fault, console.err())
        && command.getParent() == null) {
      command.usage(console.err());
    } else {
      console.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    console.err().flush();
    return BAD_INPUT;
  }

  private static int explain(Console console, Exception fault) {
    if (fault instanceof InputException || fault instanceof InvalidPathException) {
      console.fail(String.valueOf(fault.getMessage()));
      return BAD_INPUT;
    }
    if (fault instanceof EvaluationException failure) {
      console.fail(failure.reason());
    } else if (console.environment().containsKey("CELLSIZER_DEBUG")) {
      fault.printStackTrace(console.err());
      console.err().flush();
    } else {
      console.fail(
          "internal error ("
              + fault
              + "); please report it, with the output of a run with CELLSIZER_DEBUG=1");
    }
    return CELL_FAILED;
  }
}
