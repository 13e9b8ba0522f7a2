package org.cellsizer.cells.tcl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TclTest {
  private static final Path FILE = Path.of("top.sdc");

  @TempDir Path folder;
  private final List<String> calls = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Tcl tcl = new Tcl(this::host, Map.of("PERIOD", "10"), warnings::add);

  private String host(String name, List<String> arguments, SourceLocation location) {
    return switch (name) {
      case "all_inputs" -> Tcl.join(List.of("clk", "a[0]", "b"));
      case "count" -> String.valueOf(Tcl.split(arguments.get(0)).size());
      case "refuse" -> throw new InputException(location, "refused");
      case "note" -> {
        calls.add(
            Path.of(location.file()).getFileName()
                + ":"
                + location.line()
                + " "
                + String.join("|", arguments));
        yield "";
      }
      default -> null;
    };
  }

  private Tcl small() {
    return new Tcl(this::host, Map.of(), warnings::add, new Budget(20_000, 1 << 20));
  }

  @Test
  void theHostGetsSubstitutedWords() {
    tcl.run(
        """
set data [lsearch -inline -all -not -exact [all_inputs] clk]
if {[info exists ::env(PERIOD)] && ![info exists env(OTHER)]} {note $data [expr $env(PERIOD) * 0.2]}
foreach_in_collection port $data {append_to_collection seen [list $port]}
append_to_collection -unique seen {b c}
set i 2; note $seen a[3] a[*] a[7:0] a[$i]
proc period {} {return $env(PERIOD)}; set period [period]
puts hello; puts -nonewline stderr hello
proc note args {}; note hidden
""",
        FILE);
    assertThat(calls)
        .containsExactly("top.sdc:2 {a[0]} b|2.0", "top.sdc:5 {a[0]} b c|a[3]|a[*]|a[7:0]|a[2]");
    assertThat(tcl.variable("period")).contains("10");
    assertThat(tcl.variable("env")).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void linesAreRightInBodiesProceduresAndSourcedFiles() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.sdc"),
            "\r\n"
                + "proc p {} {\r\n"
                + " note 3\r\n"
                + "}\r\n"
                + "note [file tail [info script]]\r\n"
                + "return\r\n"
                + "note never");
    tcl.run(
        """
        source other.sdc
        foreach x {1} \\
          {
          set y \\
            [note 5]
          if {0 ||
              [note 7] eq ""} {
            switch a {
              b {} \\
              a {
                note 11
              }
            }
          }
        }
        p
        eval "\\n\\nnote 17"
        """,
        folder.resolve("top.sdc"));
    assertThat(calls)
        .containsExactly(
            "other.sdc:5 other.sdc",
            "top.sdc:5 5",
            "top.sdc:7 7",
            "top.sdc:11 11",
            "other.sdc:3 3",
            "top.sdc:17 17");
    assertThat(tcl.sourced()).containsExactly(other);
  }

  @Test
  void aHostsErrorCanBeCaught() {
    tcl.run("set code [catch refuse message]", FILE);
    assertThat(tcl.variable("code")).contains("1");
    assertThat(tcl.variable("message")).contains("top.sdc:1: refused");
  }

  @Test
  void roundingAQuotientDownIsWarnedOfOnce() {
    tcl.run("expr 4 / 2\nforeach i {5 7} {expr $i / 2}", FILE);
    assertThat(warnings).singleElement().asString().startsWith("top.sdc:2: 5 / 2 is 2");
  }

  @Test
  void infoCommandsAsksTheHostOrWarns() {
    Tcl listing =
        new Tcl(
            (name, arguments, location) -> name.equals("info commands") ? "set_load" : null,
            Map.of(),
            warnings::add);
    listing.run("set found [info commands set_l*]", FILE);
    assertThat(listing.variable("found")).contains("set_load");
    assertThat(warnings).isEmpty();
    tcl.run("info commands set_load", FILE);
    assertThat(warnings).singleElement().asString().contains("only Tcl's commands");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          note $p | no variable p is set
          note $::env(X) | no variable ::env(X) is set; set it in the environment
          nothing 1 | there is no command 'nothing'
          3 | there is no command '3'
          refuse | refused
          count "{a" | a brace is not closed
          note [list a | a bracket is not closed
          break | break has nothing to leave
          error "bad\\nnews" | the script stops with the error 'bad...'
          source missing.sdc | cannot source 'missing.sdc'
          source . | cannot source '.', which is not a regular file
          """)
  void anErrorHasItsFileAndLine(String script, String message) {
    assertThatThrownBy(() -> tcl.run("set a 1\n" + script + "\n", FILE))
        .isExactlyInstanceOf(InputException.class)
        .hasMessageStartingWith("top.sdc:2: " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          exec true | exec is not allowed
          open made w | open is not allowed
          socket | socket is not allowed
          load library | load is not allowed
          file mkdir made | file mkdir is not allowed
          puts file3 text | puts to 'file3' is not allowed
          namespace eval a {} | namespace is not supported
          lsort -stride 2 {} | lsort does not support '-stride'
          string wordend a 0 | string does not support 'wordend'
          regexp {(a)\\1} aa | which is not supported
          while 1 {} | more than 20000 steps
          while 1 {catch {while 1 {}}} | more than 20000 steps
          proc f {} {f}; f | nested more than 400 deep
          set s {eval $s}; eval $s | nested more than 400 deep
          expr [string repeat ( 200]1 | nested more than 100 deep
          string repeat abc 2000000000 | a value is longer than
          format %2000000000d 1 | a value is longer than
          lrepeat 2000000000 a b | a list has more than
          set s [string repeat a 9999]; while 1 {set a([incr i]) $s$i} | holds more than 1 MiB
          expr 9 ** 9 ** 9 | more than 4096 bits
          regexp {((a{200}){200}){200}} a | more than 10000 parts
          regexp {(a*){200}b} [string repeat a 9999] | more than 20000 steps
          string match *[string repeat a 9999]b [string repeat a 99999] | more than 20000 steps
          """)
  void catchHidesNeitherARefusalNorABound(String script, String message) {
    assertThatThrownBy(() -> small().run("catch {\n" + script + "\n}", FILE))
        .isExactlyInstanceOf(InputException.class)
        .hasMessageStartingWith("top.sdc:2: ")
        .hasMessageContaining(message);
  }

  @Test
  void aFileThatSourcesItselfIsStopped() throws IOException {
    Path file = Files.writeString(folder.resolve("loop.sdc"), "source [info script]");
    assertThatThrownBy(() -> tcl.run("source loop.sdc", file))
        .hasMessageContaining("loop.sdc:1: files source each other");
  }

  @Test
  void memoryThatIsGivenBackIsNotCounted() {
    Tcl bounded = small();
    bounded.run(
        "proc f {} {set a(1) [string repeat a 99999]; upvar 0 a b; return}\n"
            + "for {set i 0} {$i < 15} {incr i} f",
        FILE);
    assertThat(bounded.variable("i")).contains("15");
  }

  /** Copying is charged as steps, so quadratic work would exceed the bound many times over. */
  @Test
  void longFilesAndGrowingValuesStayWithinTheBounds() {
    Tcl quiet =
        new Tcl(
            (name, arguments, location) -> String.valueOf(location.line()),
            Map.of(),
            warnings::add);
    quiet.run(
        "set_load 0.1 [get_ports {a[1]}]\n".repeat(200_000)
            + """
set line [here]
for {set i 0} {$i < 100000} {incr i} {
  lappend names n$i; append text n$i; dict set places n$i [lindex $names $i]
}
set last [list [llength $names] [string range $text end-5 end] [dict get $places n777]]
""",
        FILE);
    assertThat(quiet.variable("line")).contains("200001");
    assertThat(quiet.variable("last")).contains("100000 n99999 n777");
  }

  @Test
  void damagedScriptsGiveOnlyShortLocatedErrors() throws IOException {
    List<String> scripts = Scripts.all();
    Random random = new Random(Long.getLong("seed", 1));
    int refused = 0;
    for (int round = 0; round < Integer.getInteger("count", 3000); round++) {
      StringBuilder script = new StringBuilder(scripts.get(random.nextInt(scripts.size())));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(script.length() + 1);
        script.replace(
            at,
            at + random.nextInt(4),
            random.nextBoolean()
                ? Scripts.text(random, "{}[]()\"\\$ \n;-*%:0a\0", 2)
                : " " + Scripts.pick(random, "{} -1 end 2147483647 -2147483648 1e999") + " ");
      }
      try {
        small().run(script.toString(), FILE);
      } catch (InputException e) {
        assertThat(e.getMessage()).as("%s", script).matches("top\\.sdc:\\d+: [^\n]{10,500}");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }
}
