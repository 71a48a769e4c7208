// Each term of a chain in its own unit, for the direction and antenna that the reader picks.

/** One antenna's values. Only differences between antennas show in the data, so all but amplitudes have a reference. */
function termValues(quantity, antennas, direction, antenna, reference) {
  const length = quantity.times.length, start = index => ((quantity.shared ? 0 : direction) * antennas + index) * length;
  return count(length).map(time => {
    const value = quantity.values[start(antenna) + time];
    if (quantity.kind === "amplitude" || reference < 0) return value;
    const difference = value - quantity.values[start(reference) + time];
    return quantity.kind === "phase" ? difference - 360 * Math.round(difference / 360) : difference;
  });
}

function drawTerm(board, { antennas, directions }, quantity, date, direction, antenna, reference, pick) {
  const rows = antennas.map((_, index) => termValues(quantity, antennas.length, direction, index, reference));
  const { term, label, kind, times, frequency, step } = quantity, title = `${term}: ${label.replace(/ \(.*/, "")}`;
  const where = [quantity.shared ? "all directions" : directions[direction], frequency && withUnit(frequency, HERTZ, 5), step > 1 && `one interval in ${step}`].filter(Boolean);
  const y = kind === "phase" ? PHASE_AXIS : { label, range: kind === "amplitude" ? fromZero(rows[antenna]) : padded(extremes([0, ...rows[antenna]])) };
  const shaded = count(times.length).filter(time => Number.isNaN(rows[antenna][time]));
  board.chart({ title, remark: [antennas[antenna], ...where].join(", "), x: timeAxis(date), y, at: times, series: [{ colour: BLUE, values: rows[antenna] }], shaded, height: 260 });
  const values = rows.flat(), sizes = Float32Array.from(values, Math.abs).filter(Number.isFinite).sort();
  const top = kind === "phase" ? 180 : Number((sizes[Math.floor(0.99 * sizes.length)] || 1).toPrecision(2));
  const [colours, low] = kind === "amplitude" ? [GLOW, 0] : [kind === "phase" ? CYCLE : SIGNED, -top];
  antennaMap(board, { title: `${title} of every antenna`, remark: where.join(", "), label, times, antennas, values, colours, low, high: top, pick });
}

function showTerms({ solves, gains: cubes, date }) {
  cubes.forEach((cube, index) => {
    if (!cube.terms.length) return;
    const section = reveal("terms"), controls = element("div", { className: "controls" }), suffix = index || "";
    const quantities = cube.terms.map(quantity => ({ ...quantity, values: unpack(quantity.values) })), { antennas, directions } = cube;
    if (cubes.length > 1) section.append(element("h3", {}, solves[index].name));
    section.append(controls);
    const board = new Board(section, 2), series = antenna => termValues(quantities[0], antennas.length, 0, antenna, -1);
    const solved = count(antennas.length).filter(antenna => series(antenna).some(Number.isFinite));
    const direction = menu(controls, `term-direction${suffix}`, "Direction", directions, 0, draw);
    const antenna = menu(controls, `term-antenna${suffix}`, "Antenna", antennas, solved.at(-1), draw);
    const reference = menu(controls, `term-reference${suffix}`, "Relative to", ["nothing", ...antennas], (solved[0] ?? -1) + 1, draw);
    const pick = name => {
      antenna.selectedIndex = antennas.indexOf(name);
      draw();
    };
    function draw() {
      board.refill(() => quantities.forEach(quantity => drawTerm(board, cube, quantity, date, +direction.value, +antenna.value, reference.value - 1, pick)));
    }
    draw();
  });
}
