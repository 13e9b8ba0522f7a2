// The table of one timing path.
function pathTable(path) {
  const longest = range(path.arrival.slice(2).map(step => step.delay))[1];
  const row = (step, bar) => html('tr', {},
    html('td', { class: step.edge ? null : 'faint' }, step.text), html('td', {}, { '^': '↑', v: '↓' }[step.edge]),
    [step.load, step.slew, step.delay, step.time].map(value => numberCell(digits(value))),
    html('td', { class: 'wide' }, bar && step.delay > 0 && html('div', { class: 'bar better', style: `width:${100 * step.delay / longest}%` })));
  return table(['Pin', '', '#Load / fF', '#Slew / ps', '#Delay / ps', '#Time / ps', ''],
    [path.arrival.map(step => row(step, step.edge !== '')), path.required.map(step => row(step, false))]);
}
