package org.cellsizer.api;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Spelling;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.optimization.OptimizationAlgorithm;

/** Finds evaluators and algorithms by name among all on the class path. */
final class Methods {
  private Methods() {}

  static EvaluationAlgorithm evaluator(String name) {
    return find(EvaluationAlgorithm.class, EvaluationAlgorithm::name, "--evaluator", name);
  }

  /** The evaluators in a list with commas, by their own names. */
  static List<String> chain(String names) {
    return Arrays.stream(names.split(",", -1)).map(name -> evaluator(name.strip()).name()).toList();
  }

  static OptimizationAlgorithm algorithm(String name) {
    return find(OptimizationAlgorithm.class, OptimizationAlgorithm::name, "--algorithm", name);
  }

  static List<String> algorithmNames() {
    return ServiceLoader.load(OptimizationAlgorithm.class).stream()
        .map(provider -> provider.get().name())
        .toList();
  }

  private static <T> T find(
      Class<T> service, Function<T, String> nameOf, String option, String name) {
    List<T> all = ServiceLoader.load(service).stream().map(ServiceLoader.Provider::get).toList();
    return all.stream()
        .filter(method -> nameOf.apply(method).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    option
                        + " "
                        + name
                        + " is not available; "
                        + Spelling.hint(name, all.stream().map(nameOf).toList())
                        + "use "
                        + all.stream().map(nameOf).sorted().collect(Collectors.joining(", "))));
  }
}
