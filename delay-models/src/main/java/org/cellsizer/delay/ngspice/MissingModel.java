package org.cellsizer.delay.ngspice;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceForm;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.delay.external.CircuitText;

/** Says what to install when ngspice cannot simulate a transistor at all. */
final class MissingModel {
  private static final String WITH_OSDI =
      "an ngspice that is built with OSDI (Debian 13 has one, and so has bookworm-backports)";

  /** What ngspice says of a model that it has. */
  private static final Pattern OTHER_FAULT =
      Pattern.compile(
          "(?i)(unknown|undefined) parameter|out of bounds|too small|singular|was stopped");

  private MissingModel() {}

  /** Whether ngspice has the model, and objects to what one line of the netlist gives it. */
  static boolean isFaultOfTheLine(DeviceKind kind, String complaint) {
    return !kind.model().wrapper() && complaint.contains("unknown parameter");
  }

  static boolean isUnknown(String complaint) {
    return complaint.matches("(?is).*(unknown (model|device) type|no such command).*");
  }

  static InputException of(DeviceKind kind, Deck probe, String complaint) {
    if (OTHER_FAULT.matcher(complaint).find()) {
      return new InputException(
          "ngspice cannot simulate "
              + kind.model().name()
              + " ("
              + complaint
              + "); check that the cards suit this ngspice and its compiled models; --keep-decks"
              + " DIR keeps the deck and its log");
    }
    List<Path> files = probe.corner().models().osdiFiles();
    boolean finFet = OsdiDialect.hasFinFetCard(probe.text(""));
    String needed =
        finFet
            ? "level " + DeviceForm.FINFET_LEVEL + " (BSIM-CMG)"
            : kind.model().form().isCompiled()
                ? "Verilog-A module " + kind.model().form().module()
                : "level " + CircuitText.rareLevel(probe.text("")).orElseThrow();
    String fault = "this ngspice has no " + needed + ", which " + kind.model().name() + " needs";
    String orHspice = finFet ? "; or use --simulator hspice" : "";
    if (!finFet && !kind.model().form().isCompiled()) {
      return new InputException(
          fault
              + "; install HSPICE and use --simulator hspice, or give models that are made for"
              + " ngspice (it says: "
              + complaint
              + ")");
    } else if (files.isEmpty()) {
      return new InputException(
          fault
              + "; compile the model's Verilog-A with OpenVAF, name the result with --osdi FILE,"
              + " and install "
              + WITH_OSDI
              + orHspice);
    } else if (complaint.contains("no such command") || complaint.contains("unknown device type")) {
      return new InputException(
          fault
              + ", and cannot load it; install "
              + WITH_OSDI
              + ", or name one with --simulator-path"
              + orHspice);
    }
    return new InputException(
        fault
            + ", even with "
            + files.stream().map(Path::toString).collect(Collectors.joining(" and "))
            + "; name that module's file with --osdi, as OpenVAF compiles it for this machine"
            + orHspice
            + " (ngspice says: "
            + complaint
            + ")");
  }
}
