package org.cellsizer.delay.calibration;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The stored form of a calibration's arrays: gzip, whose checksum shows damage. Values keep 17
 * significant bits. They are stored as second differences of their bit patterns, byte plane by byte
 * plane, for smooth data then packs to a fifth.
 */
final class ArrayCodec {
  private static final int MAGIC = 0x43535A31;
  private static final int DROPPED_BITS = 7;
  private static final int BUFFER = 1 << 16;

  /** The distance between two values of the same kind; a multiple of it does no harm. */
  private static final int STRIDE = DeviceTable.SWITCHING_VALUES;

  /** The low byte planes are noise, in which the usual level searches long and finds little. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BUFFER);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }

  private ArrayCodec() {}

  static byte[] encode(List<float[]> arrays) {
    ByteBuffer out =
        ByteBuffer.allocate(
            Integer.BYTES * (2 + arrays.stream().mapToInt(array -> array.length + 1).sum()));
    out.putInt(MAGIC).putInt(arrays.size());
    for (float[] array : arrays) {
      int[] bits = new int[array.length];
      Arrays.setAll(
          bits, i -> (Float.floatToIntBits(array[i]) + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS);
      out.putInt(array.length);
      for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
        for (int i = 0; i < bits.length; i++) {
          int surprise = bits[i] - predicted(bits, i);
          out.put((byte) (((surprise << 1) ^ (surprise >> 31)) >>> shift));
        }
      }
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream zip = new QuickGzip(packed)) {
      zip.write(out.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** The arrays, unless the bytes are damaged. */
  static Optional<List<float[]>> decode(byte[] packed) {
    byte[] bytes;
    try (InputStream zip = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
      bytes = zip.readAllBytes();
    } catch (IOException e) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length < 2 * Integer.BYTES || in.getInt() != MAGIC) {
      return Optional.empty();
    }
    List<float[]> arrays = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      int length = in.getInt();
      arrays.add(decode(bytes, in.position(), length));
      in.position(in.position() + length * Integer.BYTES);
    }
    return Optional.of(arrays);
  }

  private static float[] decode(byte[] bytes, int start, int length) {
    int[] bits = new int[length];
    float[] array = new float[length];
    for (int i = 0; i < length; i++) {
      int at = start + i;
      int folded =
          (bytes[at] & 0xFF)
              | (bytes[at + length] & 0xFF) << 8
              | (bytes[at + 2 * length] & 0xFF) << 16
              | bytes[at + 3 * length] << 24;
      bits[i] = predicted(bits, i) + ((folded >>> 1) ^ -(folded & 1));
      array[i] = Float.intBitsToFloat(bits[i] << DROPPED_BITS);
    }
    return array;
  }

  private static int predicted(int[] bits, int i) {
    return i < 2 * STRIDE ? 0 : 2 * bits[i - STRIDE] - bits[i - 2 * STRIDE];
  }
}
