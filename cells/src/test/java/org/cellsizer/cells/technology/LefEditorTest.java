package org.cellsizer.cells.technology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cellsizer.cells.spice.SourceText;
import org.junit.jupiter.api.Test;

class LefEditorTest {
  private static final String MACRO =
      """
      MACRO inv
        FOREIGN inv ;
        PIN A
          ANTENNAGATEAREA 0.200 ;
        END A
        PIN Y
          ANTENNADIFFAREA 0.400 ;
        END Y
      END inv
      """;

  @Test
  void aVariantFollowsItsMacroWithItsOwnAntennaAreas() {
    String other = MACRO.replace("inv", "inv2");
    LefEditor.Change variant =
        new LefEditor.Change("inv_v2", "inv", Map.of("a", 0.5), Map.of("y", 0.75));

    assertThat(LefEditor.apply(SourceText.of("cells.lef", MACRO + other), List.of(variant)))
        .isEqualTo(
            MACRO
                + "\n"
                + MACRO.replace("inv", "inv_v2").replace("0.200", "0.1").replace("0.400", "0.3")
                + other);
  }
}
