// Draws the columns of series and parallel networks. A network's two ends are on its axis.
const DEVICE_HEIGHT = 54;
const LONGEST_NAME = 14;
const RAIL_GAP = 9;

function measure(network, detail) {
  if (network.device != null) {
    const axis = 34 + 7.2 * clipped(detail.nets[detail.devices[network.device].gate], LONGEST_NAME).length;
    return { axis, width: axis + 92, height: DEVICE_HEIGHT };
  }
  const parts = (network.series || network.parallel).map(part => measure(part, detail));
  const most = value => Math.max(...parts.map(value));
  const sum = value => parts.reduce((total, part) => total + value(part), 0);
  if (network.series) {
    const axis = most(part => part.axis);
    return { parts, axis, width: axis + most(part => part.width - part.axis), height: sum(part => part.height) };
  }
  const width = sum(part => part.width);
  const last = parts[parts.length - 1];
  return { parts, width, axis: (parts[0].axis + width - last.width + last.axis) / 2, height: most(part => part.height) + 2 * RAIL_GAP };
}

const wire = d => svg('path', { class: 'wire', d });
const clipped = (name, most) => (name.length > most ? '…' + name.slice(1 - most) : name);

/** Two bars beside the symbol show the width before and after. */
function drawDevice(device, detail, widest, x, top) {
  const y = top + DEVICE_HEIGHT / 2;
  const [before, after] = [device.before * device.fingersBefore, device.after * device.fingers];
  const colour = after > before * 1.0001 ? 'worse' : after < before * 0.9999 ? 'better' : 'faint';
  const bar = (total, at, style) => svg('rect', { class: 'mark ' + style, x: x + 7, y: at, width: Math.max(1, 62 * total / widest), height: 3.5 });
  const times = device.fingers === 1 ? '' : ' ×' + device.fingers;
  return svg('g', { class: 'device' },
    svg('title', {}, `${device.name}, gate ${detail.nets[device.gate]}: ${device.fingersBefore} × ${device.before} ${device.unit} before, ${device.fingers} × ${device.after} ${device.unit} after ${device.change}`.trim()),
    wire(`M${x} ${top}V${y - 9}h-10m0 -3v24m0 -3h10V${top + DEVICE_HEIGHT}M${x - 14} ${y - 9}v18`),
    wire(`M${x - (device.pmos ? 20 : 14)} ${y}H${x - 25}`),
    device.pmos && svg('circle', { class: 'wire', cx: x - 17.3, cy: y, r: 2.7 }),
    svg('text', { x: x - 28, y: y + 4, 'text-anchor': 'end', class: 'small' }, clipped(detail.nets[device.gate], LONGEST_NAME)),
    svg('text', { x: x + 7, y: y - 11, class: 'small faint' }, clipped(device.name.split(' ')[0], 9) + times),
    svg('text', { x: x + 7, y: y + 3, class: 'small' }, device.before !== device.after && device.before + '→', svg('tspan', { class: 'net ' + colour }, String(device.after))),
    device.change && svg('text', { x: x + 7, y: y + 25, class: 'small faint' }, device.change.length > 13 ? device.change.slice(0, 12) + '…' : device.change),
    bar(before, y + 8, 'before'), bar(after, y + 13, colour));
}

function drawNetwork(network, size, x, top, draw) {
  if (network.device != null) return draw(network.device, x, top);
  if (network.series) {
    let y = top;
    return network.series.map((part, i) => drawNetwork(part, size.parts[i], x, (y += size.parts[i].height) - size.parts[i].height, draw));
  }
  const [upper, lower] = [top + RAIL_GAP, top + size.height - RAIL_GAP];
  let left = x - size.axis;
  const axes = size.parts.map(part => (left += part.width) - part.width + part.axis);
  const [first, last] = range(axes);
  return [
    wire(`M${x} ${top}V${upper}M${first} ${upper}H${last}M${first} ${lower}H${last}M${x} ${lower}v${RAIL_GAP}`),
    network.parallel.map((part, i) => {
      const y = (upper + lower - size.parts[i].height) / 2;
      return [wire(`M${axes[i]} ${upper}V${y}m0 ${size.parts[i].height}V${lower}`), drawNetwork(part, size.parts[i], axes[i], y, draw)];
    })];
}

function drawNet(detail, net, x, y, end) {
  const name = clipped(detail.nets[net], LONGEST_NAME);
  if (end === 0) {
    return [wire(`M${x} ${y - 7}v14m0 -7h12`), svg('circle', { class: 'mark', cx: x, cy: y, r: 2.5 }),
      svg('text', { class: 'net', x: x + 16, y: y + 4 }, name)];
  }
  const rail = detail.rails[net] !== 0;
  return [rail ? wire(`M${x - 11} ${y}h22`) : svg('circle', { class: 'ring', cx: x, cy: y, r: 2.5 }),
    svg('text', { class: rail ? 'small faint' : 'net', x, y: y + (end < 0 ? -7 : 16), 'text-anchor': 'middle' }, name)];
}

function schematic(detail) {
  const widest = range(detail.devices.flatMap(device => [device.before * device.fingersBefore, device.after * device.fingers]))[1];
  const draw = (index, x, y) => drawDevice(detail.devices[index], detail, widest, x, y);
  return html('div', { class: 'schematic' }, detail.columns.map(column => {
    const size = measure({ series: column.networks }, detail);
    const [margin, gap] = [22, 14];
    const parts = [];
    let y = margin;
    column.networks.forEach((network, i) => {
      parts.push(drawNetwork(network, size.parts[i], size.axis, y, draw));
      y += size.parts[i].height;
      if (i + 1 < column.networks.length) {
        parts.push(drawNet(detail, column.nets[i + 1], size.axis, y + gap / 2, 0));
        y += gap;
      }
    });
    return svg('svg', { width: Math.max(size.width, size.axis + 20 + 8.4 * clipped(detail.nets[column.nets[1]], LONGEST_NAME).length), height: y + margin }, parts,
      drawNet(detail, column.nets[0], size.axis, margin, -1), drawNet(detail, column.nets[column.nets.length - 1], size.axis, y, 1));
  }));
}
