package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A jar from outside the modules adds an evaluator and an algorithm. */
class PluginTest {
  private static final Path SOURCES = Path.of("..", "examples", "plugin");

  @TempDir Path folder;

  private Path buildJar(String classPath) throws IOException {
    Path classes = folder.resolve("classes");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    classPath,
                    "-d",
                    classes.toString(),
                    SOURCES.resolve("InverseWidth.java").toString(),
                    SOURCES.resolve("Widest.java").toString()))
        .isZero();
    Path jar = folder.resolve("plugin.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path root : List.of(classes, SOURCES)) {
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            out.putNextEntry(new JarEntry(root.relativize(file).toString()));
            Files.copy(file, out);
          }
        }
      }
    }
    return jar;
  }

  @Test
  void bothAreFoundByTheirNames() throws IOException, InterruptedException {
    String classPath = System.getProperty("java.class.path");
    new Child(
            folder,
            Map.of(),
            List.of(
                Outside.JAVA.toString(),
                "-cp",
                classPath + File.pathSeparator + buildJar(classPath),
                Main.class.getName()),
            "optimize --cell inv --evaluator inverse-width --algorithm widest --minimize delay"
                + " --verify none --out",
            folder)
        .succeeded();
    CSVRecord row = Run.read(folder.resolve("results.csv")).get(0);
    assertThat(List.of(row.get("evaluator"), row.get("algorithm")))
        .containsExactly("inverse-width", "widest");
    // 10 mOhm m x 20 fF over two widths of 12 um.
    assertThat(Run.number(row, "delay_ps")).isCloseTo(1e-2 * 20e-15 / 24e-6 * 1e12, within(1e-5));
  }
}
