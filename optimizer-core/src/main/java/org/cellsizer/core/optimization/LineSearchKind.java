package org.cellsizer.core.optimization;

/** How a search finds the lowest point along a line. */
public enum LineSearchKind {
  BRENT,
  GOLDEN,
  FIBONACCI,
  DICHOTOMIC
}
