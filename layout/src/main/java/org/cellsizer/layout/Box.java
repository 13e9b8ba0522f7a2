package org.cellsizer.layout;

import java.util.List;

/** A rectangle in database units. */
public record Box(int left, int bottom, int right, int top) {
  int width() {
    return right - left;
  }

  int height() {
    return top - bottom;
  }

  public Box grown(int sideways, int vertically) {
    return new Box(left - sideways, bottom - vertically, right + sideways, top + vertically);
  }

  Box between(int newBottom, int newTop) {
    return new Box(left, newBottom, right, newTop);
  }

  /** Whether they share some area. */
  public boolean overlaps(Box other) {
    return left < other.right && other.left < right && bottom < other.top && other.bottom < top;
  }

  /** Whether any of some boxes is closer than a distance, in x and in y. */
  boolean isNear(List<Box> others, int distance) {
    Box reach = grown(distance, distance);
    for (Box other : others) {
      if (reach.overlaps(other)) {
        return true;
      }
    }
    return false;
  }

  /** Whether some boxes, which do not overlap each other, cover it. */
  boolean isCoveredBy(List<Box> others) {
    long area = 0;
    for (Box other : others) {
      area +=
          overlaps(other)
              ? (long) (Math.min(right, other.right) - Math.max(left, other.left))
                  * (Math.min(top, other.top) - Math.max(bottom, other.bottom))
              : 0;
    }
    return area >= (long) width() * height();
  }

  /** As a closed ring of x, y, x, y and so on. */
  int[] ring() {
    return new int[] {left, bottom, right, bottom, right, top, left, top, left, bottom};
  }
}
