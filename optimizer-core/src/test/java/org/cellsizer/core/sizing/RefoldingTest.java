package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.microns;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.layout.ParasiticEstimate;
import org.cellsizer.core.layout.ParasiticTerm;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class RefoldingTest {
  @Test
  void wiresFollowTheFoldingAndEachFoldingIsPreparedOnce() {
    Map<ParasiticTerm, Double> coefficients = new EnumMap<>(ParasiticTerm.class);
    for (ParasiticTerm term : ParasiticTerm.values()) {
      coefficients.put(term, term == ParasiticTerm.WIRE_PER_GATE ? 1e-15 : 0);
    }
    SizableCell cell =
        Inverter.inRow(
            1.5,
            LayoutRules.NONE,
            Optional.of(new ParasiticEstimate(coefficients, List.of(), true)));
    AtomicInteger preparations = new AtomicInteger();
    PreparedCell prepared =
        Refolding.of(
            cell,
            folded -> {
              preparations.incrementAndGet();
              return RcModel.USUAL.prepare(folded, BENCH);
            });
    for (double p : new double[] {1, 2, 3, 4, 2.5}) {
      double fingers = 1 + Math.ceil(p / 1.5);
      assertThat(prepared.measure(microns(1, p)).pinCapacitances().get(0).value())
          .isCloseTo((4 * (1 + p) + fingers) * 1e-15, EXACTLY);
    }
    assertThat(preparations).hasValue(3);
  }
}
