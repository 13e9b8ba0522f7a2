package org.cellsizer.delay.lanes;

import java.util.List;

/** A sum of rows and of products of two rows, which grows as terms are added to it. */
public final class Sum {
  /** The terms' rows, in the order in which a program takes them; a product has two. */
  private final IntList added = new IntList();

  private final IntList subtracted = new IntList();
  private final IntList addedProducts = new IntList();
  private final IntList subtractedProducts = new IntList();

  public static Sum of(int row) {
    return new Sum().plus(row);
  }

  public Sum plus(int row) {
    if (row != Rows.ZERO && !subtracted.remove(row)) {
      added.add(row);
    }
    return this;
  }

  public Sum minus(int row) {
    if (row != Rows.ZERO && !added.remove(row)) {
      subtracted.add(row);
    }
    return this;
  }

  /** Adds a product. */
  public Sum plus(int row, int factor) {
    return withProduct(addedProducts, row, factor);
  }

  /** Subtracts a product. */
  public Sum minus(int row, int factor) {
    return withProduct(subtractedProducts, row, factor);
  }

  public Sum plus(Sum other) {
    added.addAll(other.added);
    subtracted.addAll(other.subtracted);
    addedProducts.addAll(other.addedProducts);
    subtractedProducts.addAll(other.subtractedProducts);
    return this;
  }

  public Sum minus(Sum other) {
    added.addAll(other.subtracted);
    subtracted.addAll(other.added);
    addedProducts.addAll(other.subtractedProducts);
    subtractedProducts.addAll(other.addedProducts);
    return this;
  }

  private Sum withProduct(IntList products, int row, int factor) {
    if (row != Rows.ZERO && factor != Rows.ZERO) {
      products.add(row);
      products.add(factor);
    }
    return this;
  }

  public boolean isEmpty() {
    return added.size() == 0 && onlyAddsRows();
  }

  /** The row that already holds it, or -1. */
  int row() {
    return isEmpty() ? Rows.ZERO : added.size() == 1 && onlyAddsRows() ? added.get(0) : -1;
  }

  private boolean onlyAddsRows() {
    return subtracted.size() + addedProducts.size() + subtractedProducts.size() == 0;
  }

  void writeTo(IntList code) {
    for (IntList terms : List.of(added, subtracted, addedProducts, subtractedProducts)) {
      code.addAll(terms);
      code.add(LaneProgram.END);
    }
  }
}
