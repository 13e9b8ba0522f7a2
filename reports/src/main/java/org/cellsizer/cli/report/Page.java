package org.cellsizer.cli.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One HTML file that needs no other. Users' text is in it only as JSON with every {@code <}
 * escaped, and the scripts put it on the page only as text.
 */
final class Page {
  private static final JsonSerializer<Double> NUMBERS =
      (value, type, context) ->
          Double.isFinite(value)
              ? new JsonPrimitive(
                  new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()))
              : JsonNull.INSTANCE;
  private static final Gson JSON =
      new GsonBuilder()
          .registerTypeAdapter(Double.class, NUMBERS)
          .registerTypeAdapter(double.class, NUMBERS)
          .create();

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Page() {
    add(
        resource("head.html")
            + "<style>\n"
            + resource("page.css")
            + "</style>\n"
            + "</head>\n"
            + "<body>\n"
            + "<main></main>\n"
            + "<noscript>This report needs JavaScript. Its figures are also in the CSV files beside"
            + " it.</noscript>\n");
  }

  /** Data that is parsed only when a script asks for it, so that a large page opens at once. */
  void data(String id, Object value) {
    add(
        "<script type=\"application/json\" id=\""
            + id
            + "\">"
            + JSON.toJson(value)
            + "</script>\n");
  }

  /** The file, with these scripts after the common ones. */
  byte[] finish(String... scripts) {
    add(
        Stream.concat(Stream.of("elements.js", "charts.js"), Arrays.stream(scripts))
            .map(Page::resource)
            .collect(
                Collectors.joining(
                    "\n", "<script>\n'use strict';\n", "</script>\n</body>\n</html>\n")));
    return bytes.toByteArray();
  }

  private void add(String text) {
    bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
