package org.cellsizer.batch;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Records as JSON. An {@link Optional} is a list of at most one, and numbers keep every digit. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .serializeSpecialFloatingPointValues()
          .disableHtmlEscaping()
          .registerTypeAdapter(Optional.class, new OptionalAsList())
          .create();

  private static final class OptionalAsList
      implements JsonSerializer<Optional<?>>, JsonDeserializer<Optional<?>> {
    @Override
    public JsonElement serialize(Optional<?> value, Type type, JsonSerializationContext context) {
      return context.serialize(new ArrayList<>(value.stream().toList()));
    }

    @Override
    public Optional<?> deserialize(
        JsonElement json, Type type, JsonDeserializationContext context) {
      Type content = ((ParameterizedType) type).getActualTypeArguments()[0];
      return json.getAsJsonArray().asList().stream()
          .map(item -> context.<Object>deserialize(item, content))
          .findFirst();
    }
  }

  private Json() {}

  static String write(Object value) {
    return GSON.toJson(value);
  }

  /** With a line for each value. */
  public static String pretty(Object value) {
    return GSON.newBuilder().setPrettyPrinting().create().toJson(value) + "\n";
  }

  /** Null for an empty text. */
  public static <T> @Nullable T read(String text, Class<T> type) {
    return GSON.fromJson(text, type);
  }
}
