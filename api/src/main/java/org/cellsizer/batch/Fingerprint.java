package org.cellsizer.batch;

import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.Digest;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.circuit.CellSource;
import org.cellsizer.core.circuit.DeviceForm;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.technology.GateLengths;
import org.cellsizer.core.technology.ModelSource;

/**
 * A digest of plain values: records, collections, text and numbers. It follows every component of a
 * record, so that a new setting cannot be forgotten, and is the same in every process.
 */
public final class Fingerprint {
  /** A larger collection is digested once, however many values share it. */
  private static final int SMALL = 32;

  /** The usual values of the components that the keys of 0.2.0 lack. */
  private static final List<Object> LEFT_OUT =
      List.of(Convention.USUAL, DeviceForm.PLAIN, GateLengths.NONE);

  private static final ClassValue<List<RecordComponent>> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
          List<RecordComponent> components = List.of(type.getRecordComponents());
          components.forEach(component -> component.getAccessor().setAccessible(true));
          return components;
        }
      };

  private final IdentityHashMap<Object, String> known = new IdentityHashMap<>();

  /** The SHA-256 of a text, in hexadecimal. */
  public static String ofText(String text) {
    return ofBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The SHA-256 of some bytes, in hexadecimal. */
  public static String ofBytes(byte[] bytes) {
    return Digest.of(bytes);
  }

  /** The digest of a value. */
  public String of(Object value) {
    return ofText(text(value));
  }

  private String text(Object value) {
    if (value instanceof SourceLocation || value instanceof ModelSource) {
      // Where a cell stands plays no part, and models count by the cards that a cell needs.
      return "";
    } else if (value instanceof CellLayout layout && !layout.foldsToRow()) {
      // The row may follow from the other cells, so only work that depends on it lists it.
      return text(layout.parasitics());
    } else if (value instanceof CellSource source) {
      return ofText(source.content());
    } else if (value instanceof EvaluationAlgorithm evaluator) {
      return text(evaluator.name());
    } else if (value instanceof OptimizationAlgorithm algorithm) {
      return text(algorithm.name());
    } else if (value instanceof String own) {
      return own.length() + ":" + own;
    } else if (value instanceof Double number) {
      return Long.toHexString(Double.doubleToLongBits(number));
    } else if (value instanceof Number
        || value instanceof Boolean
        || value instanceof Enum<?>
        || value instanceof OptionalInt) {
      return value.toString();
    } else if (value instanceof Optional<?> optional) {
      return joined(optional.stream().map(this::text));
    } else if (value instanceof Map<?, ?> map) {
      return joined(
          map.entrySet().stream()
              .map(entry -> text(entry.getKey()) + "=" + text(entry.getValue()))
              .sorted());
    } else if (value instanceof Collection<?> items) {
      return collection(items);
    } else if (value instanceof Record) {
      return value.getClass().getSimpleName()
          + joined(
              COMPONENTS.get(value.getClass()).stream()
                  .map(part -> get(part, value))
                  .filter(part -> !LEFT_OUT.contains(part))
                  .map(this::text));
    }
    throw new IllegalArgumentException("no fingerprint for a " + value.getClass().getName());
  }

  private String collection(Collection<?> items) {
    String text = items.size() > SMALL ? known.get(items) : null;
    if (text == null) {
      Stream<String> parts = items.stream().map(this::text);
      text = joined(items instanceof Set<?> ? parts.sorted() : parts);
      if (items.size() > SMALL) {
        text = ofText(text);
        known.put(items, text);
      }
    }
    return text;
  }

  private static String joined(Stream<String> parts) {
    return parts.collect(Collectors.joining(",", "(", ")"));
  }

  private static Object get(RecordComponent component, Object owner) {
    try {
      return component.getAccessor().invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
