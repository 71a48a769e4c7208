// Gains against time and frequency, for the direction and antenna that the reader picks.

const ENTRY_COLOURS = [BLUE, ORANGE, SKY, PINK];
const PHASE_AXIS = { label: "Phase (deg)", range: [-190, 190], ticks: [-180, -90, 0, 90, 180] };

/** One solve's gains, addressed by the names of a direction and an antenna. */
class Gains {
  constructor(solve, cube) {
    Object.assign(this, cube, { name: solve.name, logAmplitude: unpack(cube.logAmplitude), phase: unpack(cube.phase) });
    this.cells = this.times.length * this.frequencies.length;
    this.solved = this.antennas.filter(antenna => this.directions.some(direction => {
      const start = this.start(direction, antenna, 0);
      return this.phase.subarray(start, start + this.entries.length * this.cells).some(Number.isFinite);
    }));
  }

  start(direction, antenna, entry) {
    const [row, column] = [this.directions.indexOf(direction), this.antennas.indexOf(antenna)];
    return row < 0 || column < 0 ? NaN : ((row * this.antennas.length + column) * this.entries.length + entry) * this.cells;
  }

  amplitudes({ direction, antenna }, entry, cells) {
    const start = this.start(direction, antenna, entry);
    return cells.map(cell => Math.exp(this.logAmplitude[start + cell]));
  }

  /** Where the reference antenna is flagged there is no phase to show. */
  phases({ direction, antenna, reference }, entry, cells) {
    const start = this.start(direction, antenna, entry);
    const zero = this.start(direction, reference, this.entries[entry].column);
    return cells.map(cell => {
      const phase = this.phase[start + cell] - (Number.isNaN(zero) ? 0 : this.phase[zero + cell]);
      return phase - 360 * Math.round(phase / 360);
    });
  }

  /** The cells along time at a frequency, and along frequency at a time. */
  cuts(time, frequency) {
    const blocks = this.frequencies.length, block = nearest(this.frequencies, frequency), interval = nearest(this.times, time);
    return [count(this.times.length).map(index => index * blocks + block), count(blocks).map(index => interval * blocks + index)];
  }
}

function nearest(values, wanted) {
  return values.reduce((best, value, index) => Math.abs(value - wanted) < Math.abs(values[best] - wanted) ? index : best, 0);
}

function drawCut(board, all, choice, { words, remark, axis, places, cells }) {
  const amplitudes = all.map(gains => gains.entries.map((_, entry) => gains.amplitudes(choice, entry, cells(gains))));
  const draw = (quantity, y, valuesOf) => all.forEach((gains, index) => {
    const title = titled(all, gains, `${quantity} against ${words}`);
    if (Number.isNaN(gains.start(choice.direction, choice.antenna, 0))) {
      return board.absent(title, "This solve lacks that direction or antenna.");
    }
    const shaded = count(places(gains).length).filter(place => amplitudes[index].some(values => Number.isNaN(values[place])));
    const series = valuesOf(gains, index).map((values, entry) => ({ label: gains.entries[entry].name, colour: ENTRY_COLOURS[entry], values }));
    board.chart({ title, remark, x: axis, y, at: places(gains), series, shaded, height: 210 });
  });
  draw("Amplitude", { label: "Amplitude (ratio)", range: fromZero(amplitudes.flat(2)) }, (_, index) => amplitudes[index]);
  // The phase of a leakage term is mostly noise, and would bury the rest.
  draw("Phase", PHASE_AXIS, gains => gains.entries.slice(0, 2).map((_, entry) => gains.phases(choice, entry, cells(gains))));
}

/** A row of values against time for each antenna. */
function antennaMap(board, { title, remark, label, times, antennas, values, colours, low, high, pick }) {
  const width = times.length, level = value => (value - low) / (high - low);
  const canvas = raster(values, width, colours, level), row = y => Math.max(0, Math.min(antennas.length - 1, Math.round(y)));
  const format = index => Math.round(index) in times ? timeOfDay(times[Math.round(index)], times.at(-1) - times[0] < 1800) : "";
  const [, figure] = board.map({
    title, remark,
    x: { label: "Solution interval (UTC)", range: [-0.5, width - 0.5], steps: WHOLE_STEPS, format },
    y: nameAxis("Antenna", antennas),
    canvas: () => canvas,
    height: Math.max(170, Math.min(340, 60 + 16 * antennas.length)),
    describe: (x, y) => `${antennas[row(y)]} at ${format(x)}: ${rounded(values[row(y) * width + Math.round(x)])}`,
    picked: (_, y) => pick(antennas[row(y)]),
  });
  figure.append(colourBar(colours, level, count(5).map(step => low + step * (high - low) / 4), label));
}

function drawMaps(board, all, choice, cells, pick) {
  const amplitudes = gains => gains.solved.flatMap(antenna => gains.amplitudes({ ...choice, antenna }, 0, cells(gains)));
  const phases = gains => gains.solved.flatMap(antenna => gains.phases({ ...choice, antenna }, 0, cells(gains)));
  const sorted = Float32Array.from(all.flatMap(amplitudes)).filter(Number.isFinite).sort();
  const top = 2 * sorted[sorted.length >> 1] || 1;
  const draw = (quantity, label, valuesOf, colours, low, high) => all.forEach(gains => {
    const title = titled(all, gains, `${gains.entries.length > 1 ? gains.entries[0].name : "Gain"} ${quantity} of every antenna`);
    if (!gains.solved.length) return board.absent(title, "Every solution is flagged.");
    antennaMap(board, { title, label, times: gains.times, antennas: gains.solved, values: valuesOf(gains), colours, low, high, pick });
  });
  draw("amplitude", "Amplitude (ratio)", amplitudes, GLOW, 0, Number(top.toPrecision(1)));
  draw("phase", "Phase (deg)", phases, CYCLE, -180, 180);
}

/** Returns a function that shows a direction, given its name. */
function showGains({ solves, gains: cubes, date }) {
  if (!solves.length) return () => {};
  const section = reveal("gains"), all = cubes.map((cube, index) => new Gains(solves[index], cube));
  const union = list => [...new Set(all.flatMap(list))], longest = list => all.map(list).sort((one, other) => other.length - one.length)[0];
  const directions = union(gains => gains.directions), antennas = union(gains => gains.antennas), solved = union(gains => gains.solved);
  const times = longest(gains => gains.times), frequencies = longest(gains => gains.frequencies);
  const bad = solves.flatMap(solve => solve.badAntennas);
  const solutionsOf = antenna => all[0].amplitudes({ direction: directions[0], antenna }, 0, count(all[0].cells)).filter(Number.isFinite).length;
  const ranked = solved.filter(name => !bad.includes(name)).map(name => [name, solutionsOf(name)]).sort((one, other) => other[1] - one[1]);
  const [steady, another] = ranked.map(([name]) => name);
  for (const gains of all.filter(gains => gains.omitted.length)) {
    section.querySelector(".note").append(` To keep the page small, ${gains.name} shows only ${gains.omitted.join(" and ")}.`);
  }
  const controls = element("div", { className: "controls" });
  section.append(controls);
  const board = new Board(section, columnsFor(all));
  const direction = menu(controls, "direction", "Direction", directions, 0, draw);
  const antenna = menu(controls, "antenna", "Antenna", antennas, antennas.indexOf(bad[0] ?? another ?? steady), draw);
  const reference = menu(controls, "reference", "Phases relative to", ["nothing", ...solved], solved.indexOf(steady) + 1, draw);
  const spectral = frequencies.length > 1, hertz = frequencies.map(value => withUnit(value, HERTZ, 7));
  const frequency = spectral && menu(controls, "frequency", "Frequency", hertz, frequencies.length >> 1, draw);
  const time = spectral && menu(controls, "time", "Time", times.map(value => timeOfDay(value)), times.length >> 1, draw);

  function draw() {
    const choice = { direction: directions[direction.value], antenna: antennas[antenna.value], reference: solved[reference.value - 1] };
    const cuts = gains => gains.cuts(times[time.value ?? 0], frequencies[frequency.value ?? 0]);
    const remark = `${choice.direction}, ${choice.antenna}`;
    board.refill(() => {
      drawCut(board, all, choice, { words: "time", remark, axis: timeAxis(date), places: gains => gains.times, cells: gains => cuts(gains)[0] });
      if (spectral) {
        drawCut(board, all, choice, { words: "frequency", remark, axis: frequencyAxis(frequencies), places: gains => gains.frequencies, cells: gains => cuts(gains)[1] });
      }
      drawMaps(board, all, choice, gains => cuts(gains)[0], name => choose(antenna, antennas.indexOf(name)));
    });
  }

  function choose(select, index) {
    select.selectedIndex = Math.max(0, index);
    draw();
  }

  draw();
  return name => {
    choose(direction, directions.indexOf(name));
    section.scrollIntoView({ behavior: "smooth" });
  };
}
