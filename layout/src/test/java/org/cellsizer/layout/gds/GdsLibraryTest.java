package org.cellsizer.layout.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.cellsizer.core.InputException;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class GdsLibraryTest {
  private static final int PROPATTR = 0x2b;

  /**
   * A leaf with a property on its boundary, a path and a text, and a top with two references to it.
   */
  private static byte[] sample() {
    // 1e-3 and 1e-9 in GDSII's base 16.
    byte[] units =
        ByteBuffer.allocate(16).putLong(0x3e4189374bc6a7f0L).putLong(0x3944b82fa09b5a54L).array();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Stream.of(
            List.of(
                GdsRecord.ofShort(GdsRecord.HEADER, 600),
                new GdsRecord(GdsRecord.UNITS, 5, units),
                GdsRecord.of(GdsRecord.BGNSTR),
                GdsRecord.ofText(GdsRecord.STRNAME, "leaf")),
            GdsElement.boundary("1/0", 0, 0, 30, 0, 30, 10, 0, 10, 0, 0).records.subList(0, 4),
            List.of(GdsRecord.ofShort(PROPATTR, 7), GdsRecord.of(GdsRecord.ENDEL)),
            List.of(
                GdsRecord.of(GdsRecord.PATH),
                GdsRecord.ofShort(GdsRecord.LAYER, 2),
                GdsRecord.ofShort(GdsRecord.PATHTYPE, 2),
                GdsRecord.ofIntegers(GdsRecord.WIDTH, 4),
                GdsRecord.ofIntegers(GdsRecord.XY, 0, 0, 20, 0),
                GdsRecord.of(GdsRecord.ENDEL)),
            List.of(
                GdsRecord.of(GdsRecord.TEXT),
                GdsRecord.ofShort(GdsRecord.LAYER, 2),
                GdsRecord.ofIntegers(GdsRecord.XY, 5, 0),
                GdsRecord.ofText(GdsRecord.STRING, "A"),
                GdsRecord.of(GdsRecord.ENDEL)),
            List.of(
                GdsRecord.of(GdsRecord.ENDSTR),
                GdsRecord.of(GdsRecord.BGNSTR),
                GdsRecord.ofText(GdsRecord.STRNAME, "top")),
            GdsElement.reference("leaf", true, false, 100, 0).records,
            GdsElement.reference("leaf", false, true, 0, 50).records,
            List.of(GdsRecord.of(GdsRecord.ENDSTR), GdsRecord.of(GdsRecord.ENDLIB)))
        .flatMap(List::stream)
        .forEach(record -> record.writeTo(out));
    return out.toByteArray();
  }

  private static byte[] gzipped(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  @Test
  void whatIsReadIsWrittenWithTheSameBytes() throws IOException {
    GdsLibrary library = GdsLibrary.read("sample", gzipped(sample()));

    assertThat(library.bytes()).isEqualTo(sample());
    assertThat(library.unit()).isCloseTo(1e-9, within(1e-20));
    assertThat(library.structure("LEAF").orElseThrow().elements())
        .extracting(GdsElement::kind, GdsElement::layer)
        .containsExactly(
            tuple(GdsElement.Kind.AREA, "1/0"),
            tuple(GdsElement.Kind.PATH, "2/0"),
            tuple(GdsElement.Kind.TEXT, "2/0"));
  }

  @Test
  void soIsTheVendorsFile() throws IOException {
    byte[] bytes = Files.readAllBytes(Outside.sky130("gds/sky130_fd_sc_hd.gds"));

    assertThat(Arrays.mismatch(GdsLibrary.read("vendor", bytes).bytes(), bytes)).isEqualTo(-1);
  }

  @Test
  void referencesMirrorAndThenMove() {
    Stream<Coordinate> corners =
        GdsLibrary.read("sample", sample()).structure("top").orElseThrow().elements().stream()
            .flatMap(GdsElement::placements)
            .map(place -> place.transform(new Coordinate(30, 10), new Coordinate()));

    assertThat(corners.map(corner -> List.of(Math.round(corner.x), Math.round(corner.y))))
        .containsExactly(List.of(70L, 10L), List.of(30L, 40L));
  }

  @Test
  void aFileThatIsCutAnywhereIsRefused() throws IOException {
    for (byte[] whole : List.of(sample(), gzipped(sample()))) {
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> GdsLibrary.read("cut.gds", cut))
            .isInstanceOf(InputException.class)
            .hasMessageStartingWith("cut.gds");
      }
    }
  }

  @Test
  void aDamagedFileIsRefusedOrHasWholeElements() {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes = sample();
      bytes[random.nextInt(bytes.length - 4)] =
          (byte) random.nextInt(random.nextBoolean() ? 256 : 24);
      try {
        GdsLibrary library = GdsLibrary.read("damaged", bytes);
        library
            .structures()
            .forEach(
                own ->
                    own.elements().forEach(element -> assertThat(element.points()).isNotEmpty()));
        assertThat(library.bytes()).hasSizeLessThanOrEqualTo(bytes.length);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("damaged");
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 2900);
  }
}
