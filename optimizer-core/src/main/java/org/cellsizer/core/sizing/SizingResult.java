package org.cellsizer.core.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.technology.SizableCell;

/**
 * The end of one cell's sizing.
 *
 * @param figures absent if the cell was skipped or failed
 */
public record SizingResult(
    String cell,
    Status status,
    Optional<Figures> figures,
    SearchRecord search,
    double seconds,
    String note) {

  /** How the note of an unchanged cell starts if the search found widths that did not work. */
  public static final String REFUSED = "better widths were refused";

  /** What a note says if the engine and the verifier do not measure the original alike. */
  public static final String DISAGREEMENT = "the engine and the simulator disagree on the original";

  /**
   * A cell before and after. Unless it was sized, the two are the same.
   *
   * @param widths the exported finger width of each group
   * @param before the metrics at each corner
   * @param cost the objective, 1 before sizing
   * @param verifiedBy the simulator that these figures are from, if they were verified
   */
  public record Figures(
      SizableCell cell,
      List<Double> widths,
      List<CellMetrics> before,
      List<CellMetrics> after,
      double cost,
      Optional<String> verifiedBy,
      Optional<CriticalArc> criticalArc) {
    /** Without waveforms. */
    public Figures(
        SizableCell cell,
        List<Double> widths,
        List<CellMetrics> before,
        List<CellMetrics> after,
        double cost,
        Optional<String> verifiedBy) {
      this(cell, widths, before, after, cost, verifiedBy, Optional.empty());
    }

    /**
     * The same with the waveforms of the slowest arc, given the cell with the models that it came
     * with.
     */
    public Figures withWaveforms(EvaluationAlgorithm evaluator, SizableCell original) {
      return new Figures(
          cell,
          widths,
          before,
          after,
          cost,
          verifiedBy,
          Optional.of(CriticalArc.of(this, evaluator, original)));
    }

    /** The exported finger width of each transistor, in the cell's order. */
    public double[] transistorWidths() {
      return cell.transistorWidths(widthVector());
    }

    /** The factor by which each transistor's multiplier grows. */
    public double[] transistorFolds() {
      return cell.transistorFolds(widthVector());
    }

    /** Whether these are the widths that the cell came with. */
    public boolean isOriginal() {
      return Arrays.equals(widthVector(), cell.originalWidths());
    }

    double[] widthVector() {
      return widths.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  /** How many points the searches evaluated. */
  public int evaluations() {
    return search.evaluations();
  }

  /** The result of a cell that was not measured. */
  public static SizingResult without(String cell, Status status, String note) {
    return new SizingResult(cell, status, Optional.empty(), SearchRecord.NONE, 0, note);
  }
}
