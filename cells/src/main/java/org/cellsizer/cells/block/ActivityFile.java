package org.cellsizer.cells.block;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.NetActivity;

/** Reads the switching activity of a block's nets from a VCD or a SAIF file. */
public final class ActivityFile {
  private static final Pattern TIME = Pattern.compile("(?i)(\\d+(?:\\.\\d*)?)\\s*([fpnum]?)s");

  /** One bit that a file records, under the names of the scopes around it. */
  record Signal(List<String> scopes, String name, NetActivity activity) {}

  private ActivityFile() {}

  /** The block is taken to be the scope of the file under which most of its nets are found. */
  public static Map<Integer, NetActivity> read(SourceText source, BlockNames names) {
    List<Signal> signals =
        Pattern.compile("\\(\\s*SAIFILE").matcher(source.text()).find()
            ? SaifReader.read(source)
            : VcdReader.read(source);
    Map<List<String>, Map<Integer, NetActivity>> byScope = new LinkedHashMap<>();
    for (Signal signal : signals) {
      for (int depth = 0; depth <= signal.scopes().size(); depth++) {
        List<String> scope = signal.scopes().subList(0, depth);
        String path =
            Stream.concat(signal.scopes().stream().skip(depth), Stream.of(signal.name()))
                .collect(Collectors.joining("/"));
        names
            .net(path)
            .or(() -> names.net(path.replace('/', '.')))
            .ifPresent(
                net ->
                    byScope
                        .computeIfAbsent(scope, unused -> new HashMap<>())
                        .putIfAbsent(net, signal.activity()));
      }
    }
    return byScope.values().stream()
        .max(Comparator.comparingInt(Map::size))
        .orElseThrow(
            () ->
                new InputException(
                    source
                        + " records no net of "
                        + names.block().name()
                        + "; give a VCD or SAIF file from a simulation of this design"));
  }

  /** A time scale like {@code 10 ps}, in seconds. */
  static double timeScale(String text, SourceLocation location) {
    Matcher form = TIME.matcher(text.strip());
    if (!form.matches() || !(Double.parseDouble(form.group(1)) > 0)) {
      throw new InputException(
          location, "cannot read the time scale '" + text + "'; write one like 1 ps");
    }
    return Double.parseDouble(form.group(1))
        * Math.pow(
            1e-3,
            List.of("", "m", "u", "n", "p", "f").indexOf(form.group(2).toLowerCase(Locale.ROOT)));
  }
}
