package org.cellsizer.cells.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.NetActivity;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.circuit.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ActivityFileTest {
  /** Over 100 ns, a is high from 10 to 40; b[1] is unknown until 20, and then high from 60. */
  private static final String VCD =
      """
      $date today $end
      $timescale 1 ns $end
      $scope module bench $end
      $var reg 1 ? a $end
      $scope module dut $end
      $var wire 1 ! a $end
      $var wire 2 # b [1:0] $end
      $var real 64 % level $end
      $upscope $end
      $upscope $end
      $enddefinitions $end
      #0
      $dumpvars 0! 1? bx # r0.5 % $end
      #10
      1!
      #20
      b1 #
      #40
      0!
      #60
      b11 #
      #100
      """;

  private static final String SAIF =
      """
      (SAIFILE (SAIFVERSION "2.0") (DIVIDER / ) (TIMESCALE 10 ps) (DURATION 10000)
        (INSTANCE bench
          (INSTANCE "top" dut // the design
            (NET
              (a (T0 7000) (T1 3000) (TX 0) (TC 2) (IG 0))
              (b\\[1\\] (T0 4000) (T1 4000) (TX 2000) (TC 1))))))
      """;

  private static Map<String, NetActivity> read(String text) {
    List<List<String>> nets = Stream.of("a", "b[1]", "b[0]").map(List::of).toList();
    Cell flat =
        new Cell(
            "top",
            new SourceLocation("top.v", 1),
            nets,
            List.of(),
            Set.of(),
            Set.of(),
            List.of(),
            List.of(),
            List.of());
    BlockNames names =
        new BlockNames(
            new PartitionedBlock(flat, List.of(), List.of(), List.of(), List.of(), Map.of()),
            List.of());
    return ActivityFile.read(SourceText.of("dump", text), names).entrySet().stream()
        .collect(Collectors.toMap(net -> flat.netName(net.getKey()), Map.Entry::getValue));
  }

  @ParameterizedTest
  @ValueSource(strings = {VCD, SAIF})
  void theDesignsScopeGivesEachBitsHighTimeAndToggles(String text) {
    Map<String, NetActivity> nets = read(text);

    assertThat(nets.get("a").probability()).isCloseTo(0.3, within(1e-12));
    assertThat(nets.get("a").toggleRate()).isCloseTo(2 / 100e-9, within(1.0));
    assertThat(nets.get("b[1]").probability()).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void aChangeFromAnUnknownValueIsNoToggle() {
    assertThat(read(VCD).get("b[0]")).isEqualTo(new NetActivity(1, 0));
  }

  @Test
  void aFaultHasItsLine() {
    assertThatThrownBy(() -> read(VCD.replace("#40", "#4")))
        .hasMessageContaining("dump:18")
        .hasMessageContaining("backwards");
    assertThatThrownBy(() -> read(SAIF.replace("TC 2", "TC two"))).hasMessageContaining("dump:5");
    assertThatThrownBy(() -> read(SAIF.replace("(a ", "(c ").replace("(b", "(d")))
        .hasMessageContaining("records no net of top");
  }

  @ParameterizedTest
  @ValueSource(strings = {VCD, SAIF})
  void aDamagedFileIsRefusedOrGivesPlausibleFigures(String text) {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      int start = random.nextInt(text.length());
      int end = Math.min(text.length(), start + random.nextInt(12));
      try {
        assertThat(
                read(text.substring(0, start)
                        + (char) (32 + random.nextInt(95))
                        + text.substring(end))
                    .values())
            .allMatch(
                net ->
                    net.probability() >= 0
                        && net.probability() <= 1
                        && net.toggleRate() >= 0
                        && Double.isFinite(net.toggleRate()));
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("dump");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 999);
  }
}
