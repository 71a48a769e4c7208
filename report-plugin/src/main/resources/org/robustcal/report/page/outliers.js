// Where the down-weighted samples are: by antenna, baseline, time and channel.

const MEASURES = [
  { key: "downweighted", name: "Down-weighted samples", label: "Down-weighted (%)", least: 1 },
  { key: "outliers", name: "Outliers", label: "Outliers (%)", least: 1 },
  { key: "level", name: "Size of the residuals", label: "Residual (over the usual)", least: 1.5 },
  { key: "flagged", name: "Flagged samples", label: "Flagged (%)", least: 1 },
];

/** The indices of the antennas that have rows. */
function present(census) {
  const flagged = unpack(census.antennas.flagged);
  return count(flagged.length).filter(antenna => !Number.isNaN(flagged[antenna]));
}

function drawBaselines(board, title, census, measure, top) {
  const { names } = census.antennas, { pooled } = census.baselines, pairs = unpack(census.baselines[measure.key]);
  const bins = [...new Set(present(census).map(antenna => Math.floor(antenna / pooled)))];
  const values = bins.flatMap(row => bins.map(column => {
    const high = Math.max(row, column);
    return pairs[high * (high + 1) / 2 + Math.min(row, column)];
  }));
  const labels = bins.map(bin => names[bin * pooled]), level = value => value / top;
  const canvas = raster(values, bins.length, DEPTH, level), axis = nameAxis(pooled > 1 ? `Antennas, ${pooled} at a time` : "Antenna", labels);
  const [, figure] = board.map({
    title, x: axis, y: axis, canvas: () => canvas, backdrop: "#fff", height: bins.length > 16 ? 380 : 260,
    describe: (x, y) => `${axis.format(x)}–${axis.format(y)}: ${rounded(values[Math.round(y) * bins.length + Math.round(x)])}`,
  });
  figure.append(colourBar(DEPTH, level, [0, top / 2, top], measure.label));
}

function drawOutliers(board, solves, measure, date) {
  const valuesOf = (solve, group) => Array.from(unpack(solve.census[group][measure.key]));
  const axisFor = group => ({ label: measure.label, range: fromZero(solves.flatMap(solve => valuesOf(solve, group)), measure.least) });
  const marked = (values, isBad, style) => [false, true].map(bad =>
    ({ values: values.map((value, index) => isBad(index) === bad ? value : null), colour: bad ? ORANGE : BLUE, style }));
  const byTime = solve => board.chart({
    title: titled(solves, solve, "By time"), x: timeAxis(date), y: axisFor("times"), at: solve.census.times.at,
    series: [{ values: valuesOf(solve, "times"), colour: BLUE }],
  });
  const byChannel = solve => board.chart({
    title: titled(solves, solve, "By channel"), x: frequencyAxis(solve.census.channels.at), y: axisFor("channels"),
    at: solve.census.channels.at, series: marked(valuesOf(solve, "channels"), index => solve.badChannels.includes(index), "dots"),
  });
  const byAntenna = solve => {
    const antennas = present(solve.census), all = valuesOf(solve, "antennas"), names = antennas.map(index => solve.census.antennas.names[index]);
    board.chart({
      title: titled(solves, solve, "By antenna"), x: nameAxis("Antenna", names), y: axisFor("antennas"), at: count(names.length),
      series: marked(antennas.map(index => all[index]), index => solve.badAntennas.includes(names[index]), "bars"),
      height: solves.length === 1 && names.length > 16 ? 380 : 260,
    });
  };
  const top = Number(axisFor("baselines").range[1].toPrecision(2));
  const byBaseline = solve => drawBaselines(board, titled(solves, solve, "By baseline"), solve.census, measure, Math.min(top, measure.key === "level" ? top : 100));
  for (const draw of [byAntenna, byBaseline, byTime, byChannel]) solves.forEach(draw);
}

function showOutliers({ solves, date }) {
  const counted = solves.filter(solve => solve.census);
  if (!counted.length) return;
  const section = reveal("outliers"), controls = element("div", { className: "controls" });
  section.append(controls);
  const board = new Board(section, columnsFor(counted));
  const draw = () => board.refill(() => drawOutliers(board, counted, MEASURES[measure.value], date));
  const measure = menu(controls, "measure", "Show", MEASURES.map(one => one.name), firstMeasure(counted), draw);
  draw();
}

/** The first measure that shows something in each solve, and that shows what the verdict names. */
function firstMeasure(solves) {
  const telling = ({ key }) => solves.every(({ census, badAntennas, badChannels }) => {
    const [antennas, channels] = [census.antennas, census.channels].map(group => unpack(group[key]));
    const isHigh = (values, index) => values[index] > 1.5 * values.filter(Number.isFinite).sort()[values.filter(Number.isFinite).length - 1 >> 1];
    return extremes(antennas)[1] > 0.05
      && badChannels.every(index => isHigh(channels, index))
      && badAntennas.every(name => isHigh(antennas, census.antennas.names.indexOf(name)));
  });
  const found = MEASURES.slice(0, 3).findIndex(telling);
  return found < 0 ? 1 : found;
}
