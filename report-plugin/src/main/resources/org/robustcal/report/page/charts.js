// Charts and maps, on uPlot. An axis is {label, format} with any of: range, names, steps, scale.

const FONT = "12px system-ui, Helvetica, Arial, sans-serif";
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 864000, 8640000];
const WHOLE_STEPS = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500, 1000, 5000];

function timeAxis(date) {
  return { label: `Time (UTC, from ${date})`, steps: CLOCK_STEPS, least: 60, format: (value, step = 0) => timeOfDay(value, step < 60) };
}

function frequencyAxis(frequencies) {
  const [size, name] = unitFor(extremes(frequencies)[0], HERTZ);
  return { label: `Frequency (${name})`, least: 1e6, format: value => rounded(value / size, 7) };
}

function nameAxis(label, names) {
  const shortened = name => name.length > 12 ? name.slice(0, 11) + "…" : name;
  return { label, names: names.map(shortened), range: [-0.5, names.length - 0.5], steps: WHOLE_STEPS, format: value => names[Math.round(value)] ?? "" };
}

function padded([low, high], least = Math.abs(high) / 5 || 1) {
  const margin = high > low ? (high - low) / 25 : least / 2;
  return [low - margin, high + margin];
}

function axisOptions(axis, upright) {
  const format = axis.format ?? (value => rounded(value, 5));
  const words = (value, step) => value == null ? "" : axis.names ? axis.names[value] ?? "" : format(value, step);
  const options = {
    label: axis.label, font: FONT, labelFont: FONT, stroke: SOFT, labelSize: 18, gap: 3,
    size: upright ? 44 : 26, space: upright ? 32 : 72,
    grid: { stroke: "#eef0f3", width: 1 }, ticks: { stroke: "#b8c0cb", width: 1, size: 4 },
    values: (_, ticks, index, space, step) => ticks.map(value => words(value, step)),
  };
  if (axis.steps) options.incrs = axis.steps;
  if (axis.ticks) Object.assign(options, { splits: () => axis.ticks, filter: (_, ticks) => ticks });
  if (axis.names) {
    const length = 12 + 7.5 * extremes(axis.names.map(name => name.length))[1];
    if (upright) Object.assign(options, { size: Math.max(44, length), space: 15 });
    else if (length * axis.names.length < 380) options.space = 12;
    else Object.assign(options, { rotate: -90, size: length, space: 10.5, font: FONT.replace("12", "10.5") });
    options.grid.show = false;
  }
  return options;
}

/** A grid of figures that is emptied and refilled whenever the reader chooses something else. */
class Board {
  constructor(section, columns) {
    this.node = element("div", { className: "grid", style: `--columns: ${columns}` });
    this.plots = [];
    section.append(this.node);
    new ResizeObserver(() => requestAnimationFrame(() => this.plots.forEach(plot => plot.fit()))).observe(this.node);
  }

  /** Holds the height meanwhile, or the page would jump. */
  refill(fill) {
    this.node.style.minHeight = `${this.node.offsetHeight}px`;
    this.plots.splice(0).forEach(plot => plot.destroy());
    this.node.replaceChildren();
    fill();
    requestAnimationFrame(() => this.node.style.minHeight = "");
  }

  figure(title, remark = "") {
    const readout = element("span", {}, remark), figure = element("figure", {}, element("figcaption", {}, title, readout));
    this.node.append(figure);
    return [figure, text => readout.textContent = text ?? remark];
  }

  absent(title, reason) {
    this.figure(title)[0].append(element("p", { className: "absent" }, reason));
  }

  mount(figure, options, data, heightFor) {
    const size = () => ({ width: figure.clientWidth, height: heightFor(figure.clientWidth) });
    const plot = new uPlot({ ...options, ...size(), padding: [8, 20, 0, 0] }, data, figure);
    plot.fit = () => plot.width === figure.clientWidth || plot.setSize(size());
    this.plots.push(plot);
    return plot;
  }

  /** A series is {label, values, colour, style}; the style is "dots", "bars" or "line". `shaded` lists indices of x. */
  chart({ title, remark, x, y, at, series, shaded = [], height = 230 }) {
    const [figure, say] = this.figure(title, remark);
    const order = count(at.length).sort((one, other) => at[one] - at[other]);
    const data = [at, ...series.map(one => one.values)].map(values => order.map(index => orNull(values[index])));
    const across = x.range ?? padded(extremes(at), x.least);
    const whole = (low, high) => low == null || at.length === 1 || low <= data[0][0] && high >= data[0].at(-1);
    const describe = plot => {
      const index = plot.cursor.idx;
      if (index == null) return say();
      const values = data.slice(1).map(values => values[index]).filter(value => value != null);
      say(`${(x.format ?? rounded)(data[0][index])}: ${values.map(value => rounded(value)).join(", ") || "none"}`);
    };
    this.mount(figure, {
      scales: {
        x: { time: false, ...x.scale, range: (_, low, high) => whole(low, high) ? across : [low, high] },
        y: { ...y.scale, range: () => y.range },
      },
      axes: [axisOptions(x, false), axisOptions(y, true)],
      series: [{}, ...series.map(one => seriesOptions(one, at.length))],
      legend: { live: false, show: series.filter(one => one.label).length > 1, markers: { fill: (_, index) => series[index - 1].colour, width: 0 } },
      cursor: { y: false },
      hooks: { setCursor: [describe], drawAxes: [plot => shade(plot, at, shaded)] },
    }, data, () => height);
  }

  /** Shows `canvas` over the axes' ranges. `describe` and `picked` take a place in the axes' units. */
  map({ title, remark, x, y, canvas, smooth = false, backdrop, height, describe, overlay, picked, zoomed }) {
    const [figure, say] = this.figure(title, remark);
    figure.className = "map";
    const place = plot => [plot.posToVal(plot.cursor.left, "x"), plot.posToVal(plot.cursor.top, "y")];
    const draw = plot => clipped(plot, pen => {
      const [left, right] = x.range.map(value => plot.valToPos(value, "x", true));
      const [bottom, top] = y.range.map(value => plot.valToPos(value, "y", true));
      pen.fillStyle = backdrop ?? hatching(pen);
      pen.fillRect(left, top, right - left, bottom - top);
      pen.imageSmoothingEnabled = smooth;
      pen.imageSmoothingQuality = "high";
      pen.drawImage(canvas(), left, top, right - left, bottom - top);
      overlay?.(plot, pen);
    });
    const axes = [axisOptions(x, false), axisOptions(y, true)];
    const square = width => width - 20 - axes[1].size + axes[0].size + 8;
    const plot = this.mount(figure, {
      scales: { x: { time: false, range: (_, low, high) => [low, high] }, y: { range: (_, low, high) => [low, high] } },
      axes,
      series: [{}, { paths: () => null, points: { show: false } }],
      legend: { show: false },
      cursor: { points: { show: false }, drag: { x: false, y: false, setScale: false, ...zoomed && { x: true, y: true } } },
      hooks: {
        draw: [draw],
        setCursor: [plot => say(plot.cursor.left >= 0 ? describe(...place(plot)) : undefined)],
        setSelect: zoomed ? [zoomed] : [],
      },
    }, [x.range, y.range], width => height ?? square(width));
    if (picked) plot.over.addEventListener("click", () => picked(...place(plot)));
    return [plot, figure];
  }
}

function seriesOptions({ label, colour, style = "dots", dash, size }, length) {
  const common = { label, stroke: colour, points: { show: false } };
  if (style === "line") return { ...common, width: 2, dash };
  if (style === "bars") return { ...common, width: 0, fill: colour, paths: uPlot.paths.bars({ size: [0.8, 48, 1] }) };
  return { ...common, paths: () => null, points: { show: true, size: size ?? (length > 100 ? 3.5 : 6), width: 0, fill: colour } };
}

function clipped(plot, draw) {
  const pen = plot.ctx, { left, top, width, height } = plot.bbox;
  pen.save();
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  draw(pen);
  pen.restore();
}

function hatching(pen) {
  const stripes = count(36).map(index => (index + Math.floor(index / 6)) % 6 < 2 ? 1 : 0);
  return pen.createPattern(raster(stripes, 6, palette(0xffffff, 0x8b95a3), value => value), "repeat");
}

function shade(plot, at, indices) {
  const gaps = at.slice(1).map((value, index) => Math.abs(value - at[index])).sort((one, other) => one - other);
  const half = (gaps[gaps.length >> 1] ?? plot.scales.x.max - plot.scales.x.min) / 2;
  clipped(plot, pen => {
    pen.fillStyle = hatching(pen);
    for (const index of indices) {
      const [left, right] = [-half, half].map(offset => plot.valToPos(at[index] + offset, "x", true));
      pen.fillRect(left, plot.bbox.top, Math.max(2, right - left + 1), plot.bbox.height);
    }
  });
}

/** Solves go side by side; a lone one has its charts in two columns. */
const columnsFor = solves => solves.length === 3 ? 3 : 2;
const titled = (solves, solve, title) => solves.length > 1 ? `${title}: ${solve.name}` : title;
const fromZero = (values, least = 0) => [0, 1.08 * Math.max(least, extremes(values)[1]) || 1];
