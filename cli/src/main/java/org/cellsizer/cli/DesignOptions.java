package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.DesignSizer;
import org.cellsizer.api.MappedDesign;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name the designs that a library is sized for. */
final class DesignOptions {
  static final String DESIGN = "--design";

  @Option(
      names = DESIGN,
      paramLabel = "FILE.v[,SDC[,SPEF]]",
      description =
          "Size the library for this mapped design; repeatable. The metrics are then its period,"
              + " power and footprint. A further .vcd or .saif file gives its activity.")
  private List<String> designs = new ArrayList<>();

  @Option(
      names = "--activity-file",
      paramLabel = "FILE",
      description =
          "The design's switching activity, as VCD or SAIF (default propagated from --activity).")
  private @Nullable Path activity;

  @Option(
      names = "--allow-incomplete",
      description =
          "Size for a design although a constraint was not applied or a path is unconstrained.")
  private boolean allowIncomplete;

  @Mixin private VariantOptions variantOptions;

  /** Refuses the options that mean nothing without a design. */
  boolean namesDesigns() {
    if (designs.isEmpty() && (activity != null || allowIncomplete || variantOptions.areGiven())) {
      throw new InputException(
          "--variants, --swap-pins, --allow-incomplete and --activity-file need a design; add"
              + " --design FILE.v");
    }
    return !designs.isEmpty();
  }

  /** Reads the designs, and states what each is. */
  DesignSizer open(CellSizer cellSizer, BlockOptions block, Console console) {
    if (designs.size() > 1 && (block.namesABlock() || activity != null)) {
      throw new InputException(
          "--top, --sdc, --spef and --activity-file serve one design; give each its files, like"
              + " --design core.v,core.sdc,core.spef");
    }
    DesignSizer sizer = variantOptions.applyTo(new DesignSizer(cellSizer));
    for (String text : designs) {
      Map<Boolean, List<String>> parts =
          Values.items(List.of(text))
              .map(String::strip)
              .collect(Collectors.partitioningBy(part -> part.matches("(?i).*\\.(vcd|saif)")));
      List<String> files = parts.getOrDefault(false, List.of());
      List<String> dumps = parts.getOrDefault(true, List.of());
      if (files.isEmpty() || files.get(0).isEmpty() || files.size() > 3 || dumps.size() > 1) {
        throw new InputException(
            DESIGN + " " + text + ": give FILE.v[,SDC[,SPEF]], and at most one .vcd or .saif file");
      }
      MappedDesign design = sizer.design(Path.of(files.get(0)), block.top());
      file(files, 1, block.sdc(), "--sdc").ifPresent(design::sdc);
      file(files, 2, block.spef(), "--spef").ifPresent(design::spef);
      file(dumps, 0, Optional.ofNullable(activity), "--activity-file").ifPresent(design::activity);
      block.wireLoad().ifPresent(design::wireLoad);
      design.resetPaths(block.resetPaths()).warnings().forEach(console::warn);
      List<String> gaps = allowIncomplete ? List.of() : design.gaps();
      if (!gaps.isEmpty()) {
        throw new InputException(
            "sizing for "
                + design.name()
                + " could slow paths that nothing checks: "
                + String.join("; ", gaps)
                + "; complete its constraints, or add --allow-incomplete");
      }
      console.say(describe(design));
      if (variantOptions.swapsPins() && design.isRouted()) {
        console.warn(
            "the wires of "
                + design.name()
                + " are taken to stay as they are, but swapped pins have to be routed and extracted"
                + " again");
      }
    }
    return sizer;
  }

  private static Optional<Path> file(
      List<String> parts, int index, Optional<Path> option, String name) {
    Optional<Path> own =
        parts.stream().skip(index).findFirst().filter(part -> !part.isEmpty()).map(Path::of);
    if (own.isPresent() && option.isPresent()) {
      throw new InputException(name + " and " + DESIGN + " both give that file; keep one");
    }
    return own.or(() -> option);
  }

  static String describe(MappedDesign design) {
    return design.name()
        + ": "
        + Console.count(design.instances(), "instance")
        + "; a wire that is not described has "
        + Quantity.CAPACITANCE.format(design.wireLoad())
        + " for each pin; "
        + (design.recordedNets() == 0
            ? "activity propagated from the inputs"
            : "recorded activity on " + Console.count(design.recordedNets(), "net"));
  }
}
