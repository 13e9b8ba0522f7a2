/** Round steps that cover a range. */
function ticks(low, high, wanted, leastStep = 0) {
  const span = high - low || Math.abs(high) / 50 || 1;
  const power = 10 ** Math.floor(Math.log10(span / wanted));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find(factor => factor * power >= span / wanted));
  const first = Math.floor(low / step + 1e-9);
  const count = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  return Array.from({ length: count + 1 }, (unused, i) => Number(((first + i) * step).toPrecision(12)));
}

const range = values => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];

/** Axes with a grid. draw(x, y) gives the marks, from the two scales. */
function chart({ xTicks, yTicks, xLabel, yLabel, legend = [], height = 270 }, draw) {
  const [width, left, right, top, bottom] = [620, 56, 18, legend.length ? 26 : 10, 40];
  const scale = (own, from, to) => value => from + (to - from) * (value - own[0]) / (own[own.length - 1] - own[0]);
  const x = scale(xTicks, left, width - right);
  const y = scale(yTicks, height - bottom, top);
  const label = (text, attributes) => svg('text', { class: 'faint', 'text-anchor': 'middle', ...attributes }, String(text));
  let next = left;
  return svg('svg', { class: 'chart', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': yLabel + ' against ' + xLabel },
    xTicks.map(tick => [svg('path', { class: 'grid', d: `M${x(tick)} ${top}V${height - bottom}` }),
      label(tick, { x: x(tick), y: height - bottom + 16 })]),
    yTicks.map(tick => [svg('path', { class: 'grid', d: `M${left} ${y(tick)}H${width - right}` }),
      label(tick, { x: left - 7, y: y(tick) + 4, 'text-anchor': 'end' })]),
    label(xLabel, { x: (left + width - right) / 2, y: height - 5 }),
    label(yLabel, { transform: `translate(12 ${(top + height - bottom) / 2}) rotate(-90)` }),
    legend.map(([text, colour, symbol = '●']) => {
      const at = next;
      next += 30 + 6.6 * text.length;
      return svg('text', { x: at, y: 13 }, svg('tspan', { class: colour }, symbol + ' '), text);
    }),
    draw(x, y));
}

const curve = (points, x, y, style) =>
  svg('polyline', { class: 'curve ' + style, points: points.map(point => x(point[0]) + ',' + y(point[1])).join(' ') });

const dot = (point, x, y, style, radius, title) =>
  svg('circle', { class: style, cx: x(point[0]), cy: y(point[1]), r: radius }, title && svg('title', {}, title));

/** Axes that fit some points. */
const fitted = (points, xLabel, yLabel, legend) => ({
  xTicks: ticks(...range(points.map(point => point[0])), 7),
  yTicks: ticks(...range(points.map(point => point[1])), 5),
  xLabel, yLabel, legend,
});

/** colour(middle) is the class of the bar around a value. */
function histogram(values, xLabel, yLabel, colour) {
  const edges = ticks(...range(values), 36);
  const step = edges[1] - edges[0];
  const counts = edges.slice(1).map(() => 0);
  values.forEach(value => counts[Math.max(0, Math.min(counts.length - 1, Math.floor((value - edges[0]) / step)))]++);
  const axes = { xTicks: ticks(...range(edges), 8), yTicks: ticks(0, Math.max(...counts), 4, 1), xLabel, yLabel, height: 220 };
  return chart(axes, (x, y) => counts.map((count, i) => svg('rect', {
    class: 'mark ' + colour(edges[i] + step / 2), x: x(edges[i]) + 0.5, y: y(count),
    width: Math.max(1, x(edges[i + 1]) - x(edges[i]) - 1), height: y(0) - y(count),
  }, svg('title', {}, `${count} from ${edges[i]} to ${edges[i + 1]}`))));
}
