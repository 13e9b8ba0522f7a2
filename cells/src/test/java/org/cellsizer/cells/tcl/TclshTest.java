package org.cellsizer.cells.tcl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each script gives what it gives in {@code tclsh}, or fails in both. */
class TclshTest {
  private static final String DRIVER =
      """
      while {[gets stdin line] >= 0} {
        set script [encoding convertfrom utf-8 [binary decode hex $line]]
        if {[lindex $argv 0]} {
          interp create fresh
          set failed [catch {fresh eval $script} result]
          interp delete fresh
        } else {
          set failed [catch $script result]
        }
        puts [binary encode hex [encoding convertto utf-8 [expr {$failed ? "error" : "=$result"}]]]
      }
      """;

  @TempDir Path folder;
  private final Random random = new Random(Long.getLong("seed", 1));

  private static String ours(String script) {
    Tcl tcl = new Tcl((name, arguments, location) -> null, Map.of("SCRIPT", script), warning -> {});
    try {
      tcl.run("set failed [catch $::env(SCRIPT) result]", Path.of("test.tcl"));
    } catch (InputException e) {
      return e.getMessage();
    }
    return tcl.variable("failed").orElseThrow().equals("0")
        ? "=" + tcl.variable("result").orElseThrow()
        : "error";
  }

  private void compare(List<String> scripts, boolean isolated) throws Exception {
    HexFormat hex = HexFormat.of();
    Path driver = Files.writeString(folder.resolve("driver.tcl"), DRIVER);
    Path input =
        Files.write(
            folder.resolve("scripts"),
            scripts.stream()
                .map(script -> hex.formatHex(script.getBytes(StandardCharsets.UTF_8)))
                .toList());
    Process tclsh =
        new ProcessBuilder(
                Outside.program("tclsh").toString(), driver.toString(), String.valueOf(isolated))
            .redirectInput(input.toFile())
            .redirectErrorStream(true)
            .start();
    List<String> expected =
        tclsh
            .inputReader()
            .lines()
            .map(line -> new String(hex.parseHex(line), StandardCharsets.UTF_8))
            .toList();
    assertThat(tclsh.waitFor()).isZero();
    assertThat(expected).hasSameSizeAs(scripts);
    assertThat(Collections.frequency(expected, "error")).isLessThan(scripts.size() / 2);
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < scripts.size(); i++) {
      String actual = ours(scripts.get(i));
      if (!actual.equals(expected.get(i))) {
        differences.add(
            "\n" + scripts.get(i) + "\n  tclsh " + expected.get(i) + "\n  ours  " + actual);
      }
    }
    assertThat(differences).isEmpty();
  }

  private void compareRandom(Supplier<String> script) throws Exception {
    compare(Stream.generate(script).limit(Integer.getInteger("count", 1000)).toList(), false);
  }

  private String pick(String choices) {
    return Scripts.pick(random, choices);
  }

  /** A word that both read as this text, whatever it holds. */
  private String word(String alphabet, int longest) {
    return Scripts.text(random, alphabet, longest)
        .chars()
        .mapToObj(c -> "\\x%02x".formatted(c))
        .collect(Collectors.joining("", " \"", "\" "));
  }

  @Test
  void writtenScriptsAgree() throws Exception {
    compare(Scripts.all(), true);
  }

  private String expression(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(9)) {
      case 0, 1 ->
          pick(
              "0 1 2 3 7 10 255 0x1f 017 4294967296 9223372036854775807 0.0 0.1 2.5 3. 1e-7 1e15"
                  + " \"4\"");
      case 2 -> pick("- - ! ~") + expression(depth - 1);
      case 3 -> pick("abs int round double entier wide") + "(" + expression(depth - 1) + ")";
      case 4 ->
          pick("min max fmod") + "(" + expression(depth - 1) + ", " + expression(depth - 1) + ")";
      case 5 ->
          "("
              + expression(depth - 1)
              + " ? "
              + expression(depth - 1)
              + " : "
              + expression(depth - 1)
              + ")";
      case 6 -> "(" + pick("-7 -1 0 2 5 0.5") + pick("** << >>") + pick("-1 0 2 3 70") + ")";
      default ->
          expression(depth - 1)
              + " "
              + pick("+ + - - * * / / % < <= > >= == != & | ^ && ||")
              + " "
              + expression(depth - 1);
    };
  }

  @Test
  void randomExpressionsAgree() throws Exception {
    compareRandom(() -> "expr {(" + expression(4) + ") * 1}");
  }

  @Test
  void randomNumbersPrintAlike() throws Exception {
    compareRandom(
        () -> {
          double number =
              random.nextBoolean()
                  ? random.nextInt(-999, 999) / 8.0
                  : random.nextGaussian() * Math.pow(10, random.nextInt(-25, 25));
          return "list [expr %s] [format {%%%s%s%s%s} %1$s]"
              .formatted(
                  number,
                  Scripts.text(random, "-+0 ", 2),
                  pick(" 12"),
                  pick(" .0 .1 .2 .9"),
                  pick("f e g E G"));
        });
  }

  @Test
  void randomListsSplitAndJoinAlike() throws Exception {
    String alphabet = "aab  {}{}\"\\[]$;#\n";
    compareRandom(
        () ->
            switch (random.nextInt(4)) {
              case 0 -> "list" + word(alphabet, 5) + word(alphabet, 5);
              case 1 -> "join" + word(alphabet, 9) + "|";
              case 2 -> "concat" + word(alphabet, 4) + word(alphabet, 4);
              default -> "string match" + word("ab*?[]-\\", 6) + word("ab-]", 3);
            });
  }

  @Test
  void randomRangesAgree() throws Exception {
    String indices = "-2 -1 0 1 2 3 5 end end-1 end-4 end+1 1+1";
    compareRandom(
        () ->
            pick("lrange_{a_b_c}_I_J lreplace_{a_b_c}_I_J_x linsert_{a_b_c}_I_x"
                    + " string_range_abc_I_J string_index_abc_I string_replace_abc_I_J_x"
                    + " string_first_ab_abab_I string_last_ab_abab_I")
                .replace('_', ' ')
                .replace("I", pick(indices))
                .replace("J", pick(indices)));
  }

  private String regex(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 0 -> pick("a b c . [ab] [^a] \\w") + pick("   * + ? {2} {1,2}");
      case 1 -> "(?:" + regex(depth - 1) + "|" + regex(depth - 1) + ")" + pick("  * + ?");
      default -> regex(depth - 1) + regex(depth - 1);
    };
  }

  @Test
  void randomRegularExpressionsAgree() throws Exception {
    compareRandom(
        () -> {
          String pattern = " {" + pick("  ^") + regex(2) + pick("  $") + "}" + word("abc", 8);
          return random.nextBoolean()
              ? "regexp -all -inline" + pattern
              : "regsub -all" + pattern + "<&>";
        });
  }

  @Test
  void randomGroupsAgree() throws Exception {
    compareRandom(
        () ->
            "regexp -inline {("
                + regex(1)
                + ")("
                + regex(2)
                + ")("
                + regex(1)
                + ")}"
                + word("abc", 8));
  }
}
