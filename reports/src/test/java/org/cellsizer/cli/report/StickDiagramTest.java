package org.cellsizer.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.layout.FoldedCell;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class StickDiagramTest {
  @Test
  void everyFingerIsDrawnOnceInTheFewestStrips() {
    for (SizableCell cell : new LibraryRequest().open().sizable()) {
      FoldedCell folded = new Footprints(cell).drawn(cell.originalWidths());
      StickDiagram diagram = StickDiagram.of(cell, cell.originalWidths()).orElseThrow();
      for (Polarity polarity : Polarity.values()) {
        List<StickDiagram.Stick> row = polarity == Polarity.P ? diagram.pmos() : diagram.nmos();
        int breaks = 0;
        for (int i = 1; i < row.size(); i++) {
          if (row.get(i).column() == row.get(i - 1).column() + 1) {
            assertThat(row.get(i).left()).as(cell.name()).isEqualTo(row.get(i - 1).right());
          } else {
            breaks++;
          }
        }
        assertThat(breaks + 1).as(cell.name()).isEqualTo(folded.strips(polarity));
        assertThat(row.stream().mapToDouble(StickDiagram.Stick::width).sum())
            .as(cell.name())
            .isCloseTo(
                cell.cell().transistors().stream()
                    .filter(each -> each.polarity() == polarity)
                    .mapToDouble(each -> 1e6 * each.width() * each.fingerCount())
                    .sum(),
                within(0.01));
      }
    }
  }
}
