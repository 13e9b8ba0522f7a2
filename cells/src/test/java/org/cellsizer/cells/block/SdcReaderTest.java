package org.cellsizer.cells.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What an SDC file's commands and names come to, on a design with a module, a bus and an escaped
 * name.
 */
class SdcReaderTest {
  private static final TestLibrary LIBRARY = TestLibrary.builtIn();
  private static final String DESIGN =
"""
module stage (input clk, input d, output q);
  inv i (.A(d), .Y(n));
  dff r (.CLK(clk), .D(n), .Q(q));
endmodule
module top (input clk, input [1:0] a, input b, input B2, output y, output z);
  nand2 g1 (.A(a[0]), .B(a[1]), .Y(n1));
  dff   r1 (.CLK(clk), .D(n1), .Q(q1));
  inv   ci (.A(clk), .Y(late));
  dff   \\f/r  (.CLK(late), .D(b), .Q(q2));
  latch l  (.CLK(q2), .D(B2), .Q(z));
  stage u  (.clk(clk), .d(q1), .q(y));
endmodule
""";
  private static final String CLOCK = "create_clock -name main -period 2 [get_ports clk]\n";

  @TempDir Path folder;

  private static TestBlock open(String sdc) {
    return TestBlock.open(LIBRARY, DESIGN, CLOCK + sdc);
  }

  /** The full names of what a query finds, by way of a clock's name. */
  private static String found(String query) {
    return open("create_clock -period 1 -name \"<[join [lsort [get_full_name [" + query + "]]]]>\"")
        .constraints()
        .clocks()
        .get(1)
        .name()
        .replaceAll("^<|>$", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
"""
get_ports b*;                                       b
get_ports -nocase b*;                               B2 b
get_ports a;                                        a[0] a[1]
get_ports a[1];                                     a[1]
get_ports -regexp {a.[0-1].};                       a[0] a[1]
get_ports * -filter {direction == output};          y z
all_inputs -no_clocks;                              B2 a[0] a[1] b
remove_from_collection [all_inputs] {clk a*};       B2 b
lsearch -inline -all -not [all_inputs] [get_port a[0]]; B2 a[1] b clk
get_pins */D;                                       f/r/D l/D r1/D
get_pins */*/D;                                     f/r/D u/r/D
get_pins -hier r/D;                                 u/r/D
get_cells -hierarchical r*;                         r1 u/r
get_cells *;                                        ci f/r g1 l r1 u
get_cells -hier * -filter {ref_name =~ *ff && !(name == r1)}; f/r u/r
get_pins -of_objects [get_cells g1] -filter {direction == in}; g1/A g1/B
get_cells -of_objects [get_nets n1];                g1 r1
get_nets u/*;                                       u/clk u/d u/n u/q
all_registers -edge_triggered;                      f/r r1 u/r
all_registers -clock main -data_pins;               f/r/D r1/D u/r/D
all_registers -fall_clock main -clock_pins;         f/r/CLK
get_clocks -of_objects [get_pins f/r/CLK];          main
""")
  void aQueryFindsWhatATimerWould(String query, String names) {
    assertThat(found(query)).isEqualTo(names);
  }

  @Test
  void aFlowsScriptGivesEveryInputButTheClockItsDelay() throws IOException {
    Files.writeString(
        folder.resolve("common.tcl"),
        "proc share {percent} { expr {$::period * $percent / 100.0} }\n");
    Constraints constraints =
        open(
"""
source %s
set period [get_property [get_clocks main] period]
if {[info exists ::env(PDK_ROOT)] && ![info exists ::env(NO_SUCH_NAME)]} {
  set index [lsearch [all_inputs] [get_port clk]]
  set_input_delay [share 20] -clock [get_clocks main] [lreplace [all_inputs] $index $index ""]
}
foreach_in_collection port [all_outputs] { set_output_delay -max [share 10] -clock main $port }
group_path -name io -from [get_ports no_such_port]
      set_dont_use [get_lib_cells */*delay*]
      set_ideal_network [get_ports clk]
"""
                .formatted(folder.resolve("common.tcl")))
            .constraints();

    assertThat(constraints.unapplied()).isEmpty();
    assertThat(
            constraints.portDelays().stream()
                .map(own -> own.port().name() + " " + Math.round(1e12 * own.delay()))
                .distinct())
        .containsExactlyInAnyOrder("a[0] 400", "a[1] 400", "b 400", "B2 400", "y 200", "z 200");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
"""
-divide_by 2;                      4000;  200; 2200
-divide_by 3;                      6000;  600; 2400
-divide_by 2 -invert;              4000; 2200; 4200
-multiply_by 2 -duty_cycle 25;     1000;  100;  350
-edges {2 3 6} -edge_shift {0 0.1 0}; 4000; 800; 2300
""")
  void aGeneratedClockFollowsAMasterThatComesLater(String how, int period, int rise, int fall) {
    Constraints.Clock clock =
        open("create_generated_clock -name slow -source clk "
                + how
                + " f/r/Q\ncreate_clock -name main -period 2 -waveform {0.2 0.8} clk")
            .constraints()
            .clock("slow");

    assertThat(
            DoubleStream.of(clock.period(), clock.rise(), clock.fall())
                .map(time -> Math.rint(1e12 * time)))
        .containsExactly((double) period, (double) rise, (double) fall);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
"""
namespace import sta::*;                            namespace is not supported
set_data_check -from g1/A -to g1/B 0.1;             set_data_check is not supported
catch {set_inptu_delay 1 b};                        did you mean set_input_delay?
set_input_delay 1 -clock main -reference_pin r1/CLK b; -reference_pin is not supported
set_false_path -from [get_ports {b typo}];          typo matches no port
set_false_path -to [get_ports -quiet B];            names no path
set_max_delay 1 -to [get_pins g1/Y];                no path ends at g1/Y
set_false_path -to [get_cells * -filter {area > 3}]; the property area
create_generated_clock -source b -divide_by 2 l/Q;  no single clock reaches its source
create_clock -period 3 [get_pins r1/CLK];           is taken for that of its whole net
set_operating_conditions slow;                      choose the corner with --corner
          set_driving_cell -lib_cell inv_9 b;                 set_driving_cell is passed over
""")
  void whatIsNotAppliedIsListedWithItsLine(String command, String reason) {
    TestBlock design = open(command);

    assertThat(design.constraints().unapplied())
        .first()
        .asString()
        .startsWith("top.sdc:2: ")
        .contains(reason);
    assertThat(design.warnings()).containsAll(design.constraints().unapplied());
  }

  @Test
  void aDamagedFileIsReadOrRefusedWithItsLine() {
    List<String> words =
        List.of(
"""
set_clock_groups -asynchronous -group main ; set_max_delay 1 -rise_from [get_pins r1/CLK] -to [all_outputs] ;
create_generated_clock -name g -source clk -edges {1 3 5} [get_pins f/r/Q] ; set_timing_derate -late 1.1 [get_lib_cells */inv] ;
set_disable_timing -from A -to Y [get_cells -regexp {g[0-9]}] ; set_clock_uncertainty -from main -to g 0.1 ;
set_multicycle_path 2 -through [get_nets -of_objects [get_pins u/*]] ; set_load 1 [index_collection [all_outputs] 0] ;
set_max_transition 1 [filter_collection [all_clocks] {period > 1}] ; set_units -resistance kOhm ; set_drive 1 b
"""
                .split("\\s+", -1));
    TestBlock design = open("");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      List<String> damaged = new ArrayList<>(words);
      damaged.set(
          random.nextInt(words.size()),
          random.nextBoolean() ? "" : words.get(random.nextInt(words.size())));
      try {
        SdcReader.read(
            SourceText.of("top.sdc", CLOCK + String.join(" ", damaged)),
            design.names(),
            name -> LIBRARY.cell("inv"),
            warning -> {});
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith("top.sdc:2");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 399);
  }
}
