package org.cellsizer.delay.ngspice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.external.Analysis;
import org.cellsizer.delay.external.BenchCircuit;
import org.cellsizer.delay.external.Job;
import org.cellsizer.delay.external.Recording;

/** A cell on its bench as an ngspice deck, with the analyses of a job. */
final class CellDeck {

  /**
   * The defaults let femtocoulombs pass as rounding. These hold delays to a few parts in 10^4, and
   * give Newton the rounds to settle floating nodes: the fallbacks leave them anywhere.
   */
  static final String ACCURATE = ".option chgtol=1e-17 trtol=1 itl1=1000";

  /** These hold delays to about 2 %, in a third of the steps. */
  static final String FOR_LEVELS = ".option chgtol=1e-15 trtol=2 itl1=1000";

  /**
   * Skipping idle transistors saves a tenth of the time, but now and then spoils an edge. So it is
   * only for a run that is checked against an accurate one.
   */
  static final String BYPASS = " bypass=1";

  /** For a circuit on which the trapezoidal rule ends in "timestep too small". */
  private static final String FORGIVING =
      ".option chgtol=1e-16 trtol=1 method=gear itl1=1000 itl4=100";

  /**
   * Verilog-A models seldom limit Newton's steps, which can then end at a false operating point.
   */
  private static final String BY_GMIN_STEPS = " noopiter";

  /** From ngspice's own tolerances to ours. */
  static final List<String> TOLERANCES =
      List.of(
          ".option itl1=1000",
          FOR_LEVELS,
          ".option chgtol=1e-16 itl1=1000",
          ".option chgtol=1e-17 trtol=3 itl1=1000",
          ACCURATE);

  /** In siemens: far stronger than a cell's transistors. */
  private static final double HOLDING = 0.05;

  /**
   * A remembered net is pushed to within this share of its rail, and its feedback does the rest.
   */
  private static final double SLACK = 0.3;

  private static final double FREE = 1e3;

  private final Deck deck;

  private final Request request;
  private final CellLogic logic;
  private final List<Integer> storedNets;
  private final Map<String, String> settings = new HashMap<>();
  private double load;

  static Deck of(Job job) {
    boolean unlimited =
        job.request().cell().groups().stream().anyMatch(group -> group.kind().mayNeedOsdi());
    return of(job, job.forgiving() ? FORGIVING + (unlimited ? BY_GMIN_STEPS : "") : ACCURATE);
  }

  static Deck of(Job job, String options) {
    CellDeck cell = new CellDeck(job.request(), options);
    job.analyses().forEach(cell::add);
    return cell.deck;
  }

  private CellDeck(Request request, String options) {
    this.request = request;
    logic = request.cell().logic();
    BenchCircuit circuit = new BenchCircuit(request, "");
    storedNets = circuit.storedNets();
    load = request.bench().load();
    deck =
        new Deck(
            request.cell().name(),
            UsedBins.of(request),
            BenchCircuit.devices(List.of(request)),
            BenchCircuit.otherModels(List.of(request)));
    circuit.addTo(deck, pin -> "0 0 1 0");
    deck.add(options);
    for (int net : storedNets) {
      // Until time starts, this keeps the net between two voltages, which selects the stored state.
      deck.add("vlow" + net + " low" + net + " 0 0\nvhigh" + net + " high" + net + " 0 0");
      deck.add(
          "bhold"
              + net
              + " n"
              + net
              + " 0 i=time>0 ? 0 : "
              + HOLDING
              + "*(max(0,v(n"
              + net
              + ",high"
              + net
              + "))-max(0,v(low"
              + net
              + ",n"
              + net
              + ")))");
    }
    Stream<Integer> watched =
        Stream.of(
                logic.outputs().stream().map(output -> output.pin().net()),
                storedNets.stream(),
                logic.states().stream().flatMap(state -> state.ratioed().stream()))
            .flatMap(nets -> nets);
    Stream<Integer> sources =
        Stream.of(
                Stream.of(Recording.SUPPLY),
                logic.inputs().stream().map(Pin::net),
                logic.secondSupplies().stream())
            .flatMap(nets -> nets);
    deck.command(
        Stream.concat(
                sources.map(net -> "i(" + circuit.source(net) + ")"),
                watched.distinct().map(net -> "v(" + circuit.node(net) + ")"))
            .collect(Collectors.joining(" ", "save ", "")));
  }

  private void add(Analysis analysis) {
    apply(analysis.stimulus());
    deck.analyse(
        analysis.isStatic()
            ? "op"
            : "tran "
                + Deck.number(request.bench().ramp() / 100)
                + " "
                + Deck.number(analysis.window())
                + " 0 "
                + Deck.number(analysis.longestStep()));
  }

  private void apply(Stimulus stimulus) {
    if (stimulus.bench().load() != load) {
      load = stimulus.bench().load();
      logic
          .outputs()
          .forEach(
              output -> set("@cload" + output.pin().net() + "[capacitance]", Deck.number(load)));
    }
    for (Pin pin : logic.inputs()) {
      set(
          "@v" + pin.net() + "[pwl]",
          "[ " + String.join(" ", BenchCircuit.wave(stimulus, pin)) + " ]");
    }
    CellState state = logic.states().get(stimulus.startState());
    for (int net : storedNets) {
      double vdd = request.high(net);
      double level = state.level(net) == Level.HIGH ? vdd : 0;
      // Bounds that cross pull from both sides, straight to the level.
      double room =
          state.charged().contains(net)
              ? -vdd
              : state.remembered().contains(net) ? SLACK * vdd : FREE;
      set("@vlow" + net + "[dc]", Deck.number(level - room));
      set("@vhigh" + net + "[dc]", Deck.number(level + room));
    }
  }

  private void set(String parameter, String value) {
    if (!value.equals(settings.put(parameter, value))) {
      deck.command("alter " + parameter + " = " + value);
    }
  }
}
