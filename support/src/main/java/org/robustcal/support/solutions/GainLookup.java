package org.robustcal.support.solutions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Window;
import org.robustcal.support.NameLists;

/** Solutions by the data's own indices. Each sample takes the cell that holds it, or else the nearest. */
public final class GainLookup {
    private static final int ABSENT = -1;

    private final Observation observation;
    private final Solutions solutions;
    private final Missing missing;
    private final String step;
    private final int[] antennas;
    private final CellLookup cells;
    private final List<String> absent = new ArrayList<>();

    /** What to do with an antenna that has no solutions. */
    public enum Missing {
        ERROR,
        FLAG,
        IDENTITY
    }

    /** For solutions that have every antenna. */
    public GainLookup(Observation observation, Solutions solutions) {
        this(observation, solutions, Missing.FLAG, "");
    }

    private GainLookup(Observation observation, Solutions solutions, Missing missing, String step) {
        this.observation = observation;
        this.solutions = solutions;
        this.missing = missing;
        this.step = step;
        List<String> solved = names(solutions.antennas());
        List<String> observed = names(observation.antennas());
        antennas = new int[observed.size()];
        for (int antenna = 0; antenna < antennas.length; antenna++) {
            String name = observed.get(antenna);
            boolean inPlace = antenna < solved.size() && solved.get(antenna).equals(name);
            antennas[antenna] = inPlace ? antenna : NameLists.indexOf(name, solved);
            if (antennas[antenna] == ABSENT) {
                absent.add(name);
            }
        }
        cells = new CellLookup(observation, solutions.grid());
    }

    /** Follows the step's choice for missing antennas, and warns of what the solutions do not cover. */
    public static GainLookup of(Observation observation, Solutions solutions, Missing missing, StepContext context) {
        GainLookup gains = new GainLookup(observation, solutions, missing, context.name());
        if (gains.absent.size() == gains.antennas.length) {
            throw new InputException(context.name() + ": no antenna of " + observation.name() + " ("
                    + NameLists.list(gains.absent) + ") has solutions; they are for "
                    + NameLists.list(names(solutions.antennas())));
        }
        if (!gains.absent.isEmpty() && gains.missing != Missing.ERROR) {
            context.warn("There are no solutions for " + NameLists.list(gains.absent) + ", so "
                    + (gains.missing == Missing.FLAG ? "their data are flagged." : "their gains are taken as one."));
        }
        gains.warnOfReach(context);
        return gains;
    }

    public Solutions solutions() {
        return solutions;
    }

    public int interval(int time) {
        return cells.interval(time);
    }

    public int block(int band, int channel) {
        return cells.block(band, channel);
    }

    public int cell(int time, int band, int channel) {
        return cells.cell(time, band, channel);
    }

    /** An antenna's index among the solutions, or -1. */
    public int solvedAntenna(int antenna) {
        return antennas[antenna];
    }

    /** A bit for each feed that is flagged in an antenna without solutions. */
    public int flagsOfMissing() {
        return missing == Missing.IDENTITY ? 0 : 3;
    }

    /** Copies an antenna's matrix, and returns a bit for each flagged feed. Such a feed has its row of the identity. */
    public int get(int cell, int direction, int antenna, float[] matrix) {
        int solved = antennas[antenna];
        if (solved == ABSENT) {
            Arrays.fill(matrix, 0);
            matrix[0] = 1;
            matrix[6] = 1;
            return flagsOfMissing();
        }
        solutions.get(cell, direction, solved, matrix);
        return (solutions.isFlagged(cell, direction, solved, 0) ? 1 : 0)
                | (solutions.isFlagged(cell, direction, solved, 1) ? 2 : 0);
    }

    /** Only the rows tell whether a missing antenna matters: tables list many that have no data. */
    public void checkAntennas(Window window) {
        if (absent.isEmpty() || missing != Missing.ERROR) {
            return;
        }
        for (int row = 0; row < window.rows().count(); row++) {
            int first = window.rows().first()[row];
            int second = window.rows().second()[row];
            if (Math.min(antennas[first], antennas[second]) == ABSENT && hasData(window, row)) {
                throw new InputException(observation.name() + " has data from an antenna without solutions; those are "
                        + NameLists.list(absent) + ". Set " + step + ".missing-antenna to flag or identity");
            }
        }
    }

    private static boolean hasData(Window window, int row) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            for (int channel = 0; channel < window.span().channels(); channel++) {
                if (window.weight(plane)[window.index(channel, row)] > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void warnOfReach(StepContext context) {
        double seconds = 0;
        for (int time = 0; time < observation.times(); time++) {
            SolutionGrid.Interval interval = solutions.grid().intervals().get(cells.interval(time));
            double at = observation.time(time);
            seconds = Math.max(seconds, Math.max(interval.start() - at, at - interval.end()));
        }
        double hertz = 0;
        for (int index = 0; index < observation.bands().size(); index++) {
            Band band = observation.bands().get(index);
            for (int channel = 0; channel < band.channels(); channel++) {
                SolutionGrid.Block block = solutions.grid().blocks().get(cells.block(index, channel));
                double outside =
                        Math.max(block.low() - band.frequency(channel), band.frequency(channel) - block.high());
                hertz = outside > band.width(channel) ? Math.max(hertz, outside) : hertz;
            }
        }
        String nearest = "Some data lie up to %.4g %s outside the solutions' %s, and take the nearest solution.";
        if (seconds > observation.integration()) {
            context.warn(String.format(Locale.ROOT, nearest, seconds / 60, "minutes", "intervals"));
        }
        if (hertz > 0) {
            context.warn(String.format(Locale.ROOT, nearest, hertz / 1e6, "MHz", "frequencies"));
        }
    }

    private static List<String> names(List<Antenna> antennas) {
        List<String> names = new ArrayList<>();
        for (Antenna antenna : antennas) {
            names.add(antenna.name());
        }
        return names;
    }
}
