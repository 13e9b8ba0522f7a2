package org.cellsizer.delay.ngspice;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.ModelSource;

/**
 * Models without the bins that lie between a cell's widths. Reading a bin takes ngspice as long as
 * a dozen of the cell's time steps.
 *
 * @param widths the finger widths of each kind of device
 */
record UsedBins(ModelSource models, Map<DeviceKind, List<Double>> widths) implements ModelSource {
  private static final String MODEL = ".model";

  /** The request's corner, with only the models that its widths need. */
  static Corner of(Request request) {
    double[] fingers = request.cell().transistorWidths(request.widthVector());
    Map<DeviceKind, List<Double>> widths = new LinkedHashMap<>();
    for (int i = 0; i < fingers.length; i++) {
      List<Double> own =
          widths.computeIfAbsent(
              request.cell().cell().transistors().get(i).kind(), unused -> new ArrayList<>());
      if (!own.contains(fingers[i])) {
        own.add(fingers[i]);
      }
    }
    Corner corner = request.bench().corner();
    return new Corner(
        corner.name(), new UsedBins(corner.models(), widths), corner.vdd(), corner.temperature());
  }

  @Override
  public String cardsFor(Map<DeviceKind, Interval> devices) {
    return cardsFor(devices, Set.of());
  }

  /** The cards for the whole ranges, less the models that no single width asks for. */
  @Override
  public String cardsFor(Map<DeviceKind, Interval> devices, Set<String> others) {
    Set<String> used = new HashSet<>();
    int most = widths.values().stream().mapToInt(List::size).max().orElse(0);
    for (int i = 0; i < most; i++) {
      Map<DeviceKind, Interval> single = new LinkedHashMap<>();
      for (Map.Entry<DeviceKind, List<Double>> kind : widths.entrySet()) {
        single.put(kind.getKey(), Interval.of(kind.getValue().get(i % kind.getValue().size())));
      }
      used.addAll(cards(models.cardsFor(single, others)));
    }
    return cards(models.cardsFor(devices, others)).stream()
        .filter(
            card -> used.contains(card) || !card.regionMatches(true, 0, MODEL, 0, MODEL.length()))
        .collect(Collectors.joining("\n"));
  }

  /** A card's continuation lines stay with it. */
  private static List<String> cards(String text) {
    return List.of(text.split("\n(?!\\+)", -1));
  }

  @Override
  public List<Path> osdiFiles() {
    return models.osdiFiles();
  }
}
