package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.sizing.CriticalArc;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report as Chromium shows it to someone who types and clicks. */
class ReportTest {
  private static final String HOSTILE = "</script><img/src/onerror>&amp";

  private static final String VISITOR =
      """
      <script>
      const seen = { errors: [] };
      addEventListener('error', event => seen.errors.push(event.message));
      const texts = query => [...document.querySelectorAll(query)].map(node => node.textContent);
      const names = () => texts('tbody tr td:first-child');
      const open = name => {
        [...document.querySelectorAll('tbody a')].find(link => link.textContent === name).click();
        dispatchEvent(new Event('hashchange'));
      };
      const back = () => { location.hash = ''; dispatchEvent(new Event('hashchange')); };
      try { %s } catch (error) { seen.errors.push(String(error)); }
      seen.fetched = performance.getEntriesByType('resource').length + document.images.length;
      document.documentElement.innerHTML = '<pre></pre>';
      document.querySelector('pre').textContent = JSON.stringify(seen);
      </script>
      """;

  @TempDir Path folder;

  /** Opens a run's report, does the steps in it, and returns what they put into {@code seen}. */
  private JsonObject visit(Run run, String steps) throws Exception {
    Path page =
        Files.writeString(
            folder.resolve("visit.html"),
            run.text("report.html").replace("</body>", VISITOR.formatted(steps) + "</body>"));
    String output = Browser.document(page, folder, "chromium");
    JsonObject seen =
        JsonParser.parseString(
                StringEscapeUtils.unescapeHtml4(
                    output.replaceFirst("(?s).*<pre>(.*)</pre>.*", "$1")))
            .getAsJsonObject();
    assertThat(list(seen, "errors")).isEmpty();
    assertThat(seen.get("fetched").getAsInt()).isZero();
    return seen;
  }

  private static List<String> list(JsonObject seen, String name) {
    return seen.getAsJsonArray(name).asList().stream().map(item -> item.getAsString()).toList();
  }

  @Test
  void showsTheLibraryAndEachCell() throws Exception {
    Run run =
        Run.of(
                folder,
                "optimize --cell inv --cell nand? --cell aoi21 --cell latch --cell xor2_pass"
                    + " --verify none")
            .succeeded();
    JsonObject seen =
        visit(
            run,
"""
for (const name of names()) { open(name); back(); }
[...document.querySelectorAll('th button')].find(head => head.textContent === 'Cost').click();
seen.sorted = names();
const filter = document.querySelector('input');
filter.value = 'NAND';
filter.dispatchEvent(new Event('input'));
seen.filtered = names();
const background = () => getComputedStyle(document.body).backgroundColor;
seen.backgrounds = [background(), (document.querySelector('.theme').click(), background())];
open('nand2');
seen.cards = texts('h2');
seen.devices = texts('.device title');
seen.sticks = texts('.diffusion title');
seen.slower =  texts('.slower td:first-child');
seen.arcs = texts('.broad tbody td:nth-child(4)');
seen.binding = texts('tbody tr').filter(row => row.endsWith('binds'));
""");

    assertThat(list(seen, "sorted"))
        .isEqualTo(
            run.rows("results.csv").stream()
                .sorted(Comparator.comparingDouble(row -> Run.number(row, "cost")))
                .map(row -> row.get("cell"))
                .toList());
    assertThat(list(seen, "filtered")).containsExactlyInAnyOrder("nand2", "nand3", "nand4");
    assertThat(list(seen, "backgrounds")).doesNotHaveDuplicates();
    assertThat(list(seen, "cards"))
        .containsExactly(
            "Transistors",
            "Stick diagram",
            "Critical arc",
            "The search",
            "Limits",
            "Metrics",
            "Arcs");
    assertThat(list(seen, "devices"))
        .map(title -> title.replaceFirst(", gate \\w+", ""))
        .containsExactlyInAnyOrderElementsOf(
            run.rows("widths.csv").stream()
                .filter(row -> row.get("cell").equals("nand2"))
                .map(
                    row ->
                        "%s: 1 × %s µm before, 1 × %s µm after"
                            .formatted(
                                row.get("transistor"),
                                row.get("width_before_um"),
                                row.get("width_um")))
                .toList());
    assertThat(list(seen, "sticks"))
        .isNotEmpty()
        .allMatch(title -> title.matches("[\\d.]+ µm, gate [AB]"));
    assertThat(list(seen, "arcs")).hasSize(4);
    assertThat(list(seen, "arcs").stream().mapToDouble(Double::parseDouble).max().orElseThrow())
        .isCloseTo(Run.number(run.row("results.csv", "nand2"), "delay_ps"), within(0.06));
    // Its slow pull-up gains at the cost of its pull-down.
    assertThat(list(seen, "slower")).isNotEmpty().allMatch(arc -> arc.endsWith("Y↓"));
    assertThat(list(seen, "binding")).anyMatch(row -> row.startsWith("input-cap"));
  }

  @Test
  void showsAFrontAndKeepsNamesAsText() throws Exception {
    String cell =
        ".subckt %s a<0> <b>y vdd vss\n"
            + "M<i>1 <b>y a<0> vdd vdd %s w=1u l=0.25u\n"
            + "M2 <b>y a<0> vss vss nch w=1u l=0.25u\n"
            + ".ends\n";
    Path netlist =
        Files.writeString(
            folder.resolve("a&b<i>.sp"),
            cell.formatted(HOSTILE, "pch") + cell.formatted("bad", "<u>"));
    Run run = Run.of(folder, "pareto --tech generic-250nm --verify none --points 4", netlist);
    JsonObject seen =
        visit(
            run,
            """
            seen.names = [...texts('h1'), ...names()];
            open('bad');
            seen.note = texts('section');
            back();
            open(names()[0]);
            seen.cards = texts('h2');
            seen.points = texts('circle title');
            seen.injected = texts('main i, main u, main img');
            """);

    assertThat(list(seen, "names")).containsExactly("a&b<i>.sp", HOSTILE, "bad");
    assertThat(list(seen, "note"))
        .singleElement()
        .asString()
        .contains("Needs attention: failed", "<u>");
    assertThat(list(seen, "cards")).contains("Front");
    assertThat(list(seen, "points")).hasSize(run.rows("front.csv").size() + 1);
    assertThat(list(seen, "injected")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"transient", "ngspice", "elmore"})
  void theWaveformCrossesHalfTheSupplyAtTheArcsDelay(String evaluator) {
    Outside.ngspice();
    SizingResult.Figures figures =
        new CellSizer(new LibraryRequest().select("nor2").open())
            .evaluator(evaluator)
            .verify("none")
            .waveforms(true)
            .optimize(cell -> new CellPlan().maxEvaluations(evaluator.equals("ngspice") ? 1 : 50))
            .get(0)
            .figures()
            .orElseThrow();
    CriticalArc arc = figures.criticalArc().orElseThrow();

    assertThat(arc.evaluator()).isEqualTo(evaluator.replace("elmore", ""));
    assertThat(delayOf(arc.before()))
        .isCloseTo(figures.before().get(0).value(Metric.DELAY), withinPercentage(1));
    assertThat(delayOf(arc.after()))
        .isCloseTo(
            figures.after().get(0).measurement().delays().get(arc.arc()).value(),
            withinPercentage(1));
  }

  /** At 2.5 V and behind a slew of 100 ps. */
  private static double delayOf(Waveform wave) {
    int i =
        IntStream.range(0, wave.times().size())
            .filter(k -> (wave.voltages().get(k) > 1.25) != (wave.voltages().get(0) > 1.25))
            .findFirst()
            .orElseThrow();
    double share =
        (1.25 - wave.voltages().get(i - 1)) / (wave.voltages().get(i) - wave.voltages().get(i - 1));
    return wave.times().get(i - 1)
        + share * (wave.times().get(i) - wave.times().get(i - 1))
        - 100e-12 / 0.6 / 2;
  }
}
