package org.robustcal.fits.write;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.fits.aips.AntennaTables;
import org.robustcal.fits.groups.JulianDates;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.fits.groups.StokesCodes;
import org.robustcal.fits.output.HeaderWriter;
import org.robustcal.fits.output.TableWriter;

/** Describes an observation in the header and tables of a new UVFITS file. */
final class NewUvfitsHeaders {
    private static final int MOST_PACKED_ANTENNAS = 255;
    /** In channel widths. */
    private static final double MOST_UNEVENNESS = 1e-3;

    /** The window's plane for each element of the STOKES axis. */
    final int[] planes;
    /** The MJD from which the rows' dates count. */
    final long day;

    private final Observation observation;
    private final String target;
    private final int firstCode;
    private final int codeStep;

    NewUvfitsHeaders(Observation observation, String target) {
        this.observation = observation;
        this.target = target;
        day = (long) Math.floor(observation.time(0) / JulianDates.DAY);
        planes = IntStream.range(0, observation.correlations().size())
                .boxed()
                .sorted(Comparator.comparingInt(plane -> Math.abs(code(plane))))
                .mapToInt(Integer::intValue)
                .toArray();
        firstCode = code(planes[0]);
        codeStep = planes.length > 1 ? code(planes[1]) - firstCode : Integer.signum(firstCode);
        for (int element = 0; element < planes.length; element++) {
            if (code(planes[element]) != firstCode + element * codeStep) {
                throw unfit("the correlations " + observation.correlations());
            }
        }
        observation.bands().forEach(this::check);
        if (observation.isBaselineAveraged()) {
            throw unfit("baselines averaged by different amounts");
        }
    }

    private int code(int plane) {
        return StokesCodes.code(observation.correlations().get(plane));
    }

    private void check(Band band) {
        if (band.channels() != observation.bands().get(0).channels()) {
            throw unfit("bands with different numbers of channels");
        }
        for (int channel = 0; channel < band.channels(); channel++) {
            double error = band.frequency(channel) - band.frequency(0) - channel * step(band);
            if (Math.abs(error) > MOST_UNEVENNESS * Math.abs(step(band))) {
                throw unfit("unevenly spaced channels");
            }
        }
    }

    private InputException unfit(String what) {
        return new InputException(target + ": UVFITS cannot hold " + what + ", which " + observation.name() + " has");
    }

    private static double step(Band band) {
        int last = band.channels() - 1;
        return last == 0 ? band.width(0) : (band.frequency(last) - band.frequency(0)) / last;
    }

    /** Whether BASELINE can hold both antennas. Otherwise ANTENNA1, ANTENNA2 and SUBARRAY stand in for it. */
    boolean packsBaselines() {
        return observation.antennas().size() <= MOST_PACKED_ANTENNAS;
    }

    HeaderWriter primary(long rows, int ifs) {
        String names =
                "UU VV WW DATE DATE INTTIM FREQSEL " + (packsBaselines() ? "BASELINE" : "ANTENNA1 ANTENNA2 SUBARRAY");
        List<String> parameters = List.of(names.split(" "));
        Band band = observation.bands().get(0);
        int[] lengths = {0, 3, planes.length, band.channels(), ifs, 1, 1};
        HeaderWriter header =
                new HeaderWriter().add("SIMPLE", true).add("BITPIX", -32).add("NAXIS", lengths.length);
        for (int axis = 0; axis < lengths.length; axis++) {
            header.add("NAXIS" + (axis + 1), lengths[axis]);
        }
        header.add("GROUPS", true)
                .add("PCOUNT", parameters.size())
                .add("GCOUNT", rows)
                .add("EXTEND", true);
        header.add("BSCALE", 1.0).add("BZERO", 0.0).add("BUNIT", "JY");
        double ra = Math.toDegrees(observation.phaseCentre().ra());
        double dec = Math.toDegrees(observation.phaseCentre().dec());
        ra -= 360 * Math.floor(ra / 360);
        axis(header, 2, "COMPLEX", 1, 1);
        axis(header, 3, "STOKES", firstCode, codeStep);
        axis(header, 4, "FREQ", band.frequency(0), step(band));
        axis(header, 5, "IF", 1, 1);
        axis(header, 6, "RA", ra, 1);
        axis(header, 7, "DEC", dec, 1);
        for (int index = 0; index < parameters.size(); index++) {
            header.add("PTYPE" + (index + 1), parameters.get(index))
                    .add("PSCAL" + (index + 1), 1.0)
                    .add("PZERO" + (index + 1), index == parameters.indexOf("DATE") ? day + JulianDates.MJD_ZERO : 0);
        }
        return header.add("OBJECT", observation.field().isEmpty() ? "FIELD" : observation.field())
                .add("TELESCOP", telescope())
                .add("INSTRUME", telescope())
                .add("DATE-OBS", JulianDates.format(day))
                .add("EPOCH", observation.equinox())
                .add("EQUINOX", observation.equinox())
                .add("OBSRA", ra)
                .add("OBSDEC", dec);
    }

    private String telescope() {
        return observation.telescope().isEmpty() ? "UNKNOWN" : observation.telescope();
    }

    private static void axis(HeaderWriter header, int number, String name, double value, double step) {
        header.add("CTYPE" + number, name)
                .add("CRVAL" + number, value)
                .add("CDELT" + number, step)
                .add("CRPIX" + number, 1.0)
                .add("CROTA" + number, 0.0);
    }

    TableWriter frequencyTable(int ifs) {
        List<Band> bands = observation.bands();
        TableWriter table = new TableWriter("AIPS FQ", bands.size() / ifs);
        table.keywords().add("NO_IF", ifs);
        table.integers("FRQSEL", row -> row + 1);
        double reference = bands.get(0).frequency(0);
        return table.arrays(
                        "IF FREQ",
                        "HZ",
                        double.class,
                        row -> setup(row, ifs).stream()
                                .mapToDouble(band -> band.frequency(0) - reference)
                                .toArray(),
                        ifs)
                .arrays("CH WIDTH", "HZ", float.class, row -> floats(setup(row, ifs), NewUvfitsHeaders::step), ifs)
                .arrays(
                        "TOTAL BANDWIDTH",
                        "HZ",
                        float.class,
                        row -> floats(setup(row, ifs), band -> Math.abs(step(band) * band.channels())),
                        ifs)
                .arrays(
                        "SIDEBAND",
                        "",
                        int.class,
                        row -> setup(row, ifs).stream()
                                .mapToInt(band -> step(band) < 0 ? -1 : 1)
                                .toArray(),
                        ifs);
    }

    private static float[] floats(List<Band> bands, ToDoubleFunction<Band> value) {
        float[] values = new float[bands.size()];
        for (int index = 0; index < values.length; index++) {
            values[index] = (float) value.applyAsDouble(bands.get(index));
        }
        return values;
    }

    private List<Band> setup(int row, int ifs) {
        return observation.bands().subList(row * ifs, (row + 1) * ifs);
    }

    TableWriter antennaTable(int ifs) {
        List<Antenna> antennas = observation.antennas();
        boolean circular = observation.correlations().stream().anyMatch(Correlation::isCircular);
        TableWriter table = new TableWriter(RandomGroups.ANTENNA_TABLE, antennas.size())
                .texts("ANNAME", 8, antennas.stream().map(Antenna::name).toList())
                .arrays(
                        "STABXYZ",
                        "METERS",
                        double.class,
                        row -> new double[] {
                            antennas.get(row).x(),
                            antennas.get(row).y(),
                            antennas.get(row).z()
                        },
                        3)
                .arrays("ORBPARM", "", double.class, row -> new double[0], 0)
                .integers("NOSTA", row -> row + 1)
                .integers(
                        "MNTSTA",
                        row -> Math.max(
                                0,
                                AntennaTables.MOUNTS.indexOf(
                                        observation.mount(row).toUpperCase(Locale.ROOT))))
                .floats("STAXOF", "METERS", row -> 0)
                .texts("POLTYA", 1, Collections.nCopies(antennas.size(), circular ? "R" : "X"))
                .floats("POLAA", "DEGREES", row -> 0)
                .arrays("POLCALA", "", float.class, row -> new float[0], 0)
                .texts("POLTYB", 1, Collections.nCopies(antennas.size(), circular ? "L" : "Y"))
                .floats("POLAB", "DEGREES", row -> circular ? 0 : 90)
                .arrays("POLCALB", "", float.class, row -> new float[0], 0);
        HeaderWriter keywords = table.keywords();
        for (String key : List.of("ARRAYX", "ARRAYY", "ARRAYZ", "POLARX", "POLARY", "UT1UTC", "DATUTC")) {
            keywords.add(key, 0.0);
        }
        double degreesPerDay = 360.98564736629;
        double sidereal = 280.46061837 + degreesPerDay * (day - JulianDates.MJD_OF_J2000);
        keywords.add("GSTIA0", sidereal - 360 * Math.floor(sidereal / 360))
                .add("DEGPDY", degreesPerDay)
                .add("FREQ", observation.bands().get(0).frequency(0))
                .add("RDATE", JulianDates.format(day))
                .add("TIMSYS", "UTC")
                .add("ARRNAM", telescope())
                .add("XYZHAND", "RIGHT")
                .add("FRAME", "ITRF")
                .add("NUMORB", 0)
                .add("NOPCAL", 0)
                .add("POLTYPE", circular ? "APPROX" : "X-Y LIN")
                .add("NO_IF", ifs)
                .add("FREQID", 1);
        return table;
    }

    /** The NX table, if there are several scans. {@code rowsBefore} takes a time's index. */
    Optional<TableWriter> scanTable(IntToLongFunction rowsBefore) {
        int[] edges = IntStream.rangeClosed(0, observation.times())
                .filter(time -> time == observation.times() || observation.startsScan(time))
                .toArray();
        IntToDoubleFunction first = scan -> observation.time(edges[scan]) / JulianDates.DAY - day;
        IntToDoubleFunction last = scan -> observation.time(edges[scan + 1] - 1) / JulianDates.DAY - day;
        return edges.length <= 2
                ? Optional.empty()
                : Optional.of(new TableWriter("AIPS NX", edges.length - 1)
                        .floats("TIME", "DAYS", scan -> (first.applyAsDouble(scan) + last.applyAsDouble(scan)) / 2)
                        .floats("TIME INTERVAL", "DAYS", scan -> last.applyAsDouble(scan) - first.applyAsDouble(scan))
                        .integers("SOURCE ID", scan -> 1)
                        .integers("SUBARRAY", scan -> 1)
                        .integers("FREQ ID", scan -> 1)
                        .integers("START VIS", scan -> (int) rowsBefore.applyAsLong(edges[scan]) + 1)
                        .integers("END VIS", scan -> (int) rowsBefore.applyAsLong(edges[scan + 1])));
    }
}
