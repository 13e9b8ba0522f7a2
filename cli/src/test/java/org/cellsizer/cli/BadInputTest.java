package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final String INVERTER =
      ".subckt %s a y vdd vss\n"
          + "M1 y a vdd vdd pch w=1u l=0.25u\n"
          + "M2 y a vss vss %s w=1u l=0.25u\n"
          + ".ends\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "optimize --load 5|5fF",
        "optimize --minimize speed|mean-delay",
        "optimize --max delay|delay=80ps",
        "optimize --max delay=80|80ps",
        "optimize --weights delay=-1|negative",
        "optimize --minimize delay --weights area=1|keep one",
        "optimize --evaluator guess|transient",
        "optimize --algorithm luck|sqp",
        "optimize --algorithm anealing|did you mean annealing?",
        "optimize --minimize dealy|did you mean delay?",
        "optimize --load 1,500fF|part thousands",
        "optimize --shard 0/4|from 1 to N",
        "optimize --shard 1/2 --executor slurm|keep one",
        "optimize --executor slurm --sbatch-option=--array=0-3|--array-size",
        "merge|has no run.json",
        "optimize --cell nand|nand2",
        "optimize --tech tsmc|generic-700nm",
        "optimize --tech sky130|PDK_ROOT",
        "optimize --models absent.lib --vdd 1|absent.lib",
        "optimize absent.spice|no such file",
        "optimize --jobs 0|1 or more",
        "optimize --time-limit soon|5min",
        "optimize --max-evaluations 0|like 500",
        "optimize --line-search quick|fibonacci",
        "optimize --minimize energy*delay^0|above zero",
        "optimize --cost compromise|give weights",
        "optimize --cost sum --norm 2|for a compromise",
        "optimize --profile turbo|low-power",
        "optimize --profile fast --minimize area|objective of its own",
        "optimize --drive 1.5|whole numbers",
        "pareto --metrics delay|two or three",
        "pareto --points 1|2 to 99",
        "optimize --grid 0.1nm --max-width 1mm|raise --grid",
        "optimize --weight delay=1|--weights",
        "optimize --verify ngspice --simulator-path absent|install it",
        "evaluate --vdd 2 --simulator-path absent|needed to calibrate"
      })
  void badUsageSaysWhatToDo(String arguments, String words) {
    Run run = Run.with(Map.of("CELLSIZER_CACHE", folder.toString()), folder, arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("Exception", "\tat ");
  }

  @Test
  void aUsersNetlistGetsNoDefaultProcess() throws IOException {
    Run run =
        Run.of(
            folder,
            "optimize",
            Files.writeString(folder.resolve("a.sp"), INVERTER.formatted("a", "nch")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--tech", "--models");
  }

  @Test
  void aFaultInOneCellFailsThatCellAlone() throws IOException {
    String bad = INVERTER.formatted("@bad", "nhc");
    Run run =
        Run.of(
            folder,
            "optimize --tech generic-250nm --verify none",
            Files.writeString(folder.resolve("a.sp"), bad + INVERTER.formatted("good", "nch")));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.rows("results.csv"))
        .extracting(row -> row.get("cell") + " " + row.get("status"))
        .containsExactly("'@bad failed", "good sized");
    assertThat(folder.resolve("sized.sp")).content().startsWith(bad);
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path input = Files.writeString(folder.resolve("sized.sp"), INVERTER.formatted("a", "nch"));
    assertThat(Run.of(folder, "optimize --tech generic-250nm --verify none", input).status())
        .isEqualTo(2);
    assertThat(input).hasContent(INVERTER.formatted("a", "nch"));
  }
}
