package org.cellsizer.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class SchematicTest {
  /** Walks a network down from a net by the netlist alone, and returns the net that it ends at. */
  private static int walk(SizableCell cell, Schematic.Network network, int top) {
    if (network instanceof Schematic.Device device) {
      Transistor own =
          cell.cell().transistors().get(cell.groups().get(device.device()).transistors().get(0));
      assertThat(top).as(cell.name() + " " + own.name()).isIn(own.drain(), own.source());
      return own.drain() + own.source() - top;
    } else if (network instanceof Schematic.Series chain) {
      int net = top;
      for (Schematic.Network part : chain.series()) {
        net = walk(cell, part, net);
      }
      return net;
    }
    Set<Integer> ends =
        ((Schematic.Parallel) network)
            .parallel().stream().map(part -> walk(cell, part, top)).collect(Collectors.toSet());
    assertThat(ends).hasSize(1);
    return ends.iterator().next();
  }

  @Test
  void drawsEachDeviceOnceAndBetweenItsOwnNets() {
    for (SizableCell cell : new LibraryRequest().open().sizable()) {
      List<Schematic.Column> columns = Schematic.of(cell);
      for (Schematic.Column column : columns) {
        for (int i = 0; i < column.networks().size(); i++) {
          assertThat(walk(cell, column.networks().get(i), column.nets().get(i)))
              .isEqualTo(column.nets().get(i + 1));
        }
      }
      assertThat(
              columns.stream()
                  .flatMap(column -> column.networks().stream())
                  .flatMapToInt(Schematic.Network::devices)
                  .sorted()
                  .toArray())
          .isEqualTo(IntStream.range(0, cell.groups().size()).toArray());
    }
  }

  @Test
  void aStaticGateIsOneColumnForEachStage() {
    assertThat(new LibraryRequest().select("aoi22").select("ao22").open().sizable())
        .map(cell -> Schematic.of(cell).size())
        .containsExactly(1, 2);
  }
}
