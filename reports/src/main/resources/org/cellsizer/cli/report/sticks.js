/** A stick diagram: the PMOS row above the NMOS row, with each finger's width to scale. */
function stickDiagram(diagram, detail, title) {
  const [pitch, rowHeight, labels, margin] = [46, 44, 16, 26];
  const all = [...diagram.pmos, ...diagram.nmos];
  const width = 2 * margin + pitch * (1 + Math.max(...all.map(stick => stick.column)));
  const scale = rowHeight / Math.max(diagram.pmosLimit, diagram.nmosLimit);
  const rails = [4, 4 + 2 * (10 + labels) + scale * (diagram.pmosLimit + diagram.nmosLimit) + 2 * labels];
  const middle = rails[0] + 10 + labels + scale * diagram.pmosLimit + labels;
  const x = column => margin + pitch * (column + 0.5);
  const short = net => (detail.nets[net].length > 6 ? '#' + net : detail.nets[net]);
  const label = (net, at, y, style) => svg('text', { class: 'small ' + style, x: at, y, 'text-anchor': 'middle' },
    short(net), svg('title', {}, detail.nets[net]));
  const row = (sticks, others, side) => {
    const [rail, inward] = [rails[side], side ? -1 : 1];
    const edge = rail + inward * (10 + labels);
    const terminal = (net, at) => (detail.rails[net] === inward
      ? svg('path', { class: 'metal', d: `M${at} ${rail}V${edge + inward * 6}` })
      : label(net, at, edge + (side ? 13 : -5), 'faint'));
    return sticks.map(stick => {
      const [at, height] = [x(stick.column), scale * stick.width];
      const shared = others.some(other => other.column === stick.column && other.gate === stick.gate);
      const startsStrip = !sticks.some(other => other.column === stick.column - 1);
      return [
        svg('rect', { class: side ? 'diffusion nmos' : 'diffusion pmos', x: at - pitch / 2, width: pitch, y: side ? edge - height : edge, height },
          svg('title', {}, `${digits(stick.width)} µm, gate ${detail.nets[stick.gate]}`)),
        svg('path', { class: 'poly', d: `M${at} ${edge - inward * 4}V${middle - inward * (shared ? 7 : labels - 1)}` }),
        !(shared && side) && label(stick.gate, at, middle + 4 - (shared ? 0 : inward * 7), 'net'),
        startsStrip && terminal(stick.left, at - pitch / 2), terminal(stick.right, at + pitch / 2)];
    });
  };
  return html('div', {}, html('p', { class: 'faint' }, title),
    svg('svg', { width, height: rails[1] + 4, role: 'img', 'aria-label': 'Stick diagram. ' + title },
      row(diagram.pmos, diagram.nmos, 0), row(diagram.nmos, diagram.pmos, 1),
      rails.map(y => svg('path', { class: 'metal', d: `M0 ${y}H${width}` }))));
}

function sticksCard(detail) {
  const footprint = detail.metrics.find(metric => metric.name === 'footprint');
  const pictures = detail.sticks.map((diagram, i) =>
    stickDiagram(diagram, detail, `${i ? 'After' : 'Before'}: ${digits(i ? footprint.after : footprint.before)} ${footprint.unit}`));
  const own = card('Stick diagram', 'One order of the fingers with the fewest diffusion breaks, PMOS above NMOS. '
    + 'It is not the drawn layout. Point at a numbered net for its name.',
    pictures.length ? html('div', { class: 'schematic' }, pictures) : html('p', {}, 'Too many fingers to draw.'));
  own.classList.toggle('whole', pictures.reduce((sum, picture) => sum + Number(picture.lastChild.getAttribute('width')), 0) > 560);
  return own;
}
