package org.cellsizer.cells.block;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.block.Constraints;
import org.jspecify.annotations.Nullable;

/** The properties of a block's objects, under the names that timing tools give them. */
final class SdcProperties {
  private final SdcState state;
  private final SdcObjects objects;

  SdcProperties(SdcState state, SdcObjects objects) {
    this.state = state;
    this.objects = objects;
  }

  /** Empty if such an object has no such property. */
  Optional<String> of(SdcObject object, String property) {
    return Optional.ofNullable(
        switch (property) {
          case "full_name" -> object.fullName();
          case "name" -> name(object);
          case "object_class", "object_type" -> object.kind().name().toLowerCase(Locale.ROOT);
          default -> {
            if (object instanceof SdcObject.Instance own) {
              yield ofInstance(own.placement(), property);
            } else if (object instanceof SdcObject.InstancePin own) {
              yield ofPin(own, property);
            } else if (object instanceof SdcObject.Port own) {
              yield property.matches("(port_)?direction")
                  ? direction(
                      state.names.block().inputs().contains(own.pin()),
                      state.names.block().outputs().contains(own.pin()))
                  : null;
            }
            Constraints.Clock clock =
                object instanceof SdcObject.Clock ? state.clocks.get(object.fullName()) : null;
            yield clock == null ? null : ofClock(clock, property);
          }
        });
  }

  private String name(SdcObject object) {
    if (object instanceof SdcObject.InstancePin own) {
      return own.pin().name();
    }
    return object instanceof SdcObject.Instance own
        ? objects.names.ownName(own.placement())
        : object.fullName();
  }

  private @Nullable String ofInstance(Placement instance, String property) {
    boolean isHierarchical = objects.names.isHierarchical(instance);
    boolean stores =
        !isHierarchical
            && state
                .names
                .units(instance)
                .anyMatch(unit -> state.names.block().units().get(unit).stores());
    return switch (property) {
      case "ref_name", "cell", "liberty_cell" -> instance.subcircuit();
      case "is_hierarchical" -> truth(isHierarchical);
      case "is_sequential" -> truth(stores);
      case "is_combinational" -> truth(!isHierarchical && !stores);
      default -> null;
    };
  }

  private @Nullable String ofPin(SdcObject.InstancePin pin, String property) {
    List<Constraints.Point> points = state.names.points(pin.placement(), pin.pin());
    // A register may have its output on one of its own inputs, so the name decides where the unit
    // has it.
    boolean drives =
        points.stream()
            .anyMatch(
                point ->
                    state.connectivity.drives(point)
                        && state.connectivity.unit(point).type().logic().inputs().stream()
                            .noneMatch(
                                input ->
                                    input.name().equals(pin.pin().name())
                                        && state
                                            .connectivity
                                            .unit(point)
                                            .name()
                                            .equals(pin.placement().path())));
    return switch (property) {
      case "lib_pin_name", "ref_pin_name" -> pin.pin().name();
      case "direction", "pin_direction" -> direction(!drives, drives);
      case "is_hierarchical" -> truth(objects.names.isHierarchical(pin.placement()));
      case "is_clock_pin", "is_register_clock" ->
          truth(
              !objects.names.isHierarchical(pin.placement())
                  && points.stream().anyMatch(state.connectivity::isClockPin));
      default -> null;
    };
  }

  private @Nullable String ofClock(Constraints.Clock clock, String property) {
    return switch (property) {
      case "period" ->
          Double.toString(Double.parseDouble(Decimals.plain(clock.period() / state.timeUnit, 12)));
      case "is_generated" -> truth(clock.master().isPresent());
      case "is_virtual" -> truth(clock.nets().isEmpty());
      case "sources" ->
          objects.list(
              Stream.of(SdcObject.Kind.PORT, SdcObject.Kind.PIN)
                  .flatMap(objects.names::all)
                  .filter(own -> clock.nets().contains(objects.net(own)))
                  .filter(
                      own ->
                          own instanceof SdcObject.Port
                              || of(own, "direction").equals(Optional.of("output"))));
      default -> null;
    };
  }

  private static String direction(boolean input, boolean output) {
    return input == output ? "bidirect" : input ? "input" : "output";
  }

  private static String truth(boolean value) {
    return value ? "1" : "0";
  }
}
