package org.cellsizer.delay.ngspice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OsdiDialectTest {
  private static final OsdiDialect DIALECT = new OsdiDialect("bsimcmg_va", "devtype=0", true);

  @Test
  void level72BecomesAModuleOnNLinesWithoutWidthOrScale() {
    assertThat(
            DIALECT
                .of(
                    """
                    .option scale=1e-9
                    .MODEL Finp PMOS (level = 72 tfin=6n)
                    .model finn nmos version=107 level=72
                    .model io nmos level=54
                    MP1 y a vdd vdd FINP w='3 * 27' l=21 nfin=3
                    m2 y a 0 0 io w=500 l=150
                    """)
                .lines())
        .containsExactly(
            ".option scale=1e-9",
            ".model Finp bsimcmg_va (devtype=0 level = 72 tfin=6n)",
            ".model finn bsimcmg_va type=1  version=107 level=72",
            ".model io nmos level=54",
            "nMP1 y a vdd vdd FINP l={1e-9*(21)} nfin=3",
            "m2 y a 0 0 io w=500 l=150");
  }

  @Test
  void aMultiplierReachesNLinesAtAnyDepthUnlessASubcircuitTakesItItself() {
    String deck =
        """
        .subckt plain d g s b w=1u
        n1 d g s b card w=w
        n2 d g s b card w=w m='1+1'
        .ends
        .subckt own d g s b m=1
        n3 d g s b card mult=m
        .ends
        .subckt single d g s b
        n4 d g s b card
        .ends
        .subckt cell a y
        x1 y a 0 0 plain w = 2u
        x2 y a 0 0 own
        .ends
        xcell a y cell m=3
        xother y a 0 0 single
        """;
    assertThat(DIALECT.of(deck).lines().filter(line -> line.startsWith("n")))
        .containsExactly(
            "n1 d g s b card w=w m={m}",
            "n2 d g s b card w=w m={m*(1+1)}",
            "n3 d g s b card mult=m",
            "n4 d g s b card");
    assertThat(new OsdiDialect("", "", false).of(deck)).isEqualTo(deck);
  }
}
