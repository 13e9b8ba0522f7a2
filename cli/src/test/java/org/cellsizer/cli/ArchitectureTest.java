package org.cellsizer.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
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
  @ValueSource(strings = {"core", "cells", "delay", "algorithms", "timing"})
  void aModuleUsesNothingOfOursButTheCore(String module) {
    forbid(
        module,
        Stream.of("cells", "delay", "algorithms", "timing", "batch", "api", "cli")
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

  @Test
  void theFacadeDoesNotNeedTheCommandLine() {
    forbid("api", "org.cellsizer.cli..", "picocli..");
    forbid("batch", "org.cellsizer.cli..", "org.cellsizer.api..");
  }
}
