package org.cellsizer.cli;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.Objects;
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

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "cellsizer "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    // A simulator must not outlive a run that is interrupted.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    System.exit(
        run(
            new Console(
                writer(System.out),
                writer(System.err),
                System.getenv(),
                Boolean.getBoolean("cellsizer.terminal")),
            arguments));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  static int run(Console console, String... arguments) {
    CommandLine commands =
        new CommandLine(new Main())
            .addSubcommand(new OptimizeCommand(console))
            .addSubcommand(new EvaluateCommand(console))
            .addSubcommand(new InspectCommand(console))
            .addSubcommand(new CalibrateCommand(console))
            .addSubcommand(new BenchmarkCommand(console))
            .setOut(console.out())
            .setErr(console.err())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((fault, given) -> explainUsage(console, fault))
            .setExecutionExceptionHandler((fault, command, parsed) -> explain(console, fault));
    try {
      return commands.execute(arguments);
    } catch (OutOfMemoryError e) {
      console.fail(
          "out of memory; select fewer cells with --cell, or set JAVA_OPTS=-Xmx with a larger"
              + " size");
      return CELL_FAILED;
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
