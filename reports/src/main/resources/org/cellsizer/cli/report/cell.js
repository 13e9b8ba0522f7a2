// The page of one cell.
function waveformCard(waves) {
  // Up to where both outputs have all but arrived.
  const arrival = points => {
    const last = points[points.length - 1][1];
    const moving = points.map(point => Math.abs(point[1] - last) > 0.02 * waves.vdd).lastIndexOf(true);
    return points[moving + 1][0];
  };
  const xTicks = ticks(0, 1.05 * Math.max(...[waves.input, waves.before, waves.after].map(arrival)), 7);
  const end = xTicks[xTicks.length - 1];
  const at = (points, time) => {
    const next = points.findIndex(point => point[0] > time);
    if (next <= 0) return points[next < 0 ? points.length - 1 : 0][1];
    const [a, b] = [points[next - 1], points[next]];
    return a[1] + (b[1] - a[1]) * (time - a[0]) / (b[0] - a[0]);
  };
  const within = points => [[0, at(points, 0)], ...points.filter(point => point[0] > 0 && point[0] < end), [end, at(points, end)]];
  const axes = {
    xTicks, yTicks: ticks(0, waves.vdd, 5), xLabel: 'time / ps', yLabel: 'voltage / V',
    legend: [['input', 'faint', '┅'], ['output before', 'before', '━'], ['output after', 'better', '━']],
  };
  return card('Critical arc', waves.arc + (waves.evaluator ? ', simulated by ' + waves.evaluator : ', drawn from its delay and slew'),
    chart(axes, (x, y) => [curve(within(waves.input), x, y, 'faint thin dashed'),
      curve(within(waves.before), x, y, 'before'), curve(within(waves.after), x, y, 'better')]));
}

function trajectoryCard(cell, detail) {
  const [before, after] = [cell.before, cell.after].map(values => [values[0], values[2]]);
  const steps = detail.trajectory.filter(step => step[0] != null && step[1] != null);
  const legend = [['before', 'before'], ['within the limits', 'faint', '•'], ['beyond', 'worse', '○'], ['after', 'better']];
  return card('The search', detail.method,
    chart(fitted([before, after, ...steps], 'delay / ps', 'energy / fJ', legend), (x, y) => [
      curve(steps, x, y, 'before thin'),
      steps.map(step => dot(step, x, y, step[2] ? 'ring worse' : 'mark faint', 2.5)),
      dot(before, x, y, 'mark before', 6, 'before'), dot(after, x, y, 'mark better', 6, 'after')]));
}

function frontCard(front) {
  const legend = [['original', 'before'], ['point', 'better', '○'], ['knee', 'better']];
  const words = point => point.map((value, axis) => front.axes[axis] + ': ' + digits(value)).join(', ');
  return card('Front', front.points.length + ' points, each with a netlist',
    chart(fitted([front.original, ...front.points], front.axes[0], front.axes[1], legend), (x, y) => [
      front.axes.length === 2 && curve(front.points, x, y, 'better thin'),
      dot(front.original, x, y, 'mark before', 6, words(front.original)),
      front.points.map((point, i) => [
        dot(point, x, y, (i === front.knee ? 'mark' : 'ring') + ' better', i === front.knee ? 6 : 4, words(point)),
        svg('text', { class: 'small faint', x: x(point[0]) + 7, y: y(point[1]) - 7 }, String(i + 1))])]));
}

/** A check can be near zero or below it, where a ratio says nothing. */
const changeCell = (before, after, sign = 1) =>
  numberCell(before > 0 && after > 0 ? percent(after / before) : digits(after - before),
    tone(1 + sign * (after - before) / Math.abs(before)));

function arcsCard(detail) {
  const longest = range(detail.arcs.flatMap(arc => [arc.before, arc.after]))[1];
  const isSlower = arc => arc.after - arc.before > 0.0005 * Math.abs(arc.before);
  const bar = (value, style) => html('div', { class: 'bar ' + style, style: `width:${Math.max(0, 100 * value / longest)}%` });
  const rows = [...detail.arcs].sort((a, b) => b.before - a.before).map(arc =>
    html('tr', { class: isSlower(arc) ? 'slower' : null },
      html('td', {}, arc.name), html('td', { class: 'faint' }, (arc.when + ' ' + arc.corner).trim()),
      numberCell(digits(arc.before)), numberCell(digits(arc.after)), changeCell(arc.before, arc.after),
      html('td', { class: 'wide' }, bar(arc.before, ''), bar(arc.after, isSlower(arc) ? 'worse' : 'better')),
      html('td', {}, isSlower(arc) && html('span', { class: 'tag worse' }, 'slower'))));
  return fill(card('Arcs', `${detail.arcs.filter(isSlower).length} of ${detail.arcs.length} got slower`,
    table(['Arc', 'When', '#Before / ps', '#After / ps', '#Change', '', ''], rows)), { class: 'broad' }, []);
}

const metricsCard = detail => card('Metrics', '', table(['Metric', '#Before', '#After', '', '#Change'],
  detail.metrics.map(metric => html('tr', {}, html('td', {}, metric.name), numberCell(digits(metric.before)),
    numberCell(digits(metric.after)), html('td', { class: 'faint' }, metric.unit), changeCell(metric.before, metric.after, metric.sign)))));

function limitsCard(detail) {
  const state = limit => (limit.room < -0.006 ? 'broken' : 'binds');
  return card('Limits', detail.limits.length ? 'A limit binds with less than 1 % of room; relaxing it would gain more' : 'The goal has none',
    detail.limits.length > 0 && table(['Limit', '#Reached', '#Allowed', '#Room', ''], detail.limits.map(limit =>
      html('tr', {}, html('td', {}, limit.name), numberCell(limit.reached), numberCell(limit.bound),
        numberCell((100 * limit.room).toFixed(1).replace(/^-(0\.0)$/, '$1') + ' %'),
        html('td', {}, limit.binds && html('span', { class: 'tag worse' }, state(limit)))))));
}

function transistorsCard(detail) {
  const picture = detail.columns.length ? schematic(detail) : html('p', {}, 'Too many to draw; see widths.csv.');
  const units = [...new Set(detail.devices.map(device => device.unit))].join(' or ');
  const own = card('Transistors', [`Finger widths in ${units}, `, html('span', { class: 'worse' }, 'wider'), ' or ',
    html('span', { class: 'better' }, 'narrower'), ' than before. Nets of one name are connected.'], picture);
  const width = [...picture.children].reduce((sum, column) => sum + Number(column.getAttribute('width')) + 22, 0);
  own.classList.toggle('whole', width > 600);
  return own;
}

function cellPage(cell, navigation) {
  const detail = data('cell-' + cell.index);
  const facts = [cell.kind, cell.transistors + ' transistors', ...(detail ? detail.functions : [])].filter(Boolean);
  const outcome = [cell.status, detail && detail.goal, detail && (cell.verifiedBy ? 'verified by ' + cell.verifiedBy : 'not verified')];
  return [
    html('header', {}, html('div', {}, html('h1', {}, cell.name), html('p', { class: 'faint' }, facts.join(' · ')),
      html('p', { class: 'faint' }, outcome.filter(Boolean).join(' · '))), navigation),
    cell.note && card(cell.attention ? 'Needs attention: ' + cell.attention : 'Note', '', html('p', {}, cell.note)),
    detail && html('div', { class: 'row cards' }, layoutCard(cell.index), transistorsCard(detail), !data('layout-' + cell.index) && sticksCard(detail),
      detail.waves.map(waveformCard),
      detail.front.length ? frontCard(detail.front[0]) : trajectoryCard(cell, detail),
      limitsCard(detail), metricsCard(detail), arcsCard(detail))];
}
