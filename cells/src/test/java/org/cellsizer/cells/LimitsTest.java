package org.cellsizer.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.config.TomlSection;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.models.ModelLibrary;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs far beyond real use are refused, where they would fill the memory or run for years. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  @TempDir Path folder;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String withWidth(String width) {
    return ".subckt top a\nM1 a a a a nch l=1u w={" + width + "}\n.ends\n";
  }

  private static String hierarchy(int levels, int calls) {
    return ".subckt c0 a\n.ends\n"
        + lines(
            levels,
            i -> ".subckt c" + i + " a\n" + lines(calls, k -> "X" + k + " a c" + (i - 1)) + ".ends")
        + ".subckt top a\nX1 a c"
        + levels
        + "\n.ends\n";
  }

  static Stream<Arguments> netlists() {
    return Stream.of(
        Arguments.of("more than 100 deep", hierarchy(5000, 1)),
        Arguments.of("more than 2000000 elements", hierarchy(30, 10)),
        Arguments.of(
            "nested too deeply", withWidth("(".repeat(50_000) + "1u" + ")".repeat(50_000))),
        Arguments.of("nested too deeply", withWidth("0?1:".repeat(50_000) + "1u")),
        Arguments.of(
            "more than 100000 terms",
            ".param p0=1u\n"
                + lines(60, i -> ".param p" + i + "={p" + (i - 1) + "+p" + (i - 1) + "}")
                + withWidth("p60")),
        Arguments.of("left open", ".subckt top a\n" + lines(50_000, i -> ".subckt c" + i + " a")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("netlists")
  void aNetlist(String words, String text) {
    assertThatThrownBy(() -> Samples.cell(text, "top"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cells.sp:", words);
  }

  private SourceText chainOfFiles(int count, int includes) throws IOException {
    for (int i = 0; i < count; i++) {
      Files.writeString(
          folder.resolve(i + ".sp"), (".include " + (i + 1) + ".sp\n").repeat(includes));
    }
    Files.writeString(folder.resolve(count + ".sp"), "* the end\n");
    return SourceText.read(folder.resolve("0.sp"));
  }

  @Test
  void includes() throws IOException {
    SourceText deep = chainOfFiles(70, 1);
    assertThatThrownBy(() -> Netlist.read(List.of(deep), Map.of()))
        .hasMessageContaining("more than 64 deep");
    assertThatThrownBy(
            () -> ModelLibrary.read(List.of(new ModelFile(deep, Optional.empty())), Map.of()))
        .hasMessageContaining("more than 64 deep");

    SourceText wide = chainOfFiles(50, 2);
    assertThatThrownBy(
            () -> ModelLibrary.read(List.of(new ModelFile(wide, Optional.empty())), Map.of()))
        .hasMessageContaining("more than 20000 times");
  }

  @Test
  void aFile() throws IOException {
    Path huge = folder.resolve("huge.sp");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    assertThatThrownBy(() -> SourceText.read(huge)).hasMessageContaining("larger than 256 MiB");
  }

  @Test
  void aConfiguration() {
    assertThatThrownBy(
            () ->
                TomlSection.parse(
                    SourceText.of("run.toml", "a = " + "[".repeat(50_000) + "]".repeat(50_000))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void aGlob() {
    assertThat(new Glob("*a".repeat(40) + "b").matches("a".repeat(200))).isFalse();
    assertThat(new Glob("*a".repeat(40) + "?").matches("A".repeat(200))).isTrue();
  }
}
