// The page of the library, and the way between it and those of the cells.
const overview = data('overview');
const cells = overview.cells.map((cell, index) => ({ ...cell, index }));
const METRICS = ['Delay', 'Mean delay', 'Energy', 'Area', 'Footprint', 'Drive resistance'];

const ratio = (cell, metric) => (cell.before[metric] > 0 && cell.after[metric] > 0 ? cell.after[metric] / cell.before[metric] : null);
const address = cell => '#' + encodeURIComponent(cell.name);
const measured = cells.filter(cell => ['sized', 'unchanged'].includes(cell.status) && cell.before.length);

function geometricMean(values) {
  const known = values.filter(value => value > 0);
  return known.length ? Math.exp(known.reduce((sum, value) => sum + Math.log(value), 0) / known.length) : null;
}

const textColumn = (head, value) => ({ head, value, cell: cell => html('td', { class: 'faint' }, value(cell)) });
const numberColumn = (head, value, text = digits, colour = () => '') =>
  ({ head, value, number: true, cell: cell => numberCell(text(value(cell)), colour(value(cell))) });

const statuses = ['sized', 'unchanged', 'skipped', 'infeasible', 'failed'].filter(status => cells.some(cell => cell.status === status));
const list = sortableTable([
  { head: 'Cell', value: cell => cell.name, cell: cell => html('td', {}, html('a', { href: address(cell) }, cell.name)) },
  textColumn('Kind', cell => cell.kind),
  {
    head: 'Status', value: cell => cell.status,
    cell: cell => html('td', { title: cell.note || cell.attention || null }, html('span', { class: cell.attention ? 'tag worse' : null }, cell.status)),
  },
  numberColumn('Transistors', cell => cell.transistors, String),
  numberColumn('Before / ps', cell => cell.before[0]),
  numberColumn('After / ps', cell => cell.after[0]),
  ...METRICS.map((head, metric) => numberColumn(head, cell => ratio(cell, metric), percent, tone)),
  overview.fronts ? numberColumn('Points', cell => cell.points, String)
    : numberColumn('Cost', cell => cell.cost, value => (value == null ? '' : value.toFixed(3))),
], cells, cell => [cell.name, cell.kind, cell.status].join(' '),
[['All cells', () => true], ['Needs attention', cell => cell.attention], ...statuses.map(status => [status, cell => cell.status === status])],
'Filter by name or kind');

function gainCards() {
  const gains = measured.map(cell => (overview.fronts ? ratio(cell, 0) : cell.cost)).filter(value => value != null).map(value => 100 * (1 - value));
  const placed = measured.filter(cell => ratio(cell, 0) && ratio(cell, 2));
  const place = cell => [100 * (ratio(cell, 0) - 1), 100 * (ratio(cell, 2) - 1)];
  return html('div', { class: 'row' },
    gains.length > 0 && card('Spread of the gains', overview.fronts ? 'In delay, at the knee of each front' : 'In the objective of each cell',
      histogram(gains, 'gain / %', 'cells', gain => (gain < 0 ? 'worse' : 'better'))),
    placed.length > 0 && card('Delay and energy', 'A dot for each cell; click to open it',
      chart({ ...fitted([[0, 0], ...placed.map(place)], 'change in delay / %', 'change in energy / %'), height: 220 }, (x, y) =>
        placed.map(cell => svg('a', { href: address(cell), opacity: 0.6 }, dot(place(cell), x, y, 'mark better', 3, cell.name))))));
}

function libraryPage() {
  const count = status => cells.filter(cell => cell.status === status).length + ' ' + status;
  const attention = cells.filter(cell => cell.attention).length;
  return [
    html('header', {}, html('div', {}, html('h1', {}, overview.title), overview.conditions.map(line => html('p', { class: 'faint' }, line))),
      html('nav', {}, themeButton())),
    html('div', { class: 'row' },
      tile('Cells', String(cells.length), statuses.map(count).join(', ')),
      METRICS.map((label, metric) => {
        const mean = geometricMean(measured.map(cell => ratio(cell, metric)));
        return mean && tile(label, percent(mean), 'geometric mean' + (overview.fronts ? ' of the knees' : ''), tone(mean));
      }),
      tile('Need attention', String(attention), attention ? 'marked in the table' : '', attention ? 'worse' : '')),
    gainCards(),
    card('Cells', '', list.node),
    html('p', { class: 'faint' }, 'cellsizer ' + overview.version)];
}

const home = html('div', {}, libraryPage());
let shownCell;
let scrolled = 0;

function show() {
  if (!shownCell) scrolled = scrollY;
  shownCell = cells.find(each => address(each) === location.hash || '#' + each.name === location.hash);
  const order = list.shown().includes(shownCell) ? list.shown() : cells;
  const neighbour = (step, label) => {
    const other = order[order.indexOf(shownCell) + step];
    return other && html('a', { href: address(other) }, label);
  };
  document.querySelector('main').replaceChildren(!shownCell ? home : html('div', {}, cellPage(shownCell,
    html('nav', {}, html('a', { href: '#' }, 'Library'), neighbour(-1, '‹ Previous'), neighbour(1, 'Next ›'), themeButton()))));
  document.title = (shownCell ? shownCell.name : overview.title) + ' · cellsizer';
  scrollTo(0, shownCell ? 0 : scrolled);
}

addEventListener('hashchange', show);
show();
