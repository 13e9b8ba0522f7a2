package org.cellsizer.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.cellsizer.layout.gds.GdsElement;
import org.cellsizer.layout.gds.GdsLibrary;
import org.cellsizer.layout.gds.GdsStructure;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the vendor's layouts and its netlist without parasitics. */
class CellTemplateTest {
  private static final String PREFIX = "sky130_fd_sc_hd__";
  private static TestLibrary library;
  private static GdsLibrary gds;
  private static WidthRules widths;

  @BeforeAll
  static void read() throws IOException {
    library = TestLibrary.sky130();
    gds = GdsLibrary.read("vendor", Files.readAllBytes(Outside.sky130("gds/sky130_fd_sc_hd.gds")));
    widths = library.widthRules();
  }

  private static CellTemplate template(String netlist, String layout) {
    return new CellTemplate(
        library.flat(PREFIX + netlist),
        gds.structure(PREFIX + layout).orElseThrow(),
        gds,
        library.technology().drawingRules().orElseThrow());
  }

  private static SizableCell constrained(String name) {
    SizableCell free = library.cell(PREFIX + name);
    return SizableCell.of(
        free.cell(),
        free.logic(),
        widths,
        template(name, name).constrain(LayoutRules.NONE, widths));
  }

  @Test
  void gatesAtTheUsualPitchKeepOneWidthAndFillTheirRow() {
    assertThat(constrained("nand2_1").free())
        .extracting(
            free -> free.groups().size(),
            free -> Math.round(1e9 * free.choices().get(0).get(0)),
            free -> Math.round(1e9 * free.choices().get(free.choices().size() - 1).get(0)))
        .containsExactlyInAnyOrder(tuple(2, 420L, 650L), tuple(2, 420L, 1000L));
  }

  @Test
  void aNarrowedDiffusionKeepsEveryContactThatFits() {
    CellTemplate template = template("nand2_1", "nand2_1");
    CellTemplate.Picture after =
        template.picture(
            template.draw(
                library.flat(PREFIX + "nand2_1").transistors().stream()
                    .mapToDouble(each -> each.polarity() == Polarity.P ? 0.66e-6 : 0.42e-6)
                    .toArray()));

    // Contacts of 170 nm at a pitch of 340 nm: two in 660 nm and one in 420 nm. There are three and
    // two columns, and two gates.
    assertThat(after.layers().get(0)).extracting(Box::height).containsExactlyInAnyOrder(660, 420);
    assertThat(after.layers().get(3)).hasSize(3 * 2 + 2 + 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"and2_1", "mux2_1", "xnor2_2", "dfrtp_1"})
  void anyWidthsWithinTheBoundsAreDrawnWithTheMetalUntouched(String name) {
    SizableCell cell = constrained(name);
    CellTemplate template = template(name, name);
    Function<GdsStructure, List<GdsElement>> others =
        structure ->
            structure.elements().stream()
                .filter(element -> !List.of("65/20", "66/20", "66/44").contains(element.layer()))
                .toList();
    Random random = new Random(1);
    for (int trial = 0; trial < 4; trial++) {
      double[] chosen =
          cell.transistorWidths(
              cell.widthsAt(
                  cell.free().stream()
                      .map(free -> random.nextInt(free.choices().size()))
                      .toList()));
      GdsStructure drawn = template.draw(chosen);
      Fingers found =
          new Connectivity(
                  new Shapes(drawn, gds),
                  library.technology().drawingRules().orElseThrow(),
                  gds.unit())
              .fingers;

      assertThat(found.all().stream().map(Fingers.Finger::width).sorted().toList())
          .isEqualTo(Arrays.stream(chosen).mapToObj(Fingers::nanometres).sorted().toList());
      assertThat(others.apply(drawn)).isEqualTo(others.apply(template.structure()));
    }
  }

  @Test
  void widthsBeyondTheBoundsAreRefusedWithTheRule() {
    assertThatThrownBy(() -> template("inv_1", "inv_1").draw(new double[] {1.2e-6, 1.2e-6}))
        .isInstanceOf(LayoutException.class)
        .hasMessageContaining("it would break");
  }

  @Test
  void theLayoutOfAnotherCellDoesNotMatch() {
    assertThatThrownBy(() -> template("nand2_1", "nor2_1"))
        .isInstanceOf(LayoutException.class)
        .hasMessageContaining("connected otherwise");
  }
}
