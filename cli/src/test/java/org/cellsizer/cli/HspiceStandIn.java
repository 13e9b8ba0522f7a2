package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.ngspice.Deck;
import org.cellsizer.delay.ngspice.Ngspice;
import org.cellsizer.delay.ngspice.Plot;
import org.cellsizer.fixtures.Outside;

/**
 * Takes HSPICE's place: runs its deck through ngspice, takes the measures from the waveforms, and
 * writes them as an {@code .mt0} file in one of its layouts.
 */
final class HspiceStandIn {
  /** How the words of the file are laid out. */
  enum Layout {
    WRAPPED,
    ONE_LINE,
    SUFFIXES
  }

  private final StringBuilder circuit = new StringBuilder();
  private final Map<String, String[]> measures = new LinkedHashMap<>();
  private final Map<String, String> sourceOfParameter = new HashMap<>();
  private List<String> parameters = List.of();
  private List<List<String>> rows = List.of(List.of());
  private String analysis = "";
  private String longestStep = "";
  private double temperature;

  private HspiceStandIn(String deck) {
    for (String line : deck.replace("\n+", " ").lines().skip(1).toList()) {
      List<String> words = List.of(line.strip().split("\\s+"));
      switch (words.get(0)) {
        case ".measure" ->
            measures.put(
                words.get(2), String.join(" ", words.subList(3, words.size())).split("[ =]"));
        case ".tran" ->
            analysis = "tran " + words.get(1) + " " + words.get(2) + " 0 " + longestStep;
        case ".temp" -> temperature = Double.parseDouble(words.get(1));
        case ".data" -> {
          parameters = words.stream().skip(2).takeWhile(word -> word.matches("[a-z].*")).toList();
          rows =
              Workers.batches(
                  words.subList(2 + parameters.size(), words.size()), parameters.size());
        }
        default -> keep(line, words);
      }
    }
  }

  private void keep(String line, List<String> words) {
    if (line.contains("delmax=")) {
      longestStep = line.replaceFirst(".*=", "");
    } else if (!line.contains("ingold=") && !line.matches("\\.end(data)?")) {
      circuit.append(line.replaceFirst(" runlvl=\\d", "")).append('\n');
    }
    if (line.contains("dc='")) {
      sourceOfParameter.put(line.replaceAll(".*dc='|'", ""), words.get(0));
    }
  }

  /**
   * Writes a program that has this JVM do its work, because a new one for each deck takes longer
   * than the simulation. The program names its folder in one pipe, and reads its exit status from
   * another.
   */
  static Path install(Path folder, Layout layout) throws IOException, InterruptedException {
    Path requests = folder.resolve("hspice.requests");
    assertThat(new ProcessBuilder("mkfifo", requests.toString()).start().waitFor()).isZero();
    // Open for writing too, the pipe does not end when a program closes it.
    RandomAccessFile pipe = new RandomAccessFile(requests.toFile(), "rw");
    Thread server =
        new Thread(
            () -> {
              try (pipe) {
                for (String line = pipe.readLine(); !line.isEmpty(); line = pipe.readLine()) {
                  String[] words = line.split("\t", -1);
                  new Thread(() -> answer(Path.of(words[0]), words[1], words[2], layout)).start();
                }
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    server.setDaemon(true);
    server.start();
    return Outside.script(
        folder.resolve("hspice"),
        """
        [ "$1 $3" = '-i -o' ] && mkfifo status || exit 2
        printf '%s\\t%s\\t%s\\n' "$(pwd)" "$2" "$4" > "$0.requests"
        read -r status message < status
        rm status
        [ "$status" = 0 ] || echo "error: $message"
        exit "$status"
        """);
  }

  /** Ends the thread that serves the program in a folder. */
  static void uninstall(Path folder) throws IOException {
    Files.writeString(folder.resolve("hspice.requests"), "\n");
  }

  private static void answer(Path folder, String input, String prefix, Layout layout) {
    try (Writer status = Files.newBufferedWriter(folder.resolve("status"))) {
      try {
        String deck = Files.readString(folder.resolve(input));
        assertThat(deck)
            .contains("ingold=2 measdgt=8")
            .doesNotContain(".control")
            .endsWith(".end\n");
        Files.writeString(folder.resolve(prefix + ".mt0"), new HspiceStandIn(deck).run(layout));
        status.write("0\n");
      } catch (IOException | RuntimeException | AssertionError e) {
        status.write("1 " + e.toString().lines().findFirst().orElse("") + "\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String run(Layout layout) {
    Deck deck =
        new Deck(
            "stand-in", new Corner("c", devices -> circuit.toString(), 1, temperature), Map.of());
    measures.values().stream()
        .map(words -> words[1])
        .distinct()
        .forEach(vector -> deck.command("save " + vector));
    for (List<String> row : rows) {
      IntStream.range(0, row.size())
          .filter(i -> sourceOfParameter.containsKey(parameters.get(i)))
          .forEach(
              i ->
                  deck.command(
                      "alter @"
                          + sourceOfParameter.get(parameters.get(i))
                          + "[dc] = "
                          + row.get(i)));
      deck.analyse(analysis);
    }
    List<Plot> plots =
        Ngspice.find(
                new SimulatorSettings(
                    "ngspice", Optional.empty(), Optional.empty(), SimulatorSettings.USUAL_TIME),
                "stand in")
            .run(List.of(deck))
            .get(0)
            .read(all -> all);
    StringBuilder text =
        new StringBuilder("$DATA1 SOURCE='HSPICE' VERSION='stand-in'\n.TITLE '* a $ title'\n");
    List<String> sweep =
        parameters.isEmpty()
            ? List.of()
            : Stream.concat(Stream.of("index"), parameters.stream()).toList();
    append(
        text,
        Stream.of(sweep, measures.keySet(), List.of("temper", "alter#"))
            .flatMap(Collection::stream),
        layout == Layout.ONE_LINE ? Integer.MAX_VALUE : 4);
    for (int i = 0; i < plots.size(); i++) {
      Plot plot = plots.get(i);
      Stream<String> values =
          measures.values().stream().map(words -> format(measure(words, plot), layout));
      append(
          text,
          Stream.of(
                  Stream.of("" + (i + 1)).limit(sweep.size()),
                  rows.get(i).stream(),
                  values,
                  Stream.of("" + temperature, "1"))
              .flatMap(each -> each),
          layout == Layout.ONE_LINE ? Integer.MAX_VALUE : 3);
    }
    return text.toString();
  }

  private static void append(StringBuilder text, Stream<String> words, int onALine) {
    List<String> all = words.toList();
    Workers.batches(all, Math.min(onALine, all.size()))
        .forEach(line -> text.append("  ").append(String.join("   ", line)).append('\n'));
  }

  private static String format(double value, Layout layout) {
    if (Double.isNaN(value)) {
      return "failed";
    }
    if (layout != Layout.SUFFIXES || Math.abs(value) < 1e-18 || Math.abs(value) >= 1) {
      return Double.toString(value);
    }
    int thousands = (int) Math.ceil(-Math.log10(Math.abs(value)) / 3);
    return value * Math.pow(1000, thousands) + "" + "munpfa".charAt(thousands - 1);
  }

  private static double measure(String[] words, Plot plot) {
    double[] times = plot.vectors().get("time");
    double[] values = plot.vectors().get(words[1]);
    if (words[0].equals("when")) {
      double sign = words[3].equals("rise") ? 1 : -1;
      double level = Double.parseDouble(words[2]);
      for (int i = times.length - 1; i > 0; i--) {
        if (sign * values[i] >= sign * level && sign * values[i - 1] < sign * level) {
          return times[i - 1]
              + (times[i] - times[i - 1]) * (level - values[i - 1]) / (values[i] - values[i - 1]);
        }
      }
      return Double.NaN;
    }
    double time = Double.parseDouble(words[3]);
    double value = at(times, values, time);
    if (words[0].equals("find")) {
      return value;
    }
    double end = Double.parseDouble(words[5]);
    double result = words[0].equals("integ") ? 0 : value;
    for (int i = after(times, time); i < times.length && time < end; i++) {
      double next = Math.min(end, times[i]);
      double there = at(times, values, next);
      result =
          switch (words[0]) {
            case "integ" -> result + (value + there) / 2 * (next - time);
            case "min" -> Math.min(result, there);
            default -> Math.max(result, there);
          };
      time = next;
      value = there;
    }
    return result;
  }

  private static int after(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(1, Math.min(times.length - 1, found >= 0 ? found + 1 : -found - 1));
  }

  private static double at(double[] times, double[] values, double time) {
    int i = after(times, time);
    return values[i - 1]
        + (values[i] - values[i - 1]) * (time - times[i - 1]) / (times[i] - times[i - 1]);
  }
}
