package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;

/** One run of the command line, in this process. */
record Run(int status, String out, String err, Path folder) {
  static final Map<String, String> ENVIRONMENT = Outside.ENVIRONMENT;

  /**
   * The least worst delay with the cell's drive and mean delay free, which leaves a search most
   * room.
   */
  static final String FREE_DRIVE =
      " --minimize delay --max energy=1x --max area=1x --max input-cap=1x";

  /** Runs words that spaces part, and then more arguments as they are. */
  static Run of(Path folder, String words, Object... more) {
    return with(ENVIRONMENT, folder, words, more);
  }

  static Run with(Map<String, String> environment, Path folder, String words, Object... more) {
    List<String> arguments = new ArrayList<>();
    for (String word : words.strip().split("\\s+")) {
      arguments.add(
          word.startsWith("$SHARED/")
              ? Outside.shared(word.substring("$SHARED/".length())).toString()
              : word);
    }
    Arrays.stream(more).map(Object::toString).forEach(arguments::add);
    arguments.addAll(List.of("--out", folder.toString()));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Console(
                new PrintWriter(out), new PrintWriter(err), environment, false, new Lifecycle()),
            arguments.toArray(String[]::new));
    return new Run(status, out.toString(), err.toString(), folder);
  }

  Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  String text(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  /** The rows of results.csv without the time that they took. */
  List<Map<String, String>> results() {
    List<Map<String, String>> rows = rows("results.csv").stream().map(CSVRecord::toMap).toList();
    rows.forEach(row -> row.remove("seconds"));
    return rows;
  }

  /** The entries of a folder's journal. */
  static List<Path> journal(Path folder) throws IOException {
    Path journal = folder.resolve(".cellsizer/journal");
    try (Stream<Path> files = Files.isDirectory(journal) ? Files.list(journal) : Stream.empty()) {
      return files.filter(file -> file.toString().endsWith(".gz")).sorted().toList();
    }
  }

  List<CSVRecord> rows(String file) {
    return read(folder.resolve(file));
  }

  CSVRecord row(String file, String cell) {
    return rows(file).stream()
        .filter(row -> row.get("cell").equals(cell))
        .findFirst()
        .orElseThrow();
  }

  static List<CSVRecord> read(Path file) {
    try (CSVParser parser =
        CSVParser.parse(
            file, StandardCharsets.UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
