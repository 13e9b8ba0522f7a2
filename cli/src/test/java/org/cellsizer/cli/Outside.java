package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cellsizer.delay.external.Program;
import org.cellsizer.delay.ngspice.Ngspice;
import org.junit.jupiter.api.Assumptions;

/**
 * What tests need from outside the project. Where it is absent they are skipped, but fail in CI.
 */
final class Outside {
  /** Shared by all tests and kept between runs, for calibration is their slowest part. */
  static final Path CACHE = Path.of("target", "calibrations").toAbsolutePath();

  static final Path SHARED = Path.of("..", "..", "shared").toAbsolutePath().normalize();

  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private Outside() {}

  /** Writes a shell script that can be run. */
  static Path script(Path file, String text) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + text + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  static void ngspice() {
    require(Ngspice.locate(Optional.empty()).isPresent(), "ngspice is not installed");
  }

  /** A program on the PATH. */
  static Path program(String name) {
    Optional<Path> found = Program.locate(name, Optional.empty());
    require(found.isPresent(), name + " is not installed");
    return found.orElseThrow();
  }

  static Path shared(String path) {
    require(Files.exists(SHARED.resolve(path)), "../shared/" + path + " is absent");
    return SHARED.resolve(path);
  }

  static Path sky130Cells() {
    return shared("pdks/sky130A/libs.ref/sky130_fd_sc_hd/spice/sky130_fd_sc_hd.spice");
  }

  /** The arguments for Debian's OSU 0.35 um library on the scn4m models. */
  static String osu() {
    Path cells = Path.of("/usr/share/qflow/tech/osu035/osu035_stdcells.sp");
    require(Files.exists(cells), "qflow-tech-osu035 is not installed");
    return cells
        + " --models $SHARED/pdks/scn4m/nom/nmos.sp --models $SHARED/pdks/scn4m/nom/pmos.sp --vdd"
        + " 3.3 --alias nfet=n --alias pfet=p";
  }

  static void require(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as(reason).isTrue();
    }
    Assumptions.assumeTrue(present, reason);
  }
}
