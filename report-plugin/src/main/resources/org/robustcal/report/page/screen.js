// The ionospheric screen over the field, for the station and time that the reader picks.

function screenSummary({ diffractive_km: scale, height_km: height, slope }) {
  return [
    Number.isFinite(scale) && `The diffractive scale is ${rounded(scale, 2)} km at 150 MHz: over that distance, phases differ by a radian.`,
    Number.isFinite(height) && `The layer is ${rounded(height, 2)} km up, and its structure function has the slope ${rounded(slope)}.`,
  ].filter(Boolean).join(" ");
}

/** The square that the points fill, and for each of its pixels the nearest of them. East is to the left. */
function screenGrid(points, side, unit) {
  const places = points.map(({ cosines: [l, m] }) => [-l / unit, m / unit]);
  const [x, y] = [0, 1].map(axis => {
    const [low, high] = extremes(places.map(place => place[axis])), margin = (high - low) / (side - 1) / 2;
    return [low - margin, high + margin];
  });
  const nearest = (across, up) => {
    const distances = places.map(place => Math.hypot(place[0] - across, place[1] - up));
    return distances.indexOf(Math.min(...distances));
  };
  const middle = ([low, high], pixel) => low + (pixel + 0.5) * (high - low) / side;
  return { x, y, nearest, pixels: count(side * side).map(pixel => nearest(middle(x, pixel % side), middle(y, Math.floor(pixel / side)))) };
}

function showScreen(section, { antennas, points, solved, side, tec, facts }, date, suffix) {
  const quantity = { ...tec, values: unpack(tec.values) }, { times } = tec;
  const [unit, unitName] = unitFor(extremes(points.map(point => Math.abs(point.cosines[0])))[1] / 1.5, ANGLES);
  const grid = screenGrid(points, side, unit), controls = element("div", { className: "controls" });
  section.append(element("p", {}, screenSummary(facts)), controls);
  const usable = count(antennas.length).filter(index => termValues(quantity, antennas.length, 0, index, -1).some(Number.isFinite));
  const antenna = menu(controls, `screen-antenna${suffix}`, "Antenna", antennas, usable.at(-1), draw);
  const reference = menu(controls, `screen-reference${suffix}`, "Relative to", antennas, usable[0], draw);
  const slider = element("input", { id: `screen-time${suffix}`, type: "range", min: 0, max: times.length - 1, value: 0 }), clock = element("span");
  controls.append(element("label", {}, "Time", slider, clock));
  const board = new Board(section, 2);

  function draw() {
    const series = count(points.length).map(point => termValues(quantity, antennas.length, point, +antenna.value, +reference.value));
    const means = count(times.length).map(time => series.reduce((sum, values) => sum + values[time], 0) / series.length);
    const frames = means.map((mean, time) => series.map(values => values[time] - mean));
    const top = Number((extremes(frames.flat().map(Math.abs))[1] || 1).toPrecision(2)), level = value => (value / top + 1) / 2;
    const spreads = frames.map(frame => Math.hypot(...frame) / Math.sqrt(frame.length));
    const remark = `${antennas[antenna.value]} less ${antennas[reference.value]}`;
    board.refill(() => {
      const [plot] = board.map({
        title: "TEC, less its mean over the field", remark, smooth: true,
        x: { label: `Offset east (${unitName})`, range: grid.x, format: value => rounded(-value, 5) },
        y: { label: `Offset north (${unitName})`, range: grid.y },
        canvas: () => raster(grid.pixels.map(point => frames[slider.value][point]), side, SIGNED, level),
        describe: (x, y) => `${rounded(-x)}, ${rounded(y)}: ${rounded(frames[slider.value][grid.nearest(x, y)])} mTECU`,
        overlay: (plot, pen) => markDirections(plot, pen, solved, unit, INK, "#fff"),
      });
      plot.root.after(colourBar(SIGNED, level, [-top, -top / 2, 0, top / 2, top], "TEC (mTECU)"));
      board.chart({ title: "Its spread over the field", remark, x: timeAxis(date), y: { label: "rms (mTECU)", range: fromZero(spreads) }, at: times, series: [{ colour: BLUE, values: spreads }], height: 300 });
      slider.oninput = () => {
        clock.textContent = timeOfDay(times[slider.value]);
        plot.redraw(false);
      };
    });
    clock.textContent = timeOfDay(times[slider.value]);
  }
  draw();
}

function showScreens({ screens, date }) {
  screens.forEach((screen, index) => {
    const section = reveal("screen");
    if (screens.length > 1) section.append(element("h3", {}, screen.name));
    if (screen.refusal) section.append(element("p", { className: "absent" }, screen.refusal));
    else showScreen(section, screen, date, index || "");
  });
}
