package org.cellsizer.cli.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.DrawnLibrary;
import org.cellsizer.layout.Box;
import org.cellsizer.layout.CellTemplate;

/** The layouts of the changed cells, as data for a page. */
final class LayoutPictures {
  private LayoutPictures() {}

  /**
   * Adds, under each changed cell's number, its outline and then its layers, before and after. A
   * box is four numbers.
   */
  static void addTo(Page page, List<String> cells, Optional<DrawnLibrary> drawn) {
    for (int i = 0; drawn.isPresent() && i < cells.size(); i++) {
      List<CellTemplate.Picture> pictures = drawn.get().pictures(cells.get(i));
      if (!pictures.isEmpty()) {
        page.data(
            "layout-" + i,
            pictures.stream()
                .map(
                    picture ->
                        Stream.concat(
                                Stream.of(List.of(picture.outline())), picture.layers().stream())
                            .map(LayoutPictures::numbers)
                            .toList())
                .toList());
      }
    }
  }

  private static int[] numbers(List<Box> boxes) {
    return boxes.stream()
        .flatMapToInt(box -> IntStream.of(box.left(), box.bottom(), box.right(), box.top()))
        .toArray();
  }
}
