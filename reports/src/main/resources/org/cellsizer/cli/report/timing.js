// The page of a block's timing.
const overview = data('overview');
const slackTone = slack => (slack < 0 ? 'worse' : '');
const ofKind = setup => overview.endpoints.filter(endpoint => endpoint.setup === setup);
const checkName = row => (row.setup ? 'setup' : 'hold');

function slackTile(setup) {
  const own = ofKind(setup);
  return own.length > 0 && tile(`Worst ${checkName({ setup })} slack`, digits(own[0].slack) + ' ps',
    `${own.filter(endpoint => endpoint.slack < 0).length} of ${own.length} checks fail`, own[0].slack < 0 ? 'worse' : 'better');
}

const slackCard = setup => ofKind(setup).length > 0 && card(`Spread of the ${checkName({ setup })} slacks`, '',
  histogram(ofKind(setup).map(endpoint => endpoint.slack), 'slack / ps', 'checks', slack => (slack < 0 ? 'worse' : 'better')));

function pathsCard() {
  const place = html('div', {}, pathTable(overview.paths[0]));
  const choice = html('select', { 'aria-label': 'Which path', change: () => place.replaceChildren(pathTable(overview.paths[choice.selectedIndex])) },
    overview.paths.map(path => html('option', {}, `${checkName(path)}: ${path.start} → ${path.end}, slack ${digits(path.slack)} ps`)));
  return card('Worst paths', '', html('div', { class: 'controls' }, choice), place);
}

const words = (head, value) => ({ head, value, cell: row => html('td', {}, value(row)) });
const times = (head, value, colour = () => '') => ({ head, value, number: true, cell: row => numberCell(digits(value(row)), colour(value(row))) });
const list = sortableTable([
  words('Endpoint', row => row.name), words('Kind', row => row.kind), words('Check', checkName), words('Edge', row => row.edge),
  times('Arrival / ps', row => row.arrival), times('Required / ps', row => row.required), times('Slack / ps', row => row.slack, slackTone),
], overview.endpoints, row => row.name + ' ' + row.kind,
[['Setup', row => row.setup], ['Hold', row => !row.setup], ['Failing', row => row.slack < 0]], 'Filter by name or kind');

const critical = overview.paths.find(path => path.setup);
document.title = overview.title + ' · cellsizer';
fill(document.querySelector('main'), {}, [
  html('header', {}, html('div', {}, html('h1', {}, overview.title), overview.conditions.map(line => html('p', { class: 'faint' }, line))),
    html('nav', {}, themeButton())),
  html('div', { class: 'row' },
    critical && [tile('Shortest clock period', digits(overview.leastPeriod) + ' ps', digits(1e6 / overview.leastPeriod) + ' MHz'),
      tile('Critical path', digits(critical.delay) + ' ps', critical.start + ' → ' + critical.end)],
    slackTile(true), slackTile(false)),
  overview.gaps.length > 0 && card('The verdict is incomplete', '', overview.gaps.map(gap => html('p', {}, gap))),
  overview.warnings.length > 0 && card('Warnings', '', overview.warnings.map(warning => html('p', {}, warning))),
  html('div', { class: 'row' }, slackCard(true), slackCard(false)),
  overview.paths.length > 0 && pathsCard(),
  card('Endpoints', '', list.node),
  html('p', { class: 'faint' }, 'cellsizer ' + overview.version)]);
