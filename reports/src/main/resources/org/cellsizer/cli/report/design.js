// The page of a library that was sized for designs.
const overview = data('overview');

function changeTile(label, design, key, unit) {
  const ratio = design.after[key] / design.before[key];
  return design.after[key] != null &&
    tile(label, percent(ratio), `${digits(design.before[key])} → ${digits(design.after[key])} ${unit}`, tone(ratio));
}

/** Both histograms on one axis, the bars side by side. */
function slackChart(design) {
  const sides = [design.before.slacks, design.after.slacks];
  const edges = ticks(...range(sides.flat()), 30);
  const step = edges[1] - edges[0];
  const counts = sides.map(slacks => {
    const own = edges.slice(1).map(() => 0);
    slacks.forEach(slack => own[Math.max(0, Math.min(own.length - 1, Math.floor((slack - edges[0]) / step)))]++);
    return own;
  });
  const axes = {
    xTicks: ticks(...range(edges), 8), yTicks: ticks(0, Math.max(...counts.flat()), 4, 1), xLabel: 'slack / ps', yLabel: 'endpoints',
    legend: [['before', 'before', '■'], ['after', 'better', '■']],
  };
  return chart(axes, (x, y) => counts.map((own, side) => own.map((count, i) => {
    const width = (x(edges[i + 1]) - x(edges[i]) - 1) / 2;
    return svg('rect', { class: 'mark ' + axes.legend[side][1], x: x(edges[i]) + side * width, y: y(count), width, height: y(0) - y(count) },
      svg('title', {}, `${count} from ${edges[i]} to ${edges[i + 1]}`));
  })));
}

function pathCard(design) {
  const paths = [['After', design.after], ['Before', design.before]].flatMap(([when, side]) => side.critical.map(path => ({ when, path })));
  const place = html('div', {}, pathTable(paths[0].path));
  const choice = html('select', { 'aria-label': 'Which path', change: () => place.replaceChildren(pathTable(paths[choice.selectedIndex].path)) },
    paths.map(({ when, path }) => html('option', {}, `${when}: ${path.start} → ${path.end}`)));
  const own = card('Critical path', '', html('div', { class: 'controls' }, choice), place);
  own.classList.add('broad');
  return own;
}

const designCards = design => [
  overview.designs.length > 1 && html('h1', {}, design.name),
  html('div', { class: 'row' },
    changeTile('Shortest period', design, 'period', 'ps'), changeTile('Worst paths as whole circuits', design, 'simulated', 'ps'),
    changeTile('Power', design, 'power', 'µW'), changeTile('Footprint', design, 'footprint', 'µm²')),
  design.warnings.length > 0 && card('Warnings', '', design.warnings.map(warning => html('p', {}, warning))),
  html('div', { class: 'row cards' },
    card('Setup slacks', 'Both at the shortest period of the original.', slackChart(design)), pathCard(design))];

const frontCard = () => card('Front', 'Each over the original. The rest of this page is of the point in the middle.',
  chart(fitted([...overview.front, [1, 1]], 'period', 'power', [['original', 'before'], ['front', 'better']]), (x, y) => [
    curve(overview.front, x, y, 'better thin'), dot([1, 1], x, y, 'mark before', 5, 'original'),
    overview.front.map((point, i) => dot(point, x, y, 'mark better', 4, 'point ' + (i + 1)))]));

const change = (head, key) => ({ head, number: true, value: row => row[key], cell: row => numberCell(percent(row[key]), tone(row[key])) });
const cells = sortableTable([
  { head: 'Cell', value: row => row.name, cell: row => html('td', {}, row.name) },
  { head: 'Instances', number: true, value: row => row.instances, cell: row => numberCell(String(row.instances)) },
  change('Period', 'period'), change('Power', 'power'), change('Its delay', 'delay'), change('Its energy', 'energy'), change('Its input-cap', 'inputCap'),
  { head: 'Note', value: row => row.note, cell: row => html('td', { class: 'faint' }, row.note) },
], [...overview.cells].sort((a, b) => a.period - b.period), row => row.name,
[['All', () => true], ['Sized', row => row.delay != null]], 'Filter by name');

function layoutsCard() {
  const drawn = overview.cells.map((cell, index) => ({ ...cell, index })).filter(cell => document.getElementById('layout-' + cell.index))
    .sort((a, b) => a.period - b.period);
  const place = html('div', {}, drawn.length > 0 && layoutCard(drawn[0].index));
  const choice = html('select', { 'aria-label': 'Which cell', change: () => place.replaceChildren(layoutCard(drawn[choice.selectedIndex].index)) },
    drawn.map(cell => html('option', {}, cell.name)));
  return drawn.length > 0 && [html('div', { class: 'controls' }, choice), place];
}

const title = overview.designs.map(design => design.name).join(', ');
document.title = title + ' · cellsizer';
fill(document.querySelector('main'), {}, [
  html('header', {}, html('div', {}, html('h1', {}, 'A library for ' + title), overview.conditions.map(line => html('p', { class: 'faint' }, line))),
    html('nav', {}, themeButton())),
  overview.front.length > 0 && html('div', { class: 'row cards' }, frontCard()),
  overview.designs.map(designCards),
  layoutsCard(),
  card('What each cell gained', 'Period and power are against the same result with that one cell at its original widths, so they do not add up.', cells.node),
  html('p', { class: 'faint' }, 'cellsizer ' + overview.version)]);
