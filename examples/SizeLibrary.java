import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;
import org.cellsizer.core.sizing.SizingResult;

/** Sizes the built-in NAND gates for least energy at their present speed. */
public final class SizeLibrary {
  private SizeLibrary() {}

  /** Takes the folder to write into. */
  public static void main(String[] arguments) throws IOException {
    Path out = Files.createDirectories(Path.of(arguments[0]));
    CellLibrary library = new LibraryRequest().technology("generic-250nm").select("nand*").open();
    Goal goal = Goal.minimize(Metric.ENERGY, List.of(Limit.times(Metric.DELAY, 1)));

    List<SizingResult> results =
        new CellSizer(library).journal(out.resolve("journal")).optimize(goal);

    Files.write(out.resolve("sized.spice"), library.export(results));
    for (SizingResult result : results) {
      String cost = result.figures().map(figures -> " " + figures.cost()).orElse("");
      System.out.println(result.cell() + " " + result.status().label() + cost);
    }
  }
}
