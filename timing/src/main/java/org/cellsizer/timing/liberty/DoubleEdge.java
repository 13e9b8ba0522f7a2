package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Liberty has no flip-flop for both edges, so one becomes two, of which the clock picks the later.
 */
final class DoubleEdge {
  private DoubleEdge() {}

  static CellView split(CellView view) {
    List<CellView.Storage> storage = new ArrayList<>();
    Map<String, String> picked = new HashMap<>();
    for (CellView.Storage own : view.storage()) {
      Optional<String> also = own.get("clocked_on_also");
      NavigableMap<String, String> attributes = new TreeMap<>(own.attributes());
      attributes.remove("clocked_on_also");
      storage.add(new CellView.Storage(own.state(), own.inverse(), attributes));
      if (also.isPresent()) {
        CellView.Storage other =
            new CellView.Storage(
                own.state() + "_FALL", own.inverse() + "_FALL", new TreeMap<>(attributes));
        other.attributes().put("clocked_on", also.get());
        storage.add(other);
        String choice =
            "((" + own.get("clocked_on").orElseThrow() + "&%s) | (" + also.get() + "&%s))";
        picked.put(own.state(), choice.formatted(own.state(), other.state()));
        picked.put(own.inverse(), choice.formatted(own.inverse(), other.inverse()));
      }
    }
    UnaryOperator<String> rewritten =
        text ->
            Pattern.compile("\\w+")
                .matcher(text)
                .replaceAll(
                    name ->
                        Matcher.quoteReplacement(picked.getOrDefault(name.group(), name.group())));
    storage.forEach(own -> own.attributes().replaceAll((attribute, text) -> rewritten.apply(text)));
    return new CellView(
        view.name(),
        view.names(),
        view.cell(),
        view.logic(),
        view.rails(),
        view.inputs(),
        view.outputs().stream()
            .map(
                own ->
                    new CellView.Driven(
                        own.pin(),
                        rewritten.apply(own.function()),
                        rewritten.apply(own.threeState())))
            .toList(),
        storage,
        view.unusable());
  }
}
