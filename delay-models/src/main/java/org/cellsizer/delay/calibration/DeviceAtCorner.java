package org.cellsizer.delay.calibration;

import java.util.Map;
import java.util.TreeSet;
import org.cellsizer.core.circuit.DeviceForm;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.external.CacheFiles;
import org.cellsizer.delay.ngspice.Deck;

/** A kind of device at one corner: what a calibration is of. */
record DeviceAtCorner(DeviceKind kind, Corner corner) {
  /** Changes with anything that changes what is measured or how it is stored. */
  private static final int FORMAT = 1;

  /** For a wrapper that takes an area of zero as a request for its own junctions. */
  private static final double NEXT_TO_NO_AREA = 1e-24;

  /** A name that stands for the content of the models, and for nothing about where they lie. */
  String key(Interval widths) {
    String content =
        String.join(
            "\n",
            "format " + FORMAT,
            kind.model().name(),
            Deck.number(kind.length()),
            kind.fingers() + " " + kind.hasDiffusion() + " " + kind.parameters() + howItIsCalled(),
            Deck.number(corner.vdd()),
            Deck.number(corner.temperature()),
            corner.models().cardsFor(Map.of(kind, widths)));
    return CacheFiles.digest(content);
  }

  /** The cards say all of that for a plain device, and the keys of 0.2.0 have no more. */
  private String howItIsCalled() {
    DeviceModel model = kind.model();
    return model.form().equals(DeviceForm.PLAIN)
        ? ""
        : " " + model.form() + new TreeSet<>(model.parameters());
  }

  /**
   * For sweeps at rest. BSIM-CMG and other Verilog-A models keep a series resistance of a milliohm,
   * across which the rounding of a voltage is 1e-13 A.
   */
  String currentTolerance() {
    return kind.mayNeedOsdi() ? "1e-12" : "1e-14";
  }

  /** A device of this width with no junctions but those that the model adds by itself. */
  DeviceUnderTest bare(double width) {
    return withJunctions(width, 0, 0);
  }

  DeviceUnderTest withJunctions(double width, double wanted, double perimeter) {
    double area =
        kind.model().form().choosesJunctions() ? Math.max(wanted, NEXT_TO_NO_AREA) : wanted;
    return new DeviceUnderTest(
        width,
        kind.hasDiffusion()
            ? Map.of(
                Diffusion.DRAIN_AREA,
                area,
                Diffusion.SOURCE_AREA,
                area,
                Diffusion.DRAIN_PERIMETER,
                perimeter,
                Diffusion.SOURCE_PERIMETER,
                perimeter)
            : Map.of());
  }

  /** One device in a measuring deck. */
  record DeviceUnderTest(double width, Map<Diffusion, Double> diffusion) {}
}
