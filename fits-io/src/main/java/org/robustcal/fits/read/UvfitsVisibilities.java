package org.robustcal.fits.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.fits.aips.AntennaTables;
import org.robustcal.fits.aips.FlagTable;
import org.robustcal.fits.aips.FrequencySetups;
import org.robustcal.fits.aips.SourceTable;
import org.robustcal.fits.groups.GroupBuffer;
import org.robustcal.fits.groups.GroupLayout;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.fits.groups.RandomParameters;
import org.robustcal.fits.groups.SampleCodec;
import org.robustcal.fits.groups.StokesCodes;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.FitsTable;

/** One field of an open UVFITS file. Its bands are the IFs of each frequency set-up in turn. */
public final class UvfitsVisibilities implements Visibilities {
    public final RandomGroups groups;
    /** One for each frequency set-up. */
    public final List<RowsByTime> indices = new ArrayList<>();
    /** The rows that no index holds. */
    public final List<RowRuns> otherRows;

    private final List<Integer> setupNumbers = new ArrayList<>();
    private final AntennaTables antennas;
    private final FlagTable flags;
    private final Observation observation;

    private UvfitsVisibilities(FitsFile file, Optional<String> wanted, StepContext context) {
        groups = new RandomGroups(file);
        List<Correlation> correlations = StokesCodes.read(groups);
        SourceTable sources = new SourceTable(groups);
        FrequencySetups setups = new FrequencySetups(groups);
        int selected = sources.select(wanted);
        RowSurvey survey = new RowSurvey(groups, setups, selected, context);
        int source = onlySource(survey, sources, selected);
        SamplingCadence cadence = new SamplingCadence(groups, survey);
        DistinctTimes slots = new DistinctTimes(survey, cadence);
        SourceTable.Field field = sources.field(source, slots.centres[0]);
        if (16L * survey.runs.size() * slots.count() > context.memory()) {
            throw file.fault(survey.runs.size() + " frequency set-ups at " + slots.count()
                    + " times do not fit the heap; raise -Xmx in JAVA_OPTS");
        }
        List<Band> bands = new ArrayList<>();
        long rows = 0;
        int mostPerTime = 0;
        for (Map.Entry<Integer, List<RowRuns>> setup : survey.runs.entrySet()) {
            bands.addAll(setups.bands(setup.getKey(), field));
            RowsByTime index = new RowsByTime(setup.getValue(), slots);
            indices.add(index);
            setupNumbers.add(FrequencySetups.number(setup.getKey()));
            rows += index.rows(0, slots.count());
            mostPerTime = Math.max(mostPerTime, index.mostPerTime());
        }
        otherRows = survey.others;
        flags = new FlagTable(groups, source, context.memory());
        antennas = new AntennaTables(file, survey.antennas, context);
        Observation.Builder builder = Observation.builder(file.name());
        String noCentre = sources.whyNoCentre(source);
        if (!noCentre.isEmpty()) {
            builder.withoutPhaseCentre(() -> new InputException(file.name() + ": " + noCentre));
        }
        observation = builder.field(field.name(), field.centre())
                .equinox(field.equinox())
                .telescope(groups.header.text("TELESCOP"))
                .antennas(antennas.list())
                .mounts(antennas.mounts())
                .bands(bands)
                .correlations(correlations)
                .times(slots.centres, slots.integration)
                .durations(cadence.durations(slots))
                .scanStarts(scanStarts(slots.integration))
                .rows(rows, mostPerTime)
                .build();
        report(survey, context);
    }

    public static UvfitsVisibilities open(Path path, Optional<String> field, StepContext context) {
        FitsFile file = FitsFile.open(path);
        try {
            return new UvfitsVisibilities(file, field, context);
        } catch (RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** From the NX table. Subarrays scan independently, so several give no common breaks. */
    private double[] scanStarts(double integration) {
        FitsTable index =
                FitsTable.latest(groups.file, "AIPS NX", FitsLimits.FLAGS).orElse(null);
        if (index == null || AntennaTables.tables(groups.file).size() > 1) {
            return new double[0];
        }
        // A scan's range may run from its first sample's centre, in single precision.
        return IntStream.range(0, index.rows())
                .mapToDouble(row ->
                        index.optional(row, "TIME", 0, Double.NaN) - index.optional(row, "TIME INTERVAL", 0, 0) / 2)
                .map(day -> groups.parameters.timeOfDay(day) - integration / 4)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private int onlySource(RowSurvey survey, SourceTable sources, int selected) {
        FitsFile file = groups.file;
        if (survey.sources.isEmpty()) {
            throw file.fault("no row has both a valid date and valid antenna numbers");
        }
        if (survey.runs.isEmpty()) {
            throw file.fault(
                    "field " + selected + " has no rows; the fields with rows are " + sources.list(survey.sources));
        }
        boolean several = survey.sources.cardinality() > 1;
        if (several && selected == SourceTable.ANY_SOURCE) {
            throw file.fault("there are " + survey.sources.cardinality() + " fields; choose one with --field: "
                    + sources.list(survey.sources));
        }
        int source = several ? selected : survey.sources.nextSetBit(0);
        if (several && !sources.isTabulated(source)) {
            throw file.fault("there are several fields, but no AIPS SU table gives the position of field " + source);
        }
        return source;
    }

    private void report(RowSurvey survey, StepContext context) {
        String name = groups.file.name();
        if (survey.nonFiniteSamples > 0) {
            context.record("non_finite_samples", survey.nonFiniteSamples);
            context.warn(name + ": " + survey.nonFiniteSamples
                    + " samples hold a NaN, an infinity or a blank, and are flagged");
        }
        if (survey.rowsWithoutUvw > 0) {
            context.warn(
                    name + ": " + survey.rowsWithoutUvw + " rows have a NaN or an infinity in uvw, and are flagged");
        }
        if (survey.unplacedRows > 0) {
            context.warn(name + ": " + survey.unplacedRows + " rows, starting with row " + (survey.firstUnplacedRow + 1)
                    + ", have no valid date or antenna numbers; they are skipped, and copied unchanged to any output");
        }
        double declination = observation.hasPhaseCentre()
                ? Math.toDegrees(observation.phaseCentre().dec())
                : 0;
        if (Math.abs(declination) > 90.000001) {
            context.warn(
                    name + ": the phase centre has the impossible declination " + (float) declination + " degrees");
        }
        for (String table : List.of("AIPS SN", "AIPS CL", "AIPS BP")) {
            if (!groups.file.extensions(table).isEmpty()) {
                context.info(name + ": the calibration in the " + table + " table is not applied");
            }
        }
        if (!groups.file.extensions("AIPS FO").isEmpty()) {
            context.warn(name + ": the frequency offsets in the AIPS FO table are not applied");
        }
        if (flags.size() > 0) {
            context.info(name + ": applying " + flags.size() + " entries of the AIPS FG table");
        }
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public Window read(Span span) {
        GroupLayout layout = groups.layout;
        int setup = span.band() / layout.band.length();
        int ifIndex = span.band() % layout.band.length();
        RowsByTime index = indices.get(setup);
        Rows rows = new Rows(index.rows(span.firstTime(), span.endTime()));
        index.fillTimes(span.firstTime(), span.endTime(), rows.time());
        Window window = new Window(span, rows, layout.stokes.length());
        long[] baselines = new long[flags.size() > 0 ? rows.count() : 0];
        double[] stamps = new double[baselines.length];
        int from = layout.sample(ifIndex, span.firstChannel(), 0);
        int last = layout.sample(ifIndex, span.endChannel() - 1, layout.stokes.length() - 1);
        int to = Math.max(from, last + (layout.complex.length() - 1) * layout.complex.stride() + 1);
        GroupBuffer block = groups.blocks.take();
        RowsByTime.Cursor cursor = index.cursor(span.firstTime(), span.endTime(), block.capacity);
        while (cursor.next()) {
            block.load(groups.file, cursor.firstRow, cursor.rows, from, to);
            SampleCodec.decode(block, ifIndex, cursor.places, window);
            decodeAntennas(block, cursor.places, rows);
            decodeUvw(block, cursor.places, window);
            for (int row = 0; row < block.rows && flags.size() > 0; row++) {
                baselines[cursor.places[row]] = block.baselines[row];
                stamps[cursor.places[row]] = groups.parameters.time(block, row);
            }
        }
        groups.blocks.giveBack(block);
        flags.apply(window, setupNumbers.get(setup), ifIndex, baselines, stamps);
        if (groups.parameters.towardsPole) {
            turnTowardsSource(rows);
        }
        return window;
    }

    private void decodeAntennas(GroupBuffer block, int[] places, Rows rows) {
        long[] baselines = groups.parameters.baselines(block);
        int[] firsts = rows.first();
        int[] seconds = rows.second();
        for (int row = 0; row < block.rows; row++) {
            int[] indexOfNumber = antennas.indices(RandomParameters.subarray(baselines[row]));
            firsts[places[row]] = indexOfNumber[RandomParameters.first(baselines[row])];
            seconds[places[row]] = indexOfNumber[RandomParameters.second(baselines[row])];
        }
    }

    private void decodeUvw(GroupBuffer block, int[] places, Window window) {
        Rows rows = window.rows();
        boolean finite = groups.parameters.u.scatter(block, Band.SPEED_OF_LIGHT, places, rows.u());
        finite &= groups.parameters.v.scatter(block, Band.SPEED_OF_LIGHT, places, rows.v());
        finite &= groups.parameters.w.scatter(block, Band.SPEED_OF_LIGHT, places, rows.w());
        for (int row = 0; !finite && row < block.rows; row++) {
            int place = places[row];
            if (!Double.isFinite(rows.u()[place] + rows.v()[place] + rows.w()[place])) {
                discard(window, place);
            }
        }
    }

    private static void discard(Window window, int row) {
        window.rows().u()[row] = 0;
        window.rows().v()[row] = 0;
        window.rows().w()[row] = 0;
        for (int plane = 0; plane < window.correlations(); plane++) {
            for (int channel = 0; channel < window.span().channels(); channel++) {
                window.weight(plane)[window.index(channel, row)] = 0;
            }
        }
    }

    private void turnTowardsSource(Rows rows) {
        double sin = Math.sin(observation.phaseCentre().dec());
        double cos = Math.cos(observation.phaseCentre().dec());
        for (int row = 0; row < rows.count(); row++) {
            double v = rows.v()[row];
            rows.v()[row] = v * sin + rows.w()[row] * cos;
            rows.w()[row] = rows.w()[row] * sin - v * cos;
        }
    }

    @Override
    public void close() {
        groups.file.close();
    }
}
