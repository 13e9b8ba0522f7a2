package org.cellsizer.cells.technology;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Fins;

/** Draws the built-in cells with a technology's transistors. */
final class BuiltInLibrary {
  private static final Pattern DEVICE = Pattern.compile("(?m)^M(.*) ([np])mos w=(\\d+)$");

  /**
   * The transistors to draw with.
   *
   * @param unitWidth the width of the NMOS in the smallest inverter; one fin of a FinFET
   */
  record Devices(String nmos, String pmos, double length, double unitWidth) {}

  private BuiltInLibrary() {}

  static SourceText drawnWith(
      Devices devices, DeviceCatalog catalog, Optional<Double> diffusionLength) {
    String text =
        DEVICE
            .matcher(SourceText.builtIn("library.template").text().replaceAll("(?m)^#.*\n", ""))
            .replaceAll(
                line -> {
                  String name = line.group(2).equals("n") ? devices.nmos() : devices.pmos();
                  DeviceModel model =
                      catalog
                          .transistor(name)
                          .orElseThrow(
                              () ->
                                  new InputException(
                                      "the built-in library needs the transistor "
                                          + name
                                          + ", which the models lack; give --alias "
                                          + name
                                          + "=MODEL"));
                  double width = Integer.parseInt(line.group(3)) * devices.unitWidth();
                  return Matcher.quoteReplacement(
                      model.letter().toUpperCase(Locale.ROOT)
                          + line.group(1)
                          + " "
                          + model.name()
                          + sizes(model, width, devices, diffusionLength));
                });
    return SourceText.of("built-in.spice", text);
  }

  private static String sizes(
      DeviceModel model, double width, Devices devices, Optional<Double> diffusionLength) {
    String text = " w=" + size(model, width, 1) + " l=" + size(model, devices.length(), 1);
    if (model.form().fins().isPresent()) {
      return text + " " + Fins.PARAMETER + "=" + Math.round(width / devices.unitWidth());
    } else if (diffusionLength.isEmpty()) {
      return text;
    }
    String area = size(model, width * diffusionLength.get(), 2);
    String perimeter = size(model, 2 * (width + diffusionLength.get()), 1);
    return text + " ad=" + area + " as=" + area + " pd=" + perimeter + " ps=" + perimeter;
  }

  private static String size(DeviceModel model, double value, int dimension) {
    return SpiceNumber.writeSize(value, model.unit(), dimension);
  }
}
