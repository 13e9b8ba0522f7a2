package org.cellsizer.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A comparison of layout and schematic: the nets and the fingers of one circuit, in another. Nets
 * are coloured by their pins and then by their neighbours until the colours settle, and where
 * symmetry leaves a choice, each is tried. Bulk terminals are not compared.
 *
 * @param nets the first circuit's net for each of the second's that a finger is on
 * @param fingers the first circuit's finger for each of the second's
 */
public record Match(Map<Integer, Integer> nets, List<Integer> fingers) {
  private static final int MAX_GUESSES = 2000;

  /**
   * Matches a layout's circuit to a netlist's.
   *
   * @throws LayoutException if they differ, with how
   */
  public static Match of(Fingers netlist, Fingers layout) {
    if (netlist.all().size() != layout.all().size()) {
      throw new LayoutException(
          "its layout has "
              + layout.all().size()
              + " fingers, and its netlist "
              + netlist.all().size());
    }
    return find(netlist, layout)
        .orElseThrow(
            () ->
                new LayoutException(
                    find(netlist.withoutSizes(), layout.withoutSizes()).isPresent()
                        ? "the transistors of its layout have other sizes than those of its netlist"
                        : "the transistors of its layout are connected otherwise than those of its"
                            + " netlist"));
  }

  private static Optional<Match> find(Fingers first, Fingers second) {
    Set<String> common = new TreeSet<>(first.pins().keySet());
    common.retainAll(second.pins().keySet());
    Map<Object, Integer> palette = new HashMap<>();
    List<Map<Integer, Integer>> colours =
        Stream.of(first, second)
            .map(
                side ->
                    colouring(
                        side,
                        palette,
                        net ->
                            common.stream()
                                .filter(pin -> side.pins().getOrDefault(pin, -1) == net)
                                .toList()))
            .toList();
    return search(first, second, colours, new AtomicInteger());
  }

  private static Map<Integer, Integer> colouring(
      Fingers side, Map<Object, Integer> palette, IntFunction<Object> trait) {
    Map<Integer, Integer> colours = new TreeMap<>();
    side.nets()
        .forEach(
            net ->
                colours.put(
                    net, palette.computeIfAbsent(trait.apply(net), unused -> palette.size())));
    return colours;
  }

  /** A finger by its sizes and the colours of its nets, whichever way round it lies. */
  private static List<Object> trait(Fingers.Finger finger, Map<Integer, Integer> colours) {
    int drain = colours.getOrDefault(finger.drain(), -1);
    int source = colours.getOrDefault(finger.source(), -1);
    return List.of(
        finger.polarity(),
        finger.length(),
        finger.width(),
        colours.getOrDefault(finger.gate(), -1),
        Math.min(drain, source),
        Math.max(drain, source));
  }

  private static Map<Integer, Integer> refined(
      Fingers side, Map<Integer, Integer> colours, Map<Object, Integer> palette) {
    Map<Integer, Map<Object, Integer>> neighbours = new HashMap<>();
    for (Fingers.Finger finger : side.all()) {
      int[] nets = {finger.gate(), finger.drain(), finger.source()};
      for (int i = 0; i < nets.length; i++) {
        neighbours
            .computeIfAbsent(nets[i], unused -> new HashMap<>())
            .merge(List.of(i == 0, trait(finger, colours)), 1, Integer::sum);
      }
    }
    return colouring(
        side,
        palette,
        net -> List.of(colours.getOrDefault(net, -1), neighbours.getOrDefault(net, Map.of())));
  }

  private static Optional<Match> search(
      Fingers first, Fingers second, List<Map<Integer, Integer>> start, AtomicInteger guesses) {
    Map<Integer, Integer> left = start.get(0);
    Map<Integer, Integer> right = start.get(1);
    for (int classes = -1; classes != Set.copyOf(left.values()).size(); ) {
      classes = Set.copyOf(left.values()).size();
      Map<Object, Integer> palette = new HashMap<>();
      left = refined(first, left, palette);
      right = refined(second, right, palette);
      if (!left.values().stream()
          .sorted()
          .toList()
          .equals(right.values().stream().sorted().toList())) {
        return Optional.empty();
      }
    }
    Map<Integer, List<Integer>> ours = byColour(left);
    Map<Integer, List<Integer>> theirs = byColour(right);
    Optional<Integer> open =
        ours.keySet().stream()
            .filter(colour -> ours.getOrDefault(colour, List.of()).size() > 1)
            .findFirst();
    if (open.isEmpty()) {
      return paired(first, second, left, right);
    }
    for (int candidate : theirs.getOrDefault(open.get(), List.of())) {
      List<Map<Integer, Integer>> guess = List.of(new TreeMap<>(left), new TreeMap<>(right));
      guess.get(0).put(ours.getOrDefault(open.get(), List.of()).get(0), -2);
      guess.get(1).put(candidate, -2);
      Optional<Match> found =
          guesses.incrementAndGet() > MAX_GUESSES
              ? Optional.empty()
              : search(first, second, guess, guesses);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Map<Integer, List<Integer>> byColour(Map<Integer, Integer> colours) {
    return colours.keySet().stream()
        .collect(
            Collectors.groupingBy(
                net -> colours.getOrDefault(net, -1), TreeMap::new, Collectors.toList()));
  }

  /**
   * Every net has a colour of its own, so only parallel fingers are alike, and they pair in their
   * order.
   */
  private static Optional<Match> paired(
      Fingers first, Fingers second, Map<Integer, Integer> left, Map<Integer, Integer> right) {
    Map<List<Object>, Deque<Integer>> free = new HashMap<>();
    IntStream.range(0, first.all().size())
        .forEach(
            i ->
                free.computeIfAbsent(trait(first.all().get(i), left), unused -> new ArrayDeque<>())
                    .add(i));
    List<Integer> fingers =
        second.all().stream()
            .flatMap(
                finger ->
                    Stream.ofNullable(
                        free.getOrDefault(trait(finger, right), new ArrayDeque<>()).poll()))
            .toList();
    Map<Integer, List<Integer>> ours = byColour(left);
    Map<Integer, Integer> nets =
        right.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey, net -> ours.getOrDefault(net.getValue(), List.of()).get(0)));
    return Optional.of(new Match(nets, fingers))
        .filter(unused -> fingers.size() == second.all().size());
  }
}
