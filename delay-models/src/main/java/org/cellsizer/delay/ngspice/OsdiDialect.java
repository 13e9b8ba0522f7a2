package org.cellsizer.delay.ngspice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.core.circuit.DeviceForm;

/**
 * Puts a deck's Verilog-A devices into the forms that one ngspice with its compiled models takes.
 *
 * @param finFetModule the module that stands in for BSIM-CMG's level
 * @param pmos how that module is told that a card is a PMOS
 * @param multiplies whether the {@code m} of a subcircuit has to be written on its {@code N} lines
 */
record OsdiDialect(String finFetModule, String pmos, boolean multiplies) {
  private static final Pattern FINFET_CARD =
      Pattern.compile(
          "(?im)^\\.model\\s+(\\S+)\\s+([np])mos\\b(?=.*?[\\s(,]level\\s*=\\s*"
              + DeviceForm.FINFET_LEVEL
              + "\\b)(\\s*\\()?");
  private static final Pattern SCALE = Pattern.compile("(?m)^\\.option scale=(\\S+)");
  private static final String VALUE = "\\s*=\\s*('[^']*'|\\{[^=]*}|\\S+)";
  private static final Pattern MULTIPLIER = Pattern.compile("(?i)\\sm" + VALUE);
  private static final Pattern WIDTH = Pattern.compile("(?i)\\sw" + VALUE);
  private static final Pattern LENGTH = Pattern.compile("(?i)\\sl" + VALUE);
  private static final Pattern TARGET =
      Pattern.compile("\\s([^\\s=]+)\\s*(?:params:\\s*)?(?:\\s[^\\s=]+\\s*=|$)");

  static boolean hasFinFetCard(String cards) {
    return FINFET_CARD.matcher(cards).find();
  }

  String of(String deck) {
    List<String> lines = new ArrayList<>(withFinFetModule(deck).lines().toList());
    if (multiplies) {
      multiply(lines);
    }
    return String.join("\n", lines) + "\n";
  }

  /** The cards name the module, and their devices become N lines, which take no w and no scale. */
  private String withFinFetModule(String deck) {
    Set<String> names =
        FINFET_CARD
            .matcher(deck)
            .results()
            .map(card -> card.group(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Optional<String> scale =
        SCALE.matcher(deck).results().map(option -> option.group(1)).findFirst();
    return FINFET_CARD
        .matcher(deck)
        .replaceAll(
            card ->
                Matcher.quoteReplacement(
                    ".model "
                        + card.group(1)
                        + " "
                        + finFetModule
                        + (card.group(3) == null ? " " : " (")
                        + (card.group(2).equalsIgnoreCase("n") ? "type=1" : pmos)
                        + " "))
        .lines()
        .map(
            line -> {
              if (!startsWith(line, "m") || !names.contains(target(line))) {
                return line;
              }
              String bare = "n" + WIDTH.matcher(line).replaceFirst("");
              return scale.map(factor -> times(LENGTH, bare, "l", factor)).orElse(bare);
            })
        .collect(Collectors.joining("\n"));
  }

  /** ngspice gives a multiplied subcircuit an m, and applies that to all its lines but these. */
  private static void multiply(List<String> lines) {
    List<String> owners = new ArrayList<>();
    Set<String> withOwnM = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(""));
    for (String line : lines) {
      if (startsWith(line, ".subckt")) {
        open.push(line.toLowerCase(Locale.ROOT).split("\\s+", 3)[1]);
      } else if (startsWith(line, ".ends") && open.size() > 1) {
        open.pop();
      }
      owners.add(open.getFirst());
      if (startsWith(line, ".") && !startsWith(line, ".model") && MULTIPLIER.matcher(line).find()) {
        withOwnM.add(open.getFirst());
      }
    }
    Set<String> multiplied = new HashSet<>();
    for (int known = -1; known < multiplied.size(); ) {
      known = multiplied.size();
      for (int i = 0; i < lines.size(); i++) {
        String line = lines.get(i);
        if (startsWith(line, "x")
            && !withOwnM.contains(target(line))
            && (multiplied.contains(owners.get(i)) || MULTIPLIER.matcher(line).find())) {
          multiplied.add(target(line));
        }
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (startsWith(line, "n") && multiplied.contains(owners.get(i))) {
        lines.set(
            i,
            MULTIPLIER.matcher(line).find() ? times(MULTIPLIER, line, "m", "m") : line + " m={m}");
      }
    }
  }

  private static String times(Pattern parameter, String line, String name, String factor) {
    return parameter
        .matcher(line)
        .replaceFirst(
            found ->
                Matcher.quoteReplacement(
                    " "
                        + name
                        + "={"
                        + factor
                        + "*("
                        + found.group(1).replaceAll("^['{]|['}]$", "")
                        + ")}"));
  }

  private static boolean startsWith(String line, String start) {
    return line.regionMatches(true, 0, start, 0, start.length());
  }

  /** The last word before the parameters. */
  private static String target(String line) {
    Matcher target = TARGET.matcher(line.toLowerCase(Locale.ROOT));
    return target.find() ? target.group(1) : "";
  }
}
