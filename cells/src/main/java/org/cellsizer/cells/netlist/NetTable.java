package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cellsizer.core.circuit.NetUnion;

/** The nets of a cell that is being flattened. Shorted nets become one. */
final class NetTable {
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final NetUnion union = new NetUnion();

  /** The net of this name, in any case; a new one if there is none. */
  int id(String name) {
    return ids.computeIfAbsent(
        name.toLowerCase(Locale.ROOT),
        key -> {
          names.add(name);
          return names.size() - 1;
        });
  }

  String name(int id) {
    return names.get(id);
  }

  void join(int first, int second) {
    union.join(first, second);
  }

  /** For each id, the index of its net once the shorted ones are merged. */
  int[] indices() {
    int[] indices = new int[names.size()];
    int next = 0;
    for (int id = 0; id < indices.length; id++) {
      indices[id] = union.root(id) == id ? next++ : indices[union.root(id)];
    }
    return indices;
  }

  /** The names of each merged net, the earliest first. */
  List<List<String>> mergedNames() {
    int[] indices = indices();
    List<List<String>> merged = new ArrayList<>();
    for (int id = 0; id < indices.length; id++) {
      if (indices[id] == merged.size()) {
        merged.add(new ArrayList<>());
      }
      merged.get(indices[id]).add(names.get(id));
    }
    return merged;
  }
}
