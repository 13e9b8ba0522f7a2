package org.cellsizer.cells.models;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.DeviceForm;

/** The parameters that each family of transistor models takes on a device's line. */
final class InstanceParameters {
  private static final Set<String> COMMON_PARAMETERS =
      Set.of("w", "l", "m", "ad", "as", "pd", "ps", "nrd", "nrs");
  private static final Set<String> BSIM3_PARAMETERS =
      Set.of("delvto", "mulu0", "geo", "nqsmod", "acnqsmod");
  private static final Set<String> LEVEL_PARAMETERS = Set.of("temp", "dtemp");
  private static final Set<String> BSIM4_PARAMETERS =
      Set.of(
          "delvto",
          "mulu0",
          "nf",
          "sa",
          "sb",
          "sd",
          "sc",
          "sca",
          "scb",
          "scc",
          "geomod",
          "rgeomod",
          "min",
          "delvt0",
          "rbdb",
          "rbsb",
          "rbpb",
          "rbps",
          "rbpd",
          "xgw",
          "ngcon",
          "wnflag",
          "trnqsmod",
          "acnqsmod",
          "rbodymod",
          "rgatemod");

  private static final Set<String> BSIM_CMG_PARAMETERS =
      Set.of(
          "l", "m", "nf", "nfin", "ngcon", "tfin", "fpitch", "aseo", "adeo", "pseo", "pdeo", "asej",
          "adej", "psej", "pdej", "covs", "covd", "cgsp", "cgdp", "cdsp", "nrs", "nrd", "lrsd");

  /** The Verilog-A modules that are known to take junctions and fingers as BSIM4 does. */
  private static final Pattern LIKE_BSIM4 = Pattern.compile("psp.*|bsim(bulk|6|4).*");

  private InstanceParameters() {}

  static Set<String> ofLevel(int level) {
    return switch (level) {
      case 8, 49, 53 -> withCommon(BSIM3_PARAMETERS);
      case 14, 54 -> withCommon(BSIM4_PARAMETERS);
      case 1, 2, 3, 6, 9 -> withCommon(LEVEL_PARAMETERS);
      case DeviceForm.FINFET_LEVEL -> BSIM_CMG_PARAMETERS;
      default -> COMMON_PARAMETERS;
    };
  }

  /** Those that a module is known to take. A line may give it others. */
  static Set<String> ofModule(String module) {
    return isBsimCmg(module)
        ? BSIM_CMG_PARAMETERS
        : LIKE_BSIM4.matcher(module).matches() ? withCommon(Set.of("nf")) : Set.of("w", "l", "m");
  }

  static boolean isBsimCmg(String module) {
    return module.contains("cmg");
  }

  private static Set<String> withCommon(Set<String> own) {
    return Stream.concat(COMMON_PARAMETERS.stream(), own.stream())
        .collect(Collectors.toUnmodifiableSet());
  }
}
