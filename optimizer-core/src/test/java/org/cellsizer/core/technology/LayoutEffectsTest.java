package org.cellsizer.core.technology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.junit.jupiter.api.Test;

/** A NAND whose rows each are one strip: ends of 0.25 um, and 0.3 um between the gates. */
class LayoutEffectsTest {
  private static final Sketch NAND = new Sketch(Sketch.NAND2);
  private static final LayoutEffects EFFECTS =
      new LayoutEffects(
          Map.of(
              Polarity.N,
              new SeriesResistance(200, 120, 0.3e-6),
              Polarity.P,
              new SeriesResistance(600, 200, 0.3e-6)));

  /** Whether each finger's drain is the shared end; otherwise its source is. */
  private static final List<Boolean> SHARES_DRAIN = List.of(false, true, true, true);

  private static Transistor extracted(Transistor own, boolean sharesDrain, Set<String> parameters) {
    double width = own.width();
    List<Double> shared = List.of(0.15e-6 * width, width + 0.3e-6);
    List<Double> end = List.of(0.25e-6 * width, 2 * width + 0.5e-6);
    List<Double> drain = sharesDrain ? shared : end;
    List<Double> source = sharesDrain ? end : shared;
    DeviceModel model =
        new DeviceModel(
            "m", own.polarity(), false, 1e-6, List.of(Terminal.values()), parameters, List.of());
    return own.with(
        new DeviceKind(model, Sketch.LENGTH, 1, true, new TreeMap<>()),
        Map.of(
            Diffusion.DRAIN_AREA,
            new WidthLaw(drain.get(0), 0, 0),
            Diffusion.DRAIN_PERIMETER,
            new WidthLaw(drain.get(1), 0, 0),
            Diffusion.SOURCE_AREA,
            new WidthLaw(source.get(0), 0, 0),
            Diffusion.SOURCE_PERIMETER,
            new WidthLaw(source.get(1), 0, 0)));
  }

  private static Cell drawn(String... parameters) {
    SizableCell plain = NAND.inRow();
    Cell cell =
        plain
            .cell()
            .with(
                IntStream.range(0, 4)
                    .mapToObj(
                        i ->
                            extracted(
                                plain.cell().transistors().get(i),
                                SHARES_DRAIN.get(i),
                                Set.of(parameters)))
                    .toList(),
                List.of());
    assertThat(LayoutEffects.appliesTo(cell)).isTrue();
    WidthRules rules =
        new WidthRules(new Interval(0.3e-6, 4e-6), 10e-9, Double.POSITIVE_INFINITY, List.of());
    return EFFECTS
        .addTo(SizableCell.of(cell, plain.logic(), rules, LayoutRules.NONE), rules)
        .cell();
  }

  private static double[] ohms(Cell cell, String net) {
    return cell.passives().stream()
        .filter(each -> each.first() == NAND.net(net))
        .mapToDouble(Passive::value)
        .sorted()
        .toArray();
  }

  @Test
  void eachRegionGetsItsContactsAndItsDiffusionAndAJointNoContact() {
    Cell cell = drawn();
    // Two contacts fit an NMOS of 0.6 um, and three a PMOS of 1 um.
    double nmosEnd = 200 / 2.0 + 120 * 0.125 / 0.6;
    assertThat(ohms(cell, "VSS")).containsExactly(new double[] {nmosEnd}, within(1e-9));
    assertThat(ohms(cell, "m")).containsExactly(new double[] {120 * 0.3 / 0.6}, within(1e-9));
    assertThat(ohms(cell, "Y"))
        .containsExactly(new double[] {nmosEnd, 200 + 200 * 0.15 / 2}, within(1e-9));
    assertThat(ohms(cell, "VDD")).containsExactly(new double[] {225, 225}, within(1e-9));
    assertThat(cell.transistors().get(2).drain()).isEqualTo(cell.transistors().get(3).drain());
    assertThat(cell.transistors().get(0).source()).isNotEqualTo(cell.transistors().get(1).drain());
  }

  @Test
  void theStressFollowsFromBothEndsOfTheStripIfTheModelTakesIt() {
    // The mean of 1 / 0.325 and 1 / 0.775 is 2.18, whose nearest step is 2 = 1 / (0.425 + 0.075).
    assertThat(drawn("sa", "sb").transistors())
        .allSatisfy(
            each ->
                assertThat(each.kind().parameters()).isEqualTo(Map.of("sa", 0.425, "sb", 0.425)));
    assertThat(drawn().transistors())
        .allSatisfy(each -> assertThat(each.kind().parameters()).isEmpty());
  }

  @Test
  void aCellWithoutJunctionsHasNoneToEstimateFrom() {
    assertThat(LayoutEffects.appliesTo(NAND.cell())).isFalse();
  }
}
