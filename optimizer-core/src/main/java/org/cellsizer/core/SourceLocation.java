package org.cellsizer.core;

/** A line of an input file, counted from 1. */
public record SourceLocation(String file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
