// The residuals' histogram, the solver's record, and the flux check.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function powerOfTen(value) {
  const power = Math.round(Math.log10(value));
  return power === 0 ? "1" : `10${power < 0 ? "⁻" : ""}${[...String(Math.abs(power))].map(digit => SUPERSCRIPTS[digit]).join("")}`;
}

function showResiduals({ solves }) {
  const counted = solves.filter(solve => solve.census);
  if (!counted.length) return;
  const board = new Board(reveal("residuals"), solves.length === 1 ? 1 : columnsFor(solves));
  const histograms = counted.map(solve => solve.census.histogram);
  const reach = extremes(histograms.flatMap(histogram => histogram.at))[1] * 1.05;
  const [least, most] = extremes(histograms.flatMap(histogram => histogram.density.filter(density => density > 0)));
  const [lowest, highest] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const wide = reach > 12, sizes = wide ? [1, 3, 10, 30, 100, 300, 1000].filter(size => size < reach) : null;
  const x = {
    label: "Residual (σ, from the median)", range: [-reach, reach],
    ...wide && { scale: { distr: 4, asinh: 3 }, ticks: [...sizes.map(size => -size).reverse(), 0, ...sizes] },
  };
  const y = {
    label: "Probability density (per σ)", scale: { distr: 3 }, range: [10 ** lowest, 10 ** highest], format: powerOfTen,
    ticks: count(highest - lowest + 1).map(step => 10 ** (lowest + step)),
  };
  counted.forEach((solve, index) => {
    const { at, density, gaussian, student } = histograms[index];
    const visible = values => values.map(value => value > 10 ** (lowest - 3) ? value : null);
    const nu = student.nu > 100 ? "over 100" : `= ${rounded(student.nu, 2)}`;
    board.chart({
      title: titled(solves, solve, "Histogram"), x, y, at, height: 300,
      series: [
        { label: `Student's t, ν ${nu}`, values: visible(student.density), colour: BLUE, style: "line" },
        { label: `Gaussian, rms ${rounded(gaussian.sigma)} σ`, values: visible(gaussian.density), colour: ORANGE, style: "line", dash: [7, 5] },
        { label: "Residuals", values: visible(density), colour: INK, size: 5 },
      ],
    });
  });
}

function showSolver({ solves, gains, date }) {
  const logged = solves.filter(solve => solve.log.points.length);
  if (!logged.length) return;
  const board = new Board(reveal("solver"), columnsFor(logged)), everyPoint = logged.flatMap(solve => solve.log.points);
  const overTime = (title, key, y, seriesOf = points => [{ values: points.map(point => point[key]), colour: BLUE }]) => {
    for (const solve of logged) {
      const points = solve.log.points, heading = titled(logged, solve, title);
      if (points.every(point => point[key] == null)) {
        board.absent(heading, key === "nu" ? "This solver takes the noise to be Gaussian: ν is infinite." : "Not recorded.");
      } else {
        const range = fromZero(everyPoint.map(point => point[key]), y.least);
        board.chart({ title: heading, x: timeAxis(date), y: { ...y, range }, at: points.map(point => point.time), series: seriesOf(points), height: 190 });
      }
    }
  };
  overTime("Degrees of freedom", "nu", { label: "ν", least: 30 });
  overTime("Noise scale", "sigma", { label: "σ (Jy √weight)" });
  overTime("Convergence", "sweeps", { label: "Sweeps", steps: WHOLE_STEPS }, points => [
    { label: "converged", values: points.map(point => point.converged ? point.sweeps : null), colour: BLUE },
    { label: "not converged", values: points.map(point => point.converged ? null : point.sweeps), colour: ORANGE, size: 7 },
  ]);
  for (const [key, words, units] of [["seconds", "time", [[7200, "h", 3600], [120, "min", 60], [1, "s", 1]]], ["hertz", "frequency", [[1e6, "MHz", 1e6], [1, "kHz", 1e3]]]]) {
    const scales = logged.flatMap(solve => solve.log[key]).filter(Boolean);
    if (!scales.length && key === "hertz") continue;
    const [, unitName, unit] = unitFor(extremes(scales)[0], units);
    for (const solve of logged) {
      const title = titled(logged, solve, `Smoothing scale in ${words}`), values = solve.log[key].map(scale => scale / unit || null);
      if (!values.some(Boolean)) {
        board.absent(title, `The gains were not smoothed in ${words}.`);
        continue;
      }
      board.chart({
        title, x: nameAxis("Direction", gains[solves.indexOf(solve)].directions), at: count(values.length),
        y: { label: `Scale (${unitName})`, range: fromZero(scales.map(scale => scale / unit)) },
        series: [{ values, colour: BLUE, style: "bars" }], height: 215,
      });
    }
  }
}

function showFlux({ solves }) {
  const checked = solves.filter(solve => solve.flux?.length);
  if (!checked.length) return;
  const board = new Board(reveal("flux"), checked.length === 1 ? 1 : columnsFor(checked));
  const [low, high] = extremes(checked.flatMap(solve => solve.flux.map(bin => bin.survived_percent)));
  for (const solve of checked) {
    const [unit, unitName] = unitFor(solve.flux.at(-1).max_wavelengths / 10, WAVELENGTHS);
    const names = solve.flux.map(bin => `${rounded(bin.min_wavelengths / unit, 2)}–${rounded(bin.max_wavelengths / unit, 2)}`);
    board.chart({
      title: titled(checked, solve, "Flux that survived"), remark: `${rounded(solve.survived)}% overall`,
      x: { ...nameAxis(`Baseline length (${unitName})`, names), names: null }, at: count(names.length),
      y: { label: "Survived (%)", range: padded([Math.min(90, low), Math.max(100, high)]) },
      series: [
        { values: solve.flux.map(bin => bin.survived_percent), colour: BLUE, style: "line" },
        { values: solve.flux.map(bin => bin.survived_percent), colour: BLUE, size: 8 },
      ],
    });
  }
}
