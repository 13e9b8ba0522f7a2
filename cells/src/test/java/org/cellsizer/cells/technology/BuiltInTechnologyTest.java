package org.cellsizer.cells.technology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.technology.ModelSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in technologies on folders in the shape of their PDKs. */
class BuiltInTechnologyTest {
  @TempDir Path root;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }

  private Technology load(String name, ProcessSettings options, String... corners) {
    return Technology.load(
        Optional.of(name), options, List.of(corners), Map.of("PDK_ROOT", root.toString()));
  }

  private static String wrapper(String name, String line) {
    return ".subckt " + name + " d g s b w=1u l=1u\n" + line + " w=w l=l\n.ends\n";
  }

  @Test
  void ihpLoadsTheCompiledModelsThatAreThereUnlessTheUserNamesOthers() throws IOException {
    String folder = "ihp-sg13g2/libs.tech/ngspice/";
    write(
        folder + "models/mod.lib",
        ".model card psp103va type=-1 vfbo=shift\n" + wrapper("sg13_lv_pmos", "N1 d g s b card"));
    write(
        folder + "models/cornerMOSlv.lib",
        ".LIB mos_tt\n"
            + ".param shift=1\n"
            + ".include mod.lib\n"
            + ".ENDL mos_tt\n"
            + ".LIB mos_ss\n"
            + ".param shift=2\n"
            + ".include mod.lib\n"
            + ".ENDL mos_ss\n");
    assertThat(load("ihp-sg13g2", new ProcessSettings()).corners().get(0).models().osdiFiles())
        .isEmpty();

    Path compiled = write(folder + "openvaf/psp103_nqs.osdi", "compiled");
    Technology technology = load("ihp-sg13g2", new ProcessSettings(), "ss");
    DeviceModel model = technology.catalog().transistor("pmos").orElseThrow();
    assertThat(model.polarity()).isEqualTo(Polarity.P);
    ModelSource models = technology.corners().get(0).models();
    assertThat(models.osdiFiles()).containsExactly(compiled);
    assertThat(
            models.cardsFor(
                Map.of(new DeviceKind(model, 1e-6, 1, false, new TreeMap<>()), Interval.of(1e-6))))
        .contains("shift = 2");

    Path own = write("own.osdi", "mine");
    assertThat(
            load("ihp-sg13g2", new ProcessSettings().addOsdi(own))
                .corners()
                .get(0)
                .models()
                .osdiFiles())
        .containsExactly(own);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gf180mcuD", "gf180mcuB"})
  void gf180FindsItsVariantAndKnowsTheFoundrysNames(String variant) throws IOException {
    write(variant + "/libs.tech/ngspice/design.ngspice", ".param sw_stat_mismatch=1\n");
    write(
        variant + "/libs.tech/ngspice/sm141064.ngspice",
        ".LIB typical\n"
            + ".lib 'sm141064.ngspice' fets\n"
            + ".ENDL\n"
            + ".LIB fets\n"
            + ".model nfet_06v0.0 nmos level=54 lmin=0.6u lmax=50u wmin=0.3u wmax=100u\n"
            + wrapper("nfet_06v0", "m0 d g s b nfet_06v0")
            + ".ENDL\n");
    Technology technology = load("gf180", new ProcessSettings(), "tt");
    assertThat(technology.corners().get(0).vdd()).isEqualTo(5);
    assertThat(
            Stream.of("nmos_5p0", "NFET_05V0")
                .map(name -> technology.catalog().transistor(name).orElseThrow().name()))
        .containsExactly("nfet_06v0", "nfet_06v0");
  }

  @Test
  void aCompiledModelThatATechnologyFileNamesMustBeThere() throws IOException {
    write("cards.lib", ".model card mymos type=1\n");
    Path file = write("mine.toml", "models = [\"cards.lib\"]\nosdi = [\"gone.osdi\"]\n");
    assertThatThrownBy(() -> load(file.toString(), new ProcessSettings()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot read the compiled model " + root.resolve("gone.osdi"));
  }
}
