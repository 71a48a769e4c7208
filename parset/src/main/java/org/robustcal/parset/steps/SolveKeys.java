package org.robustcal.parset.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.prepare.PrepareMappings;

/** The keys of the solve itself, with DP3's defaults, and of the file that it leaves. */
record SolveKeys(String name, StepKeys keys, MappedPipeline pipeline, boolean ddecal) {
    private static final String PARTS = "solutions_per_direction";
    private static final List<Map.Entry<String, String>> UV_LIMITS = List.of(
            Map.entry("uvlambdamin", "uv-min"),
            Map.entry("uvlambdamax", "uv-max"),
            Map.entry("uvmmin", "uv-min-metres"),
            Map.entry("uvmmax", "uv-max-metres"));

    /** Adds the solve, which alone sees the flags of its own selections. */
    void add(String set) {
        int start = pipeline.mark();
        String modeKey = !ddecal && keys.text("caltype").isPresent() ? "caltype" : "mode";
        SolverMode mode = SolverMode.of(keys, modeKey);
        int samples = keys.count("solint", 1);
        int channels = keys.count("nchan", ddecal ? 1 : 0);
        MappedStep step = mode.onto(pipeline.step(name, "calibrate"), keys, modeKey);
        step = keys.set(step, "interval", String.valueOf(samples), "solint");
        step = keys.set(step, "channels", String.valueOf(mode.spansBand() ? 0 : channels), "nchan");
        step = step.with("even-channels", ddecal && channels > 1 && !mode.spansBand());
        List<Integer> parts = parts(samples);
        step = keys.set(step, "intervals", intervals(samples, parts), PARTS);
        pipeline.add(start(constraints(selections(step))));
        pipeline.returnTo(start);
        int most = parts.stream().reduce(1, Math::max);
        write(set, mode, parts.stream().allMatch(count -> most % count == 0) ? samples / most : 1);
    }

    /** The solver has the usual limits itself; for the rest, the data are flagged before it. */
    private MappedStep selections(MappedStep solve) {
        MappedStep step = solve;
        for (Map.Entry<String, String> limit : UV_LIMITS) {
            step = positive(step, limit.getValue(), limit.getKey());
        }
        boolean others =
                keys.unread().stream().anyMatch(key -> key.matches("(uv|[uvw])(m|lambda)(min|max|range)|phasecenter"));
        MappedStep cuts = PrepareMappings.uvwFlags(pipeline.step(name, "flag-uvw"), keys);
        if (others && !cuts.options().isEmpty()) {
            pipeline.add(cuts);
            step = solve;
        }
        MappedStep baselines = PrepareMappings.baselineFlags(pipeline.step(name, "flag"), keys);
        if (!baselines.options().isEmpty()) {
            pipeline.add(baselines);
        }
        return positive(step, "min-visibilities", "minvisratio");
    }

    private MappedStep constraints(MappedStep solve) {
        String groups = keys.parsed(
                        "antennaconstraint",
                        value -> ParsetText.items(value).stream()
                                .map(group -> String.join("+", ParsetText.items(group)))
                                .filter(group -> !group.isEmpty())
                                .collect(Collectors.joining(",")))
                .orElse("");
        MappedStep step = positive(keys.set(solve, "tie", groups, "antennaconstraint"), "tie-radius", "coreconstraint");
        String key = "antenna_averaging_factors";
        return keys.set(
                step, "antenna-intervals", keys.parsed(key, SolveKeys::factors).orElse(""), key);
    }

    private static String factors(String value) {
        List<String> factors = new ArrayList<>();
        for (String item : ParsetText.items(value)) {
            int colon = item.lastIndexOf(':');
            if (colon < 0) {
                throw new IllegalArgumentException("expected antennas and a factor in each item, as [CS*:4, [A,B]:2]");
            }
            for (String pattern : ParsetText.items(item.substring(0, colon).strip())) {
                factors.add(pattern + "=x" + item.substring(colon + 1).strip());
            }
        }
        return String.join(",", factors);
    }

    private MappedStep start(MappedStep solve) {
        String file = "initialsolutions.h5parm";
        String tables = "initialsolutions.soltab";
        return keys.text(file).isEmpty()
                ? solve
                : keys.set(
                        keys.pass(solve, "initial", file),
                        "initial-tables",
                        String.join(",", keys.list(tables)),
                        tables);
    }

    /** How many solutions each of the first directions has in an interval. */
    private List<Integer> parts(int samples) {
        List<Integer> parts = keys.list(PARTS).stream()
                .map(count -> count.matches("\\d{1,9}") ? Integer.parseInt(count) : 0)
                .toList();
        if (parts.stream().anyMatch(count -> count == 0 || samples % count != 0 || (samples == 0 && count > 1))) {
            keys.refuse(PARTS, "expected whole numbers that divide solint");
            return List.of();
        }
        return parts;
    }

    /** DP3 divides the interval for a direction, where the solver takes the direction's own length. */
    private static String intervals(int samples, List<Integer> parts) {
        return IntStream.range(0, parts.size())
                .filter(index -> parts.get(index) > 1)
                .mapToObj(index -> "#" + (index + 1) + "=" + samples / parts.get(index))
                .collect(Collectors.joining(","));
    }

    private void write(String set, SolverMode mode, int timeStep) {
        String key = ddecal ? "h5parm" : "parmdb";
        if (keys.text(key).isEmpty()) {
            keys.remark(key, "is not set, so the solutions go to instrument.h5 inside the set");
        }
        String file = keys.text(key).orElse(set + "/instrument.h5");
        MappedStep step = keys.set(pipeline.step(name, "write-solutions"), "output", file, key);
        if (file.toLowerCase(Locale.ROOT).matches("(?s).*\\.(h5|hdf5|h5parm)")) {
            step = step.with("layout", ddecal ? "ddecal" : "gaincal")
                    .with("phases", mode.hasPhases() ? "" : "false")
                    .with("time-step", timeStep > 0 ? String.valueOf(timeStep) : "");
        }
        boolean phases = mode.isTec() && keys.flag("phasereference").orElse(true);
        boolean rotations = mode.mode().equals("rotation+diagonal") && keys.isOn("rotationreference");
        pipeline.add(step.with("reference", phases || rotations ? "*" : "").with("reference-rotation", rotations));
    }

    private MappedStep positive(MappedStep step, String option, String key) {
        return keys.isPositive(key) ? keys.pass(step, option, key) : step;
    }
}
