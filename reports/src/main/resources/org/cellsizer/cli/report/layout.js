// A cell's layout before and after.
function layoutPicture([outline, ...layers], title, former) {
  const [left, bottom, right, top] = outline;
  const margin = (top - bottom) / 20;
  const [width, height] = [right - left + 2 * margin, top - bottom + 2 * margin];
  const boxes = numbers => Array.from({ length: numbers.length / 4 }, (unused, i) => numbers.slice(4 * i, 4 * i + 4))
    .map(([x0, y0, x1, y1]) => `M${x0} ${-y0}H${x1}V${-y1}H${x0}Z`).join('');
  const styles = ['drawn-diffusion', 'drawn-poly', 'drawn-metal', 'drawn-contact'];
  return html('div', {}, html('p', { class: 'faint' }, title),
    svg('svg', { viewBox: `${left - margin} ${-top - margin} ${width} ${height}`, width: 300 * width / height, height: 300, role: 'img', 'aria-label': title },
      former && svg('path', { class: 'drawn-former', d: boxes(former) }),
      layers.map((layer, i) => svg('path', { class: styles[i], d: boxes(layer) })),
      svg('path', { class: 'drawn-outline', d: boxes(outline) })));
}

/** Null for a cell that was not redrawn. */
function layoutCard(index, title = 'Layout') {
  const pictures = data('layout-' + index);
  return pictures && fill(card(title, 'Diffusion is green, and grey where it was cut. Poly is red, the first metal blue, and contacts are dark.',
    html('div', { class: 'schematic' }, layoutPicture(pictures[0], 'Before'), layoutPicture(pictures[1], 'After', pictures[0][1]))), { class: 'whole' }, []);
}
