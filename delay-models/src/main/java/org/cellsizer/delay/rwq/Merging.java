package org.cellsizer.delay.rwq;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.delay.stages.Network;

/** Merges transistors that stay on next to a rail. The nodes between them hardly move. */
final class Merging {
  private Merging() {}

  static List<Element> of(List<Element> single, Network network) {
    List<Element> elements = new ArrayList<>(single);
    for (int i = 0; i < elements.size(); i++) {
      Element first = elements.get(i);
      Optional<Element> partner = partner(first, elements, network);
      if (partner.isPresent()) {
        Element second = partner.get();
        int rail = rail(first, network);
        int inner = first.beyond(rail);
        boolean inSeries = !second.touches(rail);
        elements.removeAll(List.of(first, second));
        elements.add(
            new Element(first, second, inSeries, inSeries ? second.beyond(inner) : inner, rail));
        i = -1;
      }
    }
    return elements;
  }

  private static int rail(Element element, Network network) {
    NetRole own = element.sign > 0 ? NetRole.GROUND : NetRole.SUPPLY;
    return IntStream.of(element.source, element.drain)
        .filter(node -> network.logic.roles().get(node) == own)
        .findFirst()
        .orElse(-1);
  }

  private static Optional<Element> partner(Element first, List<Element> elements, Network network) {
    int rail = rail(first, network);
    if (!first.steady || rail < 0) {
      return Optional.empty();
    }
    int inner = first.beyond(rail);
    List<Element> others =
        elements.stream().filter(each -> !each.equals(first) && each.touches(inner)).toList();
    boolean removable = others.size() == 1 && !network.isWatched(inner) && !network.isSource(inner);
    return others.stream()
        .filter(
            each -> each.steady && each.fit.equals(first.fit) && (removable || each.touches(rail)))
        .findFirst();
  }
}
