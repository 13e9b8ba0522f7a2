package org.cellsizer.delay.ngspice;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads ngspice's binary raw files. */
final class RawFile {
  private RawFile() {}

  /** The plots that are whole. A simulator that died leaves the last one cut short. */
  static List<Plot> parse(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    List<Plot> plots = new ArrayList<>();
    List<String> names = new ArrayList<>();
    long points = 0;
    while (in.hasRemaining()) {
      String line = line(in);
      String[] words = line.strip().split("\\s+", -1);
      if (line.matches("No\\. Points:\\s*\\d{1,9}\\s*")) {
        points = Long.parseLong(words[words.length - 1]);
      } else if (line.startsWith("\t") && words.length >= 3) {
        names.add(words[1].toLowerCase(Locale.ROOT));
      } else if (line.startsWith("Binary:")) {
        if (points * names.size() * Double.BYTES > in.remaining()) {
          break;
        }
        plots.add(plot(in, names, (int) points));
        names.clear();
      }
    }
    return plots;
  }

  private static Plot plot(ByteBuffer in, List<String> names, int points) {
    double[][] columns = new double[names.size()][points];
    for (int point = 0; point < points; point++) {
      for (double[] column : columns) {
        column[point] = in.getDouble();
      }
    }
    Map<String, double[]> vectors = new HashMap<>();
    for (int i = 0; i < columns.length; i++) {
      vectors.put(names.get(i), columns[i]);
    }
    return new Plot(vectors);
  }

  private static String line(ByteBuffer in) {
    StringBuilder line = new StringBuilder();
    while (in.hasRemaining()) {
      char next = (char) (in.get() & 0xFF);
      if (next == '\n') {
        break;
      }
      line.append(next);
    }
    return line.toString();
  }
}
