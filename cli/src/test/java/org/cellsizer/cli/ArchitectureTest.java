package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceRule;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.cellsizer");

  private static void forbid(String from, String... to) {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.cellsizer." + from + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "cells", "delay", "algorithms", "timing", "layout"})
  void aModuleUsesNothingOfOursButTheCore(String module) {
    forbid(
        module,
        Stream.of("cells", "delay", "algorithms", "timing", "layout", "batch", "api", "cli")
            .filter(other -> !other.equals(module))
            .map(other -> "org.cellsizer." + other + "..")
            .toArray(String[]::new));
  }

  @Test
  void theCoreDoesNoInputOrOutput() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.cellsizer.core..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(io\\.(?!Serializable).*|net\\..*|nio\\.file\\.Files|nio\\.channels\\..*|lang\\.Process.*)")
        .check(CLASSES);
  }

  @Test
  void algorithmsNeverSeeATransistor() {
    forbid(
        "algorithms",
        Stream.of("circuit", "logic", "technology", "evaluation", "sizing")
            .map(part -> "org.cellsizer.core." + part + "..")
            .toArray(String[]::new));
  }

  /** These public classes of 0.2.0 have to stay in their packages, where each closes a cycle. */
  private static final Map<String, String> RELEASED_BACK_EDGES =
      Map.of(
          "algorithms.Auto",
          "algorithms.",
          "core.evaluation.EvaluationAlgorithm",
          "core.block.",
          "delay.CalibratedEvaluator",
          "delay.calibration.",
          "delay.engine.TransientEvaluator",
          "delay.block.",
          "cli.output.TimingFiles",
          "cli.report.");

  @Test
  void noNewCycleJoinsPackages() {
    SliceRule rule =
        SlicesRuleDefinition.slices().matching("org.cellsizer.(**)").should().beFreeOfCycles();
    for (Map.Entry<String, String> edge : RELEASED_BACK_EDGES.entrySet()) {
      rule =
          rule.ignoreDependency(
              HasName.Predicates.name("org.cellsizer." + edge.getKey()),
              HasName.Predicates.nameStartingWith("org.cellsizer." + edge.getValue()));
    }
    rule.check(CLASSES);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    try (Stream<Path> files =
        Stream.of(
                "optimizer-core",
                "cells",
                "delay-models",
                "algorithms",
                "timing",
                "layout",
                "api",
                "reports",
                "kernels",
                "cli")
            .flatMap(ArchitectureTest::sources)) {
      assertThat(files.filter(Files::isRegularFile).map(Path::getParent).distinct())
          .isNotEmpty()
          .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
    }
  }

  @Test
  void theFacadeDoesNotNeedTheCommandLine() {
    forbid("api", "org.cellsizer.cli..", "picocli..");
    forbid("batch", "org.cellsizer.cli..", "org.cellsizer.api..");
  }

  private static Stream<Path> sources(String module) {
    try {
      return Files.walk(Path.of("..", module, "src", "main", "java"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
