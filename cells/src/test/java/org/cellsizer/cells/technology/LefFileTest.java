package org.cellsizer.cells.technology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LefFileTest {
  private static final String LEF =
      """
      PROPERTYDEFINITIONS MACRO kind STRING ; END PROPERTYDEFINITIONS
      SITE core CLASS CORE ; SIZE 0.4 BY 3 ; END core
      MACRO Inv # SIZE 9 BY 9 ;
        SITE core ;
        size 1.2 by 3;
      END Inv
      """;

  @Test
  void sitesAndMacrosAreToldApart() {
    LefFile file = LefFile.read(SourceText.of("cells.lef", LEF));
    assertThat(file.macros()).containsOnlyKeys("inv");
    assertThat(file.macros().get("inv").area()).isCloseTo(3.6e-12, within(1e-20));
    assertThat(file.sites())
        .singleElement()
        .satisfies(site -> assertThat(site.width()).isCloseTo(0.4e-6, within(1e-15)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 by 3", "1,2 by 3", "1.2", "-1 by 3"})
  void aSizeThatCannotBeMeantIsRefusedAtItsLine(String size) {
    assertThatThrownBy(
            () -> LefFile.read(SourceText.of("cells.lef", LEF.replace("1.2 by 3", size))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cells.lef:5")
        .hasMessageContaining("like SIZE");
  }
}
