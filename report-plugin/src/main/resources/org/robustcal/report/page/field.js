// The images of the whole field, and the cut-outs.

/** Linear within the noise and logarithmic above it, so that faint and bright sources show together. It saturates at `depth` times the noise. */
function stretch(noise, peak, depth = Infinity) {
  const knee = 4 * noise, low = Math.asinh(-1.5 * noise / knee), high = Math.asinh(Math.max(Math.min(peak, depth * noise), 8 * noise) / knee);
  return value => (Math.asinh(value / knee) - low) / (high - low);
}

/** The quietest picture's noise, unless correction brought out a source whose sidelobes would then fill the scale. */
function noiseOf(pictures) {
  const peak = extremes(pictures.map(picture => picture.peak))[1];
  const quietest = extremes(pictures.map(picture => picture.noise || NaN))[0];
  const focused = pictures.find(picture => picture.peak === peak && peak > 1.2 * pictures[0].peak);
  return Math.max(pictures.some(picture => picture.noise) ? quietest : 0, focused?.noise ?? 0, peak / 1e4) || 1;
}

function scaleTicks(level, noise, peak) {
  const ticks = [0];
  for (let power = Math.floor(Math.log10(noise)); 10 ** power <= 8 * Math.max(noise, peak); power++) {
    for (const tick of [10 ** power, 3 * 10 ** power]) {
      if (level(tick) <= 1 && level(tick) - level(ticks.at(-1)) > 0.11) ticks.push(tick);
    }
  }
  return ticks;
}

function markDirections(plot, pen, directions, unit, colour = "#8fe3ff", halo = "#000") {
  const ratio = devicePixelRatio, named = directions.length <= 40 || plot.zoomedIn;
  pen.strokeStyle = pen.fillStyle = colour;
  pen.lineWidth = ratio;
  pen.shadowColor = halo;
  pen.shadowBlur = 3 * ratio;
  pen.font = `${10.5 * ratio}px system-ui, Helvetica, Arial, sans-serif`;
  pen.textBaseline = "middle";
  pen.textAlign = "left";
  const marks = directions.filter(({ cosines }) => cosines[2] > -1).map(({ name, cosines: [l, m] }) =>
    ({ name, x: plot.valToPos(-l / unit, "x", true), y: plot.valToPos(m / unit, "y", true) }));
  const radius = (directions.length > 1 ? 8 : 22) * ratio, taken = marks.map(({ x, y }) => [x - radius, x + radius, y]);
  for (const { name, x, y } of marks) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.stroke();
    const width = pen.measureText(name).width, gap = radius + 3 * ratio;
    const isFree = left => left >= plot.bbox.left && left + width <= plot.bbox.left + plot.bbox.width
      && taken.every(([from, to, level]) => to < left || from > left + width || Math.abs(level - y) > 11 * ratio);
    const left = [x + gap, x - gap - width].find(isFree);
    if (named && left !== undefined) {
      pen.fillText(name, left, y);
      taken.push([left, left + width, y]);
    }
  }
}

/** Zooms every panel to the square around the selection. */
function zoomTogether(plots, source) {
  const { left, top, width, height } = source.select, half = Math.max(width, height) / 2;
  if (half < 4) return;
  const [x, y] = [left + width / 2, top + height / 2];
  const across = { min: source.posToVal(x - half, "x"), max: source.posToVal(x + half, "x") };
  const up = { min: source.posToVal(y + half, "y"), max: source.posToVal(y - half, "y") };
  source.setSelect({ width: 0, height: 0 }, false);
  showTogether(plots, across, up, true);
}

function showTogether(plots, across, up, zoomedIn) {
  for (const plot of plots) {
    plot.zoomedIn = zoomedIn;
    plot.batch(() => {
      plot.setScale("x", across);
      plot.setScale("y", up);
    });
  }
}

function showField({ panels, directions }) {
  if (!panels.length) return;
  const section = reveal("field"), { size, cell } = panels[0];
  const [unit, unitName] = unitFor(size * cell / 3, ANGLES);
  const range = [-size / 2 - 0.5, size / 2 - 0.5].map(pixel => pixel * cell / unit);
  const peak = extremes(panels.map(panel => panel.peak))[1], noise = noiseOf(panels);
  const marks = element("input", { type: "checkbox", checked: true });
  const contrast = element("input", { type: "range", min: -2.5, max: 0.5, step: 0.1, value: 0 });
  section.append(element("div", { className: "controls" },
    element("label", {}, marks, "Mark directions"), element("label", {}, "Show fainter", contrast),
    element("label", {}, `${withUnit(cell, ANGLES, 2)} pixels, from baselines up to ${withUnit(0.5 / cell, WAVELENGTHS, 2)}`)));
  const board = new Board(section, panels.length === 3 || panels.length > 4 ? 3 : 2), bar = element("div");
  section.append(bar);
  const values = panels.map(panel => unpack(panel.pixels));
  let canvases;
  const paint = () => {
    const floor = noise / 10 ** contrast.value, level = stretch(floor, peak, 120);
    canvases = values.map(pixels => raster(pixels, size, GLOW, level));
    bar.replaceChildren(colourBar(GLOW, level, scaleTicks(level, floor, peak), "Brightness (Jy/beam)"));
  };
  paint();
  panels.forEach((panel, index) => {
    const pixel = offset => Math.round(offset * unit / cell + size / 2);
    const [plot] = board.map({
      title: panel.title,
      remark: `peak ${rounded(panel.peak)}, rms ${rounded(panel.noise, 2)} Jy/beam`,
      x: { label: `Offset east (${unitName})`, range, format: value => rounded(-value, 5) },
      y: { label: `Offset north (${unitName})`, range },
      canvas: () => canvases[index],
      smooth: true,
      describe: (x, y) => `${rounded(-x)}, ${rounded(y)}: ${rounded(values[index][pixel(y) * size + pixel(x)])} Jy/beam`,
      overlay: (plot, pen) => marks.checked && markDirections(plot, pen, directions, unit),
      zoomed: plot => zoomTogether(board.plots, plot),
    });
    const all = { min: range[0], max: range[1] };
    plot.over.addEventListener("dblclick", () => showTogether(board.plots, all, all, false));
  });
  marks.onchange = contrast.oninput = () => {
    paint();
    board.plots.forEach(plot => plot.redraw(false));
  };
}

function showCutouts({ panels, directions }, pick) {
  const shown = directions.filter(direction => direction.cutouts.length);
  if (!shown.length) return;
  const section = reveal("cutouts");
  const order = `Left to right: ${panels.map(panel => panel.title).join(" · ")}. `;
  const some = shown.length < directions.length ? `These are the brightest ${shown.length} of ${directions.length}. ` : "";
  section.querySelector(".note").prepend(order + some);
  const stamps = shown.map(({ name, cutouts }) => {
    const level = stretch(noiseOf(cutouts), extremes(cutouts.map(cutout => cutout.peak))[1]);
    const figures = cutouts.map((cutout, index) => element("figure", { title: panels[index].title },
      raster(unpack(cutout.pixels), cutout.size, GLOW, level), element("span", {}, rounded(cutout.extreme, 2))));
    const width = withUnit(cutouts[0].size * cutouts[0].cell, ANGLES, 2);
    return element("button", { className: "stamp", onclick: () => pick(name) },
      element("div", {}, element("b", {}, name), element("i", {}, width)), element("div", {}, ...figures));
  });
  const side = shown.length > 12 ? 78 : shown.length > 3 ? 90 : 170;
  section.append(element("div", { className: "stamps", style: `--width: ${side * panels.length}px` }, ...stamps));
}
