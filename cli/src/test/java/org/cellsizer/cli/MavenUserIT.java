package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Maven project outside the checkout, on the artifacts that {@code mvn install} publishes. */
class MavenUserIT {
  private static final String VERSION = System.getProperty("cellsizer.version");
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  @TempDir Path folder;

  /** Lays a module out as install does, in a repository that is not the developer's own. */
  private void publish(String artifact, Path module, String... suffixes) throws IOException {
    Path place =
        Files.createDirectories(
            folder.resolve("repository/org/cellsizer/" + artifact + "/" + VERSION));
    String name = artifact + "-" + VERSION;
    Files.copy(module.resolve("pom.xml"), place.resolve(name + ".pom"));
    for (String suffix : suffixes) {
      Files.copy(module.resolve("target/" + name + suffix), place.resolve(name + suffix));
    }
  }

  private static void assertHolds(String suffix, String entry) throws IOException {
    try (ZipFile jar = new ZipFile(ROOT.resolve("api/target/api-" + VERSION + suffix).toFile())) {
      assertThat(jar.getEntry(entry)).as(entry).isNotNull();
    }
  }

  @Test
  void theFacadeComesWithSourcesAndJavadoc() throws IOException {
    assertHolds("-sources.jar", "org/cellsizer/api/CellSizer.java");
    assertHolds("-javadoc.jar", "org/cellsizer/api/CellSizer.html");
  }

  @Test
  void aProjectSizesCellsWithoutTheCommandLine() throws Exception {
    publish("cellsizer", ROOT);
    for (String module :
        List.of(
            "optimizer-core", "cells", "delay-models", "algorithms", "timing", "layout", "api")) {
      publish(module, ROOT.resolve(module), ".jar", "-sources.jar", "-javadoc.jar");
    }
    Files.copy(Path.of("src/test/resources/user-pom.xml"), folder.resolve("pom.xml"));
    Files.copy(
        ROOT.resolve("examples/SizeLibrary.java"),
        Files.createDirectories(folder.resolve("src/main/java")).resolve("SizeLibrary.java"));
    Path settings =
        Files.writeString(
            folder.resolve("settings.xml"),
            "<settings><mirrors><mirror><id>built</id><mirrorOf>*</mirrorOf><url>"
                + Path.of(System.getProperty("cellsizer.repository")).toUri()
                + "</url></mirror></mirrors></settings>");

    String output =
        new Child(
                folder,
                Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                List.of(Outside.program("mvn").toString()),
                "-B -q compile org.codehaus.mojo:exec-maven-plugin:3.5.1:java -Dcellsizer.version="
                    + VERSION,
                "-Dmaven.repo.local=" + folder.resolve("repository"),
                "-s",
                settings,
                "-gs",
                settings)
            .succeeded();

    assertThat(output).contains("nand2 sized 0.");
    assertThat(folder.resolve("sized/sized.spice")).content().contains(".subckt nand2");
    assertThat(folder.resolve("repository/com/google/code/gson")).exists();
    assertThat(folder.resolve("repository/info/picocli")).doesNotExist();
  }
}
