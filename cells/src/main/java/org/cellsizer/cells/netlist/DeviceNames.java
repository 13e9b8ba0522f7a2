package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Polarity;

/** Finds what the device names of a netlist stand for, where the models lack them. */
final class DeviceNames {
  private final DeviceCatalog given;

  /** For each unknown name, the polarities that the wells of its devices show. */
  private final Map<String, Set<Polarity>> wells = new TreeMap<>();

  private final Set<String> usedModels = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final DeviceCatalog resolved;

  /** Takes the calls of a netlist that name no subcircuit. */
  DeviceNames(Stream<Call> devices, DeviceCatalog given) {
    this.given = given;
    Set<String> known = new HashSet<>();
    List<Call> calls = devices.toList();
    calls.stream()
        .filter(
            call ->
                call.nets().size() == 4
                    && call.card().values().containsKey("l")
                    && !known.contains(call.target().key()))
        .forEach(
            call -> {
              String name = call.target().key();
              if (wells.containsKey(name) || isUnknown(name)) {
                Set<Polarity> shown =
                    wells.computeIfAbsent(name, unused -> EnumSet.noneOf(Polarity.class));
                RailNames.wellOf(call.nets().get(3).text()).ifPresent(shown::add);
              } else {
                known.add(name);
              }
            });
    known.forEach(name -> modelOf(name).ifPresent(model -> usedModels.add(model.name())));
    Map<String, String> found = new HashMap<>();
    Map<String, Optional<Polarity>> unresolved = new TreeMap<>();
    for (String name : wells.keySet()) {
      resolve(name)
          .ifPresentOrElse(
              model -> found.put(name, model), () -> unresolved.put(name, polarity(name)));
    }
    resolved = given.with(found, unresolved, FinLine.offsetOf(calls));
  }

  /** A fault in a model is for the cells that use it to report. */
  private Optional<DeviceModel> modelOf(String name) {
    try {
      return given.transistor(name);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private boolean isUnknown(String name) {
    return modelOf(name).isEmpty()
        && !given.isOtherDevice(name)
        && !given.isShort(name)
        && SpiceNumber.parse(name).isEmpty();
  }

  private Optional<Polarity> polarity(String name) {
    return only(List.copyOf(wells.getOrDefault(name, Set.of())));
  }

  private static <T> Optional<T> only(List<T> items) {
    return items.size() == 1 ? Optional.of(items.get(0)) : Optional.empty();
  }

  private Optional<String> resolve(String name) {
    Optional<Polarity> polarity = polarity(name);
    if (given.isAliased(name)) {
      return Optional.empty();
    } else if (!given.hasModels()) {
      return polarity.map(own -> own == Polarity.N ? "nmos" : "pmos");
    }
    List<String> fitting =
        given.transistorNames().stream()
            .filter(
                model ->
                    polarity.isEmpty()
                        || modelOf(model).map(DeviceModel::polarity).equals(polarity))
            .toList();
    Optional<String> byEnding =
        Stream.of("__", "_")
            .flatMap(
                joint ->
                    only(fitting.stream().filter(model -> model.endsWith(joint + name)).toList())
                        .stream())
            .findFirst();
    // A second name for the only model is more likely a slip, or a flavour that the models lack.
    boolean alone =
        polarity.isPresent()
            && wells.keySet().stream().filter(other -> polarity(other).equals(polarity)).count()
                == 1;
    Optional<String> byWell =
        only(fitting).filter(model -> alone && byEnding.isEmpty() && !usedModels.contains(model));
    byWell.ifPresent(
        model ->
            warnings.add(
                name
                    + " is not defined, and was taken for "
                    + model
                    + ", the only model that fits its well; --alias "
                    + name
                    + "="
                    + model
                    + " confirms that"));
    return byEnding.or(() -> byWell);
  }

  DeviceCatalog catalog() {
    return resolved;
  }

  List<String> warnings() {
    return warnings;
  }
}
