package org.cellsizer.delay.ngspice;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.delay.external.CacheFiles;
import org.cellsizer.delay.external.Program;

/**
 * The simulated figures of cells at their original widths, which every run on a library asks for
 * again. An entry is named by a digest of all that it depends on, and appears in one step, so runs
 * may share the folder. One that is damaged, or cannot be written, only costs a simulation.
 */
final class FigureCache {
  /**
   * Changes with anything outside the first deck that changes a figure, and with the file's form.
   */
  private static final int METHOD = 1;

  private static final System.Logger LOG = System.getLogger(FigureCache.class.getName());

  private final Path folder;
  private final Supplier<Optional<String>> identify;

  /** The simulator is asked once, and only if a figure is. */
  private final Map<Path, Optional<String>> simulator = new ConcurrentHashMap<>();

  /** Nothing is kept for a simulator that has no identity. */
  FigureCache(Path folder, Supplier<Optional<String>> identify) {
    this.folder = folder;
    this.identify = identify;
  }

  /**
   * An outcome for each request, simulating in one batch those that are not stored.
   *
   * @param inputs a text of all that a request's figures depend on, but for the simulator
   */
  List<Outcome> recall(
      List<Request> requests,
      Function<Request, String> inputs,
      Function<List<Request>, List<Outcome>> simulate) {
    List<Optional<String>> keys = requests.stream().map(each -> key(each, inputs)).toList();
    List<Optional<Measurement>> stored = keys.stream().map(key -> key.flatMap(this::load)).toList();
    List<Request> missing =
        IntStream.range(0, requests.size())
            .filter(i -> stored.get(i).isEmpty())
            .mapToObj(requests::get)
            .toList();
    Iterator<Outcome> simulated = simulate.apply(missing).iterator();
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < requests.size(); i++) {
      Outcome outcome =
          stored.get(i).<Outcome>map(Outcome.Measured::new).orElseGet(simulated::next);
      // A failure may be that of the machine, so it is not kept.
      if (stored.get(i).isEmpty() && outcome instanceof Outcome.Measured measured) {
        keys.get(i).ifPresent(key -> save(key, measured.measurement()));
      }
      outcomes.add(outcome);
    }
    return outcomes;
  }

  private Optional<String> key(Request request, Function<Request, String> inputs) {
    return request.isOriginal()
        ? simulator
            .computeIfAbsent(folder, unused -> identify.get())
            .map(
                identity ->
                    CacheFiles.digest(METHOD + "\n" + identity + "\n" + inputs.apply(request)))
        : Optional.empty();
  }

  /** The first line is a digest of the key and the rest, which has a line for each series. */
  private void save(String key, Measurement measurement) {
    StringBuilder body = new StringBuilder();
    measurement
        .readings()
        .forEach(
            (series, readings) -> {
              body.append(series.name());
              readings.forEach(reading -> body.append(' ').append(reading.value()));
              body.append('\n');
            });
    try {
      CacheFiles.write(
          folder.resolve(key),
          (CacheFiles.digest(key + body) + "\n" + body).getBytes(StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, () -> "cannot keep figures in " + folder + ": " + e);
    }
  }

  private Optional<Measurement> load(String key) {
    try {
      String[] parts = Program.text(folder.resolve(key)).split("\n", 2);
      if (parts.length < 2 || !parts[0].equals(CacheFiles.digest(key + parts[1]))) {
        return Optional.empty();
      }
      Map<Measurement.Series, List<Reading>> readings = new EnumMap<>(Measurement.Series.class);
      for (String line : parts[1].lines().toList()) {
        List<String> words = List.of(line.split(" ", -1));
        readings.put(
            Measurement.Series.valueOf(words.get(0)),
            words.stream().skip(1).map(word -> Reading.of(Double.parseDouble(word))).toList());
      }
      return Optional.of(new Measurement(readings));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
