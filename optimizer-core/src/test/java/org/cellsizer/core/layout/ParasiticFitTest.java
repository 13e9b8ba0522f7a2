package org.cellsizer.core.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.Inverter.EXACTLY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.circuit.Passive;
import org.junit.jupiter.api.Test;

class ParasiticFitTest {
  private static final Map<ParasiticTerm, Double> PRIOR =
      Arrays.stream(ParasiticTerm.values())
          .collect(Collectors.toMap(term -> term, term -> term.scaledTo(Sketch.LENGTH)));

  private final Sketch sketch = new Sketch(Sketch.NAND2);

  private Map<ParasiticTerm, Double> fittedTo(Passive... capacitors) {
    ParasiticFit fit = new ParasiticFit(PRIOR, Sketch.LENGTH);
    fit.add(sketch.cell().with(sketch.cell().transistors(), List.of(capacitors)), sketch.roles());
    return fit.solve();
  }

  private Passive capacitor(String first, String second, double value) {
    return new Passive(Passive.Type.CAPACITOR, sketch.net(first), sketch.net(second), value);
  }

  @Test
  void aCellThatStatesNothingLeavesEveryCoefficient() {
    assertThat(fittedTo())
        .allSatisfy((term, value) -> assertThat(value).isCloseTo(PRIOR.get(term), EXACTLY));
  }

  @Test
  void aCapacitorWithinOneStageIsLeftOut() {
    Passive load = capacitor("Y", "VSS", 1e-15);
    assertThat(fittedTo(load, capacitor("Y", "m", 5e-15)))
        .isEqualTo(fittedTo(load))
        .isNotEqualTo(fittedTo(load, capacitor("Y", "A", 5e-15)));
  }
}
