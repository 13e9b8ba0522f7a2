package org.cellsizer.delay.lanes;

/** One lane, in plain Java. */
final class PortableLanes implements Lanes {
  static final PortableLanes INSTANCE = new PortableLanes();

  private PortableLanes() {}

  @Override
  public int width() {
    return 1;
  }

  @Override
  public void run(int[] code, double[] values) {
    int at = 0;
    while (code[at] != LaneProgram.END) {
      at = code[at] == LaneProgram.SUM ? sum(code, at, values) : distance(code, at, values);
    }
  }

  private static int sum(int[] code, int start, double[] values) {
    int at = start + 2;
    double sum = 0;
    for (int row = code[at++]; row >= 0; row = code[at++]) {
      sum += values[row];
    }
    for (int row = code[at++]; row >= 0; row = code[at++]) {
      sum -= values[row];
    }
    for (int row = code[at++]; row >= 0; row = code[at++]) {
      sum += values[row] * values[code[at++]];
    }
    for (int row = code[at++]; row >= 0; row = code[at++]) {
      sum -= values[row] * values[code[at++]];
    }
    int factor = code[at++];
    values[code[start + 1]] =
        factor == LaneProgram.END ? sum : factor >= 0 ? sum * values[factor] : 1 / sum;
    return at;
  }

  private static int distance(int[] code, int start, double[] values) {
    int at = start + 2;
    double largest = 0;
    for (int row = code[at++]; row >= 0; row = code[at++]) {
      largest = Math.max(largest, Math.abs(values[row] - values[code[at++]]));
    }
    values[code[start + 1]] = largest;
    return at;
  }

  @Override
  public void lookUp(
      TableView view, TableBlend[] tables, int lanes, int marked, double[] values, int target) {
    if (lanes == 0) {
      return;
    }
    float[] out = view.scratch;
    int entry = view.corner(marked, 0);
    for (int i = 0; i < view.axes; i++) {
      TableAxis axis = view.axis(i);
      long position = axis.position(values, 0);
      entry += axis.offset(position);
      out[i] = axis.fraction(position);
    }
    switch (view.axes) {
      case 1 -> tables[0].line(entry, view.x.stride, out[0], out);
      case 2 -> tables[0].plane(entry, view.x.stride, out[0], view.y.stride, out[1], out);
      default ->
          tables[0].cube(
              entry, view.x.stride, out[0], view.y.stride, out[1], view.z.stride, out[2], out);
    }
    for (int i = 0; i < view.slopes; i++) {
      TableAxis axis = view.axis(i);
      float way = axis.returnsToZero * (float) values[axis.row];
      for (int k = 0; k < VALUES; k++) {
        float slope = axis.perUnit * out[(i + 1) * VALUES + k];
        out[k] -= slope * way;
        values[target + (i + 1) * VALUES + k] = slope;
      }
    }
    for (int k = 0; k < VALUES; k++) {
      values[target + k] = out[k];
    }
  }

  @Override
  public int follow(double[] values, int row, int anchor, double tolerance) {
    if (Math.abs(values[row] - values[anchor]) > tolerance) {
      values[anchor] = values[row];
      return 1;
    }
    return 0;
  }

  @Override
  public boolean isOutside(double[] values, int row, int lowest, int highest) {
    return values[row] < values[lowest] || values[row] > values[highest];
  }
}
