// Elements, numbers and colours. Text always goes in as text, never as markup.

// Okabe and Ito's colours, which stay distinct with every kind of colour blindness.
const BLUE = "#0072b2", ORANGE = "#d55e00", GREEN = "#009e73", PINK = "#cc79a7", SKY = "#56b4e9";
const INK = "#1c2430", SOFT = "#5b6675";

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Adds a labelled menu whose values are the names' indices. */
function menu(parent, id, label, names, chosen, changed) {
  const options = names.map((name, value) => element("option", { value }, name));
  const select = element("select", { id, onchange: changed }, ...options);
  select.selectedIndex = Math.max(0, chosen);
  parent.append(element("label", {}, label, select));
  return select;
}

function reveal(id) {
  const section = document.getElementById(id);
  section.hidden = false;
  return section;
}

function unpack({ low, step, codes }) {
  const bytes = atob(codes), values = new Float32Array(bytes.length / 2);
  for (let index = 0; index < values.length; index++) {
    const code = bytes.charCodeAt(2 * index) | bytes.charCodeAt(2 * index + 1) << 8;
    values[index] = code === 0xffff ? NaN : low + code * step;
  }
  return values;
}

const count = length => Array.from({ length }, (_, index) => index);
const orNull = value => Number.isFinite(value) ? value : null;

function extremes(values) {
  let low = Infinity, high = -Infinity;
  for (const value of values) {
    if (Number.isFinite(value)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : [0, 1];
}

function rounded(value, digits = 3) {
  if (!Number.isFinite(value)) return "–";
  const near = Number(value.toPrecision(digits)), size = Math.abs(near);
  return (size && (size < 1e-4 || size >= 1e6) ? near.toExponential() : String(near)).replace(/^-/, "−");
}

function timeOfDay(seconds, withSeconds = true) {
  return new Date(Math.round(seconds) * 1000).toISOString().slice(11, withSeconds ? 19 : 16);
}

/** The largest of the units that the value fills, as [size, name]. */
function unitFor(value, units) {
  return units.find(([size]) => value >= size) ?? units.at(-1);
}

const DEGREE = Math.PI / 180;
const ANGLES = [[DEGREE, "deg"], [DEGREE / 60, "arcmin"], [DEGREE / 3600, "arcsec"], [DEGREE / 3.6e6, "mas"], [DEGREE / 3.6e9, "µas"]];
const HERTZ = [[1e9, "GHz"], [1e6, "MHz"], [1e3, "kHz"]];
const WAVELENGTHS = [[1e9, "Gλ"], [1e6, "Mλ"], [1e3, "kλ"], [1, "λ"]];

function withUnit(value, units, digits = 3) {
  const [size, name] = unitFor(value, units);
  return `${rounded(value / size, digits)} ${name}`;
}

/** 256 opaque pixels that pass evenly through the given colours. */
function palette(...stops) {
  const bytes = new Uint8ClampedArray(1024).fill(255);
  for (let level = 0; level < 256; level++) {
    const place = level / 255 * (stops.length - 1), index = Math.min(stops.length - 2, Math.floor(place));
    for (let part = 0; part < 3; part++) {
      const [from, to] = [stops[index], stops[index + 1]].map(stop => stop >> 16 - 8 * part & 255);
      bytes[4 * level + part] = from + (place - index) * (to - from);
    }
  }
  return new Uint32Array(bytes.buffer);
}

// Lightness rises steadily along the first two; the third ends where it starts, as a phase does; the fourth is pale at zero.
const GLOW = palette(0x03030c, 0x1e1149, 0x50137a, 0x832680, 0xb63778, 0xe65163, 0xfb8761, 0xfec488, 0xfdfcc4);
const DEPTH = palette(0xeef4fa, 0xa9cbe4, 0x5499c8, 0x1a5d9e, 0x0a2250);
const CYCLE = palette(0x2e1a3c, 0x5a4fa8, 0x7ba0c4, 0xe4dde2, 0xc78b6d, 0x962f50, 0x2e1a3c);
const SIGNED = palette(0x08407a, 0x5499c8, 0xf4f4f2, 0xe8935a, 0x8a3500);

/** A canvas of the values, row by row from the bottom. `level` maps a value to the range 0 to 1; NaN stays clear. */
function raster(values, width, colours, level) {
  const height = values.length / width, canvas = element("canvas", { width, height });
  const image = new ImageData(width, height), pixels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const shade = Math.round(255 * Math.max(0, Math.min(1, level(values[y * width + x]))));
      pixels[(height - 1 - y) * width + x] = colours[shade] ?? 0;
    }
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function colourBar(colours, level, ticks, label) {
  const marks = ticks.map(tick => element("span", { style: `left: ${100 * level(tick)}%` }, rounded(tick, 2)));
  return element("div", { className: "scale" },
    raster(count(256), 256, colours, value => value / 255), element("div", { className: "ticks" }, ...marks), label);
}
