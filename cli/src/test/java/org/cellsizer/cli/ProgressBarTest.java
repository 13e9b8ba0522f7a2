package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private double now;

  private String shown(boolean terminal) {
    StringWriter err = new StringWriter();
    ProgressBar bar =
        new ProgressBar(
            new Console(
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                Map.of(),
                terminal,
                new Lifecycle()),
            () -> now);
    bar.update("Sizing", 0, 10, 0);
    now += 600;
    bar.update("Sizing", 1, 10, 0.4);
    now += 1;
    bar.update("Sizing", 2, 10, 0.5);
    bar.update("Sizing", 10, 10, 1);
    return err.toString();
  }

  @Test
  void aLogGetsAFewPlainLinesWithTheTimeLeftByEffort() {
    assertThat(shown(false).lines())
        .containsExactly("Sizing 0/10", "Sizing 1/10, about 15 min left", "Sizing 10/10");
  }

  @Test
  void aTerminalGetsOneLineThatIsWipedAtTheEnd() {
    assertThat(shown(true))
        .contains("\rSizing [" + "#".repeat(15) + ".".repeat(15) + "] 2/10, about 10 min left\r")
        .doesNotContain("\n")
        .endsWith(" \r");
  }
}
