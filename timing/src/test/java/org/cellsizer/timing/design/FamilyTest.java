package org.cellsizer.timing.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilyTest {
  @ParameterizedTest
  @CsvSource({
    "inv, 1",
    "nand3, 6",
    "aoi21, 2",
    "aoi22, 8",
    "mux2, 1",
    "full_adder, 6",
    "dff, 1",
    "cvsl_xor2, 1"
  })
  void onlyOrdersOfPinsThatKeepTheFunctionsAreAllowed(String cell, int orders) {
    Lookup.Axis axis = new Lookup.Axis(1, 4);
    Family family =
        new Family(
            Designs.CELLS.withEveryEdge(cell),
            List.of(Designs.CELLS.bench()),
            List.of(new Lookup.Axes(axis, axis, axis, 1)),
            true);

    assertThat(family.permutations).hasSize(orders);
    assertThat(family.permutations.get(0)).isSorted();
  }
}
