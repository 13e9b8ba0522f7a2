package org.cellsizer.delay.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each kind of arithmetic against sums worked out here, and the vectors against the portable path.
 */
class LanesTest {
  private static final int POINTS = 6;
  private static final int[] STRIDES = {4 * POINTS, 4 * POINTS * POINTS, 4};

  static Stream<Lanes> all() {
    return Stream.concat(Stream.of(Lanes.portable()), Lanes.vectors().stream());
  }

  private static int random(Rows rows, Random random, double least, double most) {
    int row = rows.add();
    for (int lane = 0; lane < rows.width; lane++) {
      rows.values()[row + lane] = random.nextDouble(least, most);
    }
    return row;
  }

  @Test
  void theLaunchersWayLoadsTheVectors() {
    assumeTrue(
        Set.of("amd64", "x86_64", "aarch64").contains(System.getProperty("os.arch")), "no vectors");
    assertThat(Lanes.vectors().orElseThrow().width()).isGreaterThan(1);
  }

  @ParameterizedTest
  @MethodSource("all")
  void aProgramDoesItsSumsInEveryLane(Lanes lanes) {
    Rows rows = new Rows(lanes);
    Random random = new Random(1);
    int[] in = IntStream.range(0, 4).map(i -> random(rows, random, -2, 2)).toArray();
    int[] out = rows.add(3);
    LaneProgram program = new LaneProgram(rows);
    int sum =
        program.value(
            Sum.of(in[0])
                .plus(in[3])
                .minus(in[1])
                .plus(in[1], in[2])
                .minus(in[2], in[3])
                .minus(in[3]));
    program.setProduct(out[0], Sum.of(sum), in[1]);
    program.setReciprocal(out[1], Sum.of(sum).plus(in[0], Rows.ZERO));
    program.setDistance(out[2], new int[] {in[0], in[1]}, new int[] {in[2], in[3]});
    program.run();
    for (int lane = 0; lane < rows.width; lane++) {
      int at = lane;
      double[] x = Arrays.stream(in).mapToDouble(row -> rows.values()[row + at]).toArray();
      double expected = x[0] - x[1] + x[1] * x[2] - x[2] * x[3];
      assertThat(Arrays.stream(out).mapToDouble(row -> rows.values()[row + at]).toArray())
          .containsExactly(
              expected * x[1],
              1 / expected,
              Math.max(Math.abs(x[0] - x[2]), Math.abs(x[1] - x[3])));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void onlyTheLanesThatHaveMovedTakeANewAnchor(Lanes lanes) {
    Rows rows = new Rows(lanes);
    int row = rows.constant(0.05);
    int anchor = rows.add();
    int last = rows.width - 1;
    assertThat(lanes.follow(rows.values(), row, anchor, 0.1)).isZero();
    assertThat(lanes.isOutside(rows.values(), row, Rows.ZERO, row)).isFalse();
    rows.values()[row + last] = -0.2;
    assertThat(lanes.isOutside(rows.values(), row, Rows.ZERO, row)).isTrue();
    assertThat(lanes.follow(rows.values(), row, anchor, 0.1)).isEqualTo(1 << last);
    assertThat(Arrays.stream(rows.values(), anchor, anchor + rows.width).sum()).isEqualTo(-0.2);
  }

  /** The rows that a lookup writes in a lane, for numbers that are the same in all. */
  private static double[] lookUp(
      Lanes lanes, TableBlend tables, double[] at, int lane, int marked) {
    Rows rows = new Rows(lanes);
    List<TableAxis> axes =
        IntStream.range(0, at.length)
            .mapToObj(i -> new TableAxis(rows.constant(at[i]), 1, 2, POINTS, STRIDES[i], i == 0))
            .toList();
    int[] out = rows.add(4 * (1 + at.length));
    TableBlend[] all = new TableBlend[lanes.width()];
    all[lane] = tables;
    lanes.lookUp(
        new TableView(axes, at.length, 0, STRIDES[2]),
        all,
        1 << lane,
        marked << lane,
        rows.values(),
        out[0]);
    return Arrays.stream(out).mapToDouble(row -> rows.values()[row + lane]).toArray();
  }

  @ParameterizedTest
  @MethodSource("all")
  void aLookupIsExactOnAMultilinearTable(Lanes lanes) {
    // Value k is (k + 1) (1 + i) (2 + j) (3 + l) at the point i, j, l, which lies at (i - 1) / 2
    // and so on.
    float[] table = new float[4 * POINTS * POINTS * POINTS];
    for (int entry = 0; entry < table.length; entry++) {
      table[entry] =
          (entry % 4 + 1)
              * (1 + entry / STRIDES[0] % POINTS)
              * (2 + entry / STRIDES[1])
              * (3 + entry / 4 % POINTS);
    }
    TableBlend twice = new TableBlend(table, 0.5, table, 1.5);
    double[] found = lookUp(lanes, twice, new double[] {0.25, 3, -0.75}, lanes.width() - 1, 0);
    double[] factors = {2.5, 9, 2.5};
    for (int k = 0; k < 4; k++) {
      double value = 2 * (k + 1) * factors[0] * factors[1] * factors[2];
      for (int axis = 0; axis < 3; axis++) {
        assertThat(found[4 * (axis + 1) + k])
            .isCloseTo(2 * value / factors[axis], withinPercentage(1e-4));
      }
      // Only the first axis is taken back to zero.
      assertThat(found[k]).isCloseTo(value - 0.25 * found[4 + k], withinPercentage(1e-4));
    }
    assertThat(lookUp(lanes, twice, new double[] {0}, 0, 1)[0]).isEqualTo(2 * 2 * 2 * 4);
  }

  @Test
  void theVectorsLookUpTheSameBits() {
    assumeTrue(Lanes.vectors().isPresent(), "no vectors");
    Lanes vectors = Lanes.vectors().orElseThrow();
    Random random = new Random(2);
    float[][] tables = new float[2][4 * POINTS * POINTS * POINTS];
    for (float[] table : tables) {
      IntStream.range(0, table.length).forEach(i -> table[i] = (float) random.nextGaussian());
    }
    for (int trial = 0; trial < 300; trial++) {
      TableBlend blend =
          new TableBlend(tables[0], random.nextDouble(), tables[1], random.nextDouble());
      double[] at = random.doubles(1 + trial % 3, -1, 2.5).toArray();
      assertThat(lookUp(vectors, blend, at, random.nextInt(vectors.width()), 0))
          .containsExactly(lookUp(Lanes.portable(), blend, at, 0, 0));
    }
  }

  @Test
  void javacWarnsOfNothingButTheIncubatingModule(@TempDir Path classes) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null);
        Stream<Path> sources = Files.list(Path.of("src/main/java/org/cellsizer/delay/lanes"))) {
      List<String> options =
          List.of(
              "-Xlint:all",
              "-proc:none",
              "--add-modules=jdk.incubator.vector",
              "-d",
              classes.toString());
      compiler
          .getTask(
              null,
              files,
              found,
              options,
              null,
              files.getJavaFileObjectsFromPaths(sources.toList()))
          .call();
    }
    assertThat(found.getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("compiler.warn.incubating.modules");
  }
}
