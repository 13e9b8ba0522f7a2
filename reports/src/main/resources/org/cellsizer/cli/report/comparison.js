// The page of a characterised library against its template.
const overview = data('overview');
const KINDS = ['delay', 'slew', 'constraint', 'energy', 'capacitance', 'leakage'];
const share = value => (value == null ? '' : value.toFixed(1));
const signed = value => (value == null ? '' : percent(1 + value / 100));
const LEGEND = [['measured', 'better', '—'], ['template', 'before', '- -']];

/** A curve for each slew, over the load. A table of slews alone is one curve over those. */
function tablePlot(plot) {
  const flat = plot.points[0][1] == null;
  const along = point => point[flat ? 0 : 1];
  const rows = [...new Set(plot.points.map(point => (flat ? null : point[0])))]
    .map(slew => plot.points.filter(point => flat || point[0] === slew));
  const xLabel = flat ? 'slew / ps' : plot.kind === 'constraint' ? 'slew of the constrained pin / ps' : 'load / fF';
  const both = plot.points.flatMap(point => [[along(point), point[2]], [along(point), point[3]]]);
  return card(plot.title, `Mean error ${share(plot.error)} %` + (flat ? '' : '; a curve for each input slew'),
    chart(fitted(both, xLabel, `${plot.kind} / ${plot.unit}`, LEGEND), (x, y) => rows.map(row => [
      curve(row.map(point => [along(point), point[3]]), x, y, 'before dashed thin'),
      curve(row.map(point => [along(point), point[2]]), x, y, 'better thin'),
      row.map(point => dot([along(point), point[2]], x, y, 'mark better', 2.5,
        `${digits(point[2])} against ${digits(point[3])} ${plot.unit}, at a slew of ${digits(point[0])} ps`))])));
}

function cellDetail(row) {
  const plots = data(row.id);
  const isCurve = plot => plot.points.length > 1;
  const kinds = KINDS.filter(kind => plots.some(plot => plot.kind === kind && isCurve(plot)));
  const place = html('div', { class: 'row cards' });
  const draw = () => place.replaceChildren(...plots.filter(plot => plot.kind === choice.value && isCurve(plot)).map(tablePlot));
  const choice = html('select', { 'aria-label': 'Which tables', change: draw }, kinds.map(kind => html('option', {}, kind)));
  draw();
  const singles = plots.filter(plot => !isCurve(plot)).map(({ title, unit, points: [point] }) => html('tr', {}, html('td', {}, title),
    numberCell(point ? digits(point[2]) : 'not in the netlist'), numberCell(digits(point?.[3])), html('td', {}, point && unit)));
  return [card(row.name, '', singles.length > 0 && table(['Value', '#Measured', '#Template', 'Unit'], singles),
    kinds.length > 0 && html('div', { class: 'controls' }, choice)), place];
}

function cellList(corner, show) {
  const errors = kind => ({
    head: kind[0].toUpperCase() + kind.slice(1) + ' / %', number: true,
    value: row => row.errors[kind], cell: row => numberCell(share(row.errors[kind])),
  });
  return sortableTable([
    { head: 'Cell', value: row => row.name, cell: row => html('td', {}, html('a', { href: '#detail', click: () => show(row) }, row.name)) },
    { head: 'Kind', value: row => row.kind, cell: row => html('td', {}, row.kind) }, ...KINDS.map(errors),
  ], corner.cells, row => row.name + ' ' + row.kind, [['All cells', () => true]], 'Filter by name or kind').node;
}

function biasCard(corner, kind) {
  const biases = corner.cells.map(row => row.biases[kind]).filter(bias => bias != null);
  return biases.length > 0 && card(`Bias of each cell's ${kind} tables`, 'Below zero, the measured values are the smaller.',
    histogram(biases, 'bias / %', 'cells', () => 'better'));
}

function cornerView(corner) {
  const detail = html('div', { id: 'detail' });
  const show = row => detail.replaceChildren(...cellDetail(row));
  const worst = [...corner.cells].sort((a, b) => (b.errors.delay ?? -1) - (a.errors.delay ?? -1))[0];
  if (worst) show(worst);
  const list = cellList(corner, show);
  list[1].classList.add('tall');
  return html('div', {},
    html('div', { class: 'row' }, corner.lines.filter(line => line.kind === 'delay').map(line =>
      tile(`Delay of ${line.cells} cells`, share(line.mean) + ' %', `mean error of ${line.points} points`))),
    html('div', { class: 'row' }, biasCard(corner, 'delay'), biasCard(corner, 'slew')),
    card('By kind of cell', 'Inner points are at no end of an axis.',
      table(['Cells', 'Table', '#Points', '#Mean error / %', '#Inner points / %', '#Bias'], corner.lines.map(line =>
        html('tr', {}, html('td', {}, line.cells), html('td', {}, line.kind), numberCell(String(line.points)),
          numberCell(share(line.mean)), numberCell(share(line.inner)), numberCell(signed(line.bias)))))),
    card('Mean error of each cell', 'Choose a cell to see its tables below.', list), detail);
}

const view = html('div', {}, cornerView(overview.corners[0]));
const cornerChoice = html('select', {
  'aria-label': 'Which corner', change: () => view.replaceChildren(cornerView(overview.corners[cornerChoice.selectedIndex])),
}, overview.corners.map(corner => html('option', {}, corner.name)));
document.title = overview.title + ' · cellsizer';
fill(document.querySelector('main'), {}, [
  html('header', {}, html('div', {}, html('h1', {}, overview.title), overview.conditions.map(line => html('p', { class: 'faint' }, line))),
    html('nav', {}, overview.corners.length > 1 && cornerChoice, themeButton())),
  view, html('p', { class: 'faint' }, 'cellsizer ' + overview.version)]);
