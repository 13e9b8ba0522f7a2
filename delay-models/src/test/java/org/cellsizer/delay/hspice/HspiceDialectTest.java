package org.cellsizer.delay.hspice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.models.ModelLibrary;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.technology.Corner;
import org.junit.jupiter.api.Test;

class HspiceDialectTest {

  @Test
  void aDeckKeepsToTheFormsOfTheManualAndToTheModelsOptions() {
    String many =
        IntStream.range(0, 400)
            .mapToObj(i -> "k" + i + " = {half(1) + " + i + "}")
            .collect(Collectors.joining("\n+ "));
    ModelLibrary models =
        ModelLibrary.read(
            List.of(
                new ModelFile(
                    SourceText.of(
                        "m.lib",
                        ".option parhier=local geoshrink=0.9\n.param half(x)='x/2'\n.model n nmos "
                            + many),
                    Optional.empty())),
            Map.of());
    DeviceKind kind =
        new DeviceKind(models.transistor("n").orElseThrow(), 1e-6, 1, false, new TreeMap<>());

    String deck =
        new MeasuredDeck("test", new Corner("c", models, 1, 25), Map.of(kind, Interval.of(1e-6)))
            .text();

    assertThat(deck.lines())
        .allMatch(
            line -> line.length() <= 1024 && line.chars().filter(c -> c == '\'').count() % 2 == 0);
    assertThat(deck)
        .contains(".param half(x)='x/2'", "parhier=local", "geoshrink=0.9", "k399='half(1) + 399'")
        .doesNotContain(".func", "{");
  }

  @Test
  void oneLongExpressionIsContinuedWithinItsQuotes() {
    String sum = "1+".repeat(1000) + "1";
    String text = HspiceDialect.of(".param a={" + sum + "}");

    assertThat(text.lines()).allMatch(line -> line.length() <= 1024);
    assertThat(text.replace("\\\\\n", "")).contains("a='" + sum + "'");
  }
}
