package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.fixtures.OddCells;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random static gates with feedback, against their Verilog view in Icarus. The oracle is
 * Eichelberger's simulation in three values, which gives a level only where no race decides it.
 */
class VerilogViewPropertyTest {
  private static final int CELLS = 250;
  private static final int STEPS = 150;
  private static final int UNKNOWN = 1;
  private static final int HIGH = 2;
  private static final List<String> KINDS =
      List.of("inv", "nand", "nor", "aoi", "minority", "select");

  /** Nets are numbered: the inputs, and then the gates' outputs. */
  private record Gate(String kind, List<Integer> from) {

    int value(int[] levels) {
      int a = levels[from.get(0)];
      int b = levels[from.get(1)];
      int c = levels[from.get(2)];
      return HIGH
          - switch (kind) {
            case "inv" -> a;
            case "nand" -> Math.min(a, b);
            case "nor" -> Math.max(a, b);
            case "aoi" -> Math.max(Math.min(a, b), c);
            case "minority" -> Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
            default -> c == HIGH || a == b ? a : c == UNKNOWN ? UNKNOWN : b;
          };
    }
  }

  private record Sample(int inputs, List<Gate> gates, int outputs, List<Integer> moves) {

    static Sample draw(Random random) {
      int inputs = 2 + random.nextInt(2);
      int count = 2 + random.nextInt(6);
      List<Gate> gates = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int own = inputs + i;
        String kind = KINDS.get(random.nextInt(KINDS.size()));
        List<Integer> from =
            new ArrayList<>(
                random
                    .ints(0, inputs + count)
                    .filter(net -> net != own && (net < own || random.nextInt(3) == 0))
                    .limit(3)
                    .boxed()
                    .toList());
        if (kind.equals("select")) {
          from.set(2, random.nextInt(inputs));
        }
        gates.add(new Gate(kind, from));
      }
      return new Sample(
          inputs, gates, 1 + random.nextInt(2), random.ints(STEPS, 0, inputs).boxed().toList());
    }

    List<String> pins() {
      return IntStream.range(0, inputs + gates.size())
          .filter(net -> net < inputs || net >= inputs + gates.size() - outputs)
          .mapToObj(net -> "w" + net)
          .toList();
    }

    String netlist() {
      List<String> parts = new ArrayList<>();
      for (int i = 0; i < gates.size(); i++) {
        List<String> from = gates.get(i).from().stream().map(net -> "w" + net).toList();
        String kind = gates.get(i).kind();
        String own = "w" + (inputs + i);
        int count = kind.equals("inv") ? 1 : kind.startsWith("n") ? 2 : 3;
        parts.add(
            kind.equals("select")
                ? "inv %3$s %4$sn, gated %1$s %3$s %4$sn %4$s, gated %2$s %4$sn %3$s %4$s"
                    .formatted(from.get(0), from.get(1), from.get(2), own)
                : kind + " " + String.join(" ", from.subList(0, count)) + " " + own);
      }
      return OddCells.netlist(String.join(" ", pins()), String.join(", ", parts));
    }

    /** The outputs after each move, as 0, x or 1. */
    List<String> expected() {
      int[] levels = new int[inputs + gates.size()];
      Arrays.fill(levels, inputs, levels.length, UNKNOWN);
      settle(levels);
      List<String> seen = new ArrayList<>();
      for (int input : moves) {
        int next = HIGH - levels[input];
        for (int level : new int[] {UNKNOWN, next}) {
          levels[input] = level;
          settle(levels);
        }
        seen.add(
            IntStream.range(levels.length - outputs, levels.length)
                .mapToObj(net -> "" + "0x1".charAt(levels[net]))
                .collect(Collectors.joining()));
      }
      return seen;
    }

    private void settle(int[] levels) {
      for (int round = 0; round <= gates.size(); round++) {
        IntStream.range(0, gates.size())
            .forEach(i -> levels[inputs + i] = gates.get(i).value(levels));
      }
    }

    String bench(String name) {
      List<String> pins = pins();
      String shown =
          "$display(\""
              + name
              + " %b\", {"
              + String.join(",", pins.subList(inputs, pins.size()))
              + "});";
      return "module t"
          + name
          + "; reg "
          + String.join(",", pins.subList(0, inputs))
          + "; wire "
          + String.join(",", pins.subList(inputs, pins.size()))
          + ";\n"
          + name
          + " dut("
          + pins.stream().map(pin -> "." + pin + "(" + pin + ")").collect(Collectors.joining(","))
          + ");\ninitial begin #1 {"
          + String.join(",", pins.subList(0, inputs))
          + "} = 0; #1\n"
          + moves.stream()
              .map(input -> "w" + input + " = !w" + input + "; #1 " + shown + "\n")
              .collect(Collectors.joining())
          + "end endmodule\n";
    }
  }

  @Test
  void noViewDiffersFromItsGates(@TempDir Path folder) throws Exception {
    Outside.program("iverilog");
    Random random = new Random(17);
    DeviceCatalog catalog = TestLibrary.builtIn().technology().catalog();
    Map<String, Sample> described = new LinkedHashMap<>();
    StringBuilder verilog = new StringBuilder();
    int storing = 0;
    for (int i = 0; i < CELLS; i++) {
      Sample sample = Sample.draw(random);
      Cell cell =
          Netlist.read(List.of(SourceText.of("odd.sp", sample.netlist())), Map.of())
              .flatten("odd", catalog)
              .cell();
      CellLogic logic = CellRecognizer.recognize(cell, RailNames.NONE, LogicHints.NONE);
      if (logic.kind() != CellKind.UNKNOWN && logic.outputs().size() == sample.outputs()) {
        described.put("c" + i, sample);
        storing += logic.outputs().stream().anyMatch(output -> !output.state().isEmpty()) ? 1 : 0;
        verilog
            .append(VerilogModel.of(CellView.of("c" + i, cell, logic)))
            .append(sample.bench("c" + i));
      }
    }
    Files.writeString(folder.resolve("all.v"), verilog);
    String log = Views.run(folder, "iverilog -o all all.v && vvp all");
    Map<String, List<String>> seen =
        log.lines()
            .map(line -> line.split(" "))
            .collect(
                Collectors.groupingBy(
                    words -> words[0], Collectors.mapping(words -> words[1], Collectors.toList())));

    assertThat(storing).isGreaterThan(CELLS / 20);
    described.forEach(
        (name, sample) -> {
          List<String> expected = sample.expected();
          for (int step = 0; step < STEPS; step++) {
            // A view may start unknown for longer than the gates do.
            String pattern =
                expected
                    .get(step)
                    .replace("x", ".")
                    .replaceAll("[01]", step < STEPS / 2 ? "[$0x]" : "$0");
            assertThat(seen.get(name).get(step))
                .as("%s at step %d: %s", name, step, sample.gates())
                .matches(pattern);
          }
        });
  }
}
