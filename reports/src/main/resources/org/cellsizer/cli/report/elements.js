// Builds the page from nodes. A string only ever becomes a text node.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else if (value != null) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(child);
  }
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

function data(id) {
  const node = document.getElementById(id);
  return node && JSON.parse(node.textContent);
}

/** Four significant digits, with no exponent. */
function digits(value) {
  if (value == null) return '';
  const size = Math.abs(value);
  return size === 0 ? '0' : value.toFixed(Math.min(9, Math.max(0, 3 - Math.floor(Math.log10(size)))));
}

/** A ratio as a signed percentage. */
function percent(ratio) {
  if (ratio == null || !Number.isFinite(ratio)) return '';
  const text = Math.abs(100 * (ratio - 1)).toFixed(1);
  return (text === '0.0' ? '' : ratio < 1 ? '−' : '+') + text + ' %';
}

/** The colour of a change in something of which less is better. */
const tone = ratio => (ratio < 0.9995 ? 'better' : ratio > 1.0005 ? 'worse' : 'faint');

const card = (title, caption, ...children) =>
  html('section', {}, html('h2', {}, title), caption && html('p', { class: 'faint' }, caption), children);

const tile = (label, value, caption, colour) =>
  html('section', { class: 'tile' }, html('span', { class: 'faint' }, label),
    html('b', { class: colour }, value), html('span', { class: 'faint' }, caption));

const numberCell = (text, colour = '') => html('td', { class: 'number ' + colour }, text);

/** A head that starts with # is over numbers. */
const table = (heads, rows) =>
  html('div', { class: 'scroll tall' }, html('table', {},
    html('thead', {}, html('tr', {}, heads.map(head =>
      html('th', { class: head.startsWith('#') ? 'number' : null }, head.replace(/^#/, ''))))),
    html('tbody', {}, rows)));

/**
 * A table that sorts on a click and filters on what is typed.
 * A column has a head, a value(row) to sort by and a cell(row); choices are [label, test] pairs.
 */
function sortableTable(columns, rows, text, choices, placeholder) {
  const state = { column: -1, direction: 1, shown: rows };
  const body = html('tbody');
  const count = html('span', { class: 'faint', id: 'count' });
  const filter = html('input', { type: 'search', placeholder, 'aria-label': placeholder, input: draw });
  const choice = html('select', { 'aria-label': 'Which rows', change: draw }, choices.map(([label]) => html('option', {}, label)));
  const heads = columns.map((column, index) =>
    html('th', { class: column.number ? 'number' : null }, html('button', { click: () => sort(index) }, column.head)));
  const nodes = new Map();

  function sort(index) {
    state.direction = state.column === index ? -state.direction : 1;
    state.column = index;
    heads.forEach(head => head.removeAttribute('aria-sort'));
    heads[index].setAttribute('aria-sort', state.direction > 0 ? 'ascending' : 'descending');
    draw();
  }

  // Blanks come last in either direction.
  const names = new Intl.Collator('en', { numeric: true });
  function compare(first, second) {
    const [a, b] = [first, second].map(columns[state.column].value);
    if (a == null || b == null) return (a == null) - (b == null);
    return state.direction * (typeof a === 'string' ? names.compare(a, b) : a - b);
  }

  function draw() {
    const words = filter.value.toLowerCase().split(/[\s*]+/);
    state.shown = rows.filter(row =>
      choices[choice.selectedIndex][1](row) && words.every(word => text(row).toLowerCase().includes(word)));
    if (state.column >= 0) state.shown.sort(compare);
    body.replaceChildren();
    for (const row of state.shown) {
      if (!nodes.has(row)) nodes.set(row, html('tr', {}, columns.map(column => column.cell(row))));
      body.append(nodes.get(row));
    }
    count.textContent = state.shown.length + ' of ' + rows.length;
  }

  draw();
  return {
    shown: () => state.shown,
    node: [html('div', { class: 'controls' }, filter, choice, count),
      html('div', { class: 'scroll' }, html('table', {}, html('thead', {}, html('tr', {}, heads)), body))],
  };
}

document.documentElement.classList.toggle('dark', matchMedia('(prefers-color-scheme: dark)').matches);
const themeButton = () =>
  html('button', { class: 'theme', click: () => document.documentElement.classList.toggle('dark') }, 'Light / dark');
