package org.robustcal.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Describes the visibilities of one field. */
public final class Observation {
    private final String name;
    private final String field;
    private final String telescope;
    private final List<Antenna> antennas;
    private final SkyPosition phaseCentre;
    private final double equinox;
    private final List<Band> bands;
    private final List<Correlation> correlations;
    private final double[] times;
    private final double integration;
    private final long rows;
    private final int rowsPerTime;
    private final double[] durations;
    private final double[] scanStarts;
    private final boolean baselineAveraged;
    private final Optional<Supplier<RuntimeException>> noCentre;
    private final Map<String, String> mounts;
    private final Optional<AppliedBeam> appliedBeam;
    private final Function<String, Optional<Subtable>> subtables;

    private Observation(Builder from) {
        name = from.name;
        field = from.field;
        telescope = from.telescope;
        antennas = from.antennas;
        phaseCentre = from.phaseCentre;
        equinox = from.equinox;
        bands = from.bands;
        correlations = from.correlations;
        times = from.times;
        integration = from.integration;
        rowsPerTime = from.rowsPerTime > 0 ? from.rowsPerTime : antennas.size() * (antennas.size() - 1) / 2;
        rows = from.rows > 0 ? from.rows : (long) rowsPerTime * times.length;
        durations = from.durations;
        scanStarts = from.scanStarts;
        baselineAveraged = from.baselineAveraged;
        noCentre = from.noCentre;
        mounts = from.mounts;
        appliedBeam = from.appliedBeam;
        subtables = from.subtables;
    }

    /** Starts a description that says all that this one does. */
    public Builder toBuilder() {
        Builder builder = builder(name);
        noCentre.ifPresent(builder::withoutPhaseCentre);
        return builder.field(field, phaseCentre)
                .equinox(equinox)
                .telescope(telescope)
                .antennas(antennas)
                .mounts(mounts)
                .bands(bands)
                .correlations(correlations)
                .times(times, integration)
                .durations(durations)
                .scanStarts(scanStarts)
                .baselineAveraged(baselineAveraged)
                .rows(rows, rowsPerTime)
                .appliedBeam(appliedBeam)
                .subtables(subtables);
    }

    /** Starts a description. Messages call the data by {@code name}, which is usually the file's. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** What messages call the data. */
    public String name() {
        return name;
    }

    /** The field's name, or an empty string. */
    public String field() {
        return field;
    }

    /** The telescope's name, or an empty string. */
    public String telescope() {
        return telescope;
    }

    /** The antennas that rows refer to by index. Some may have no rows. */
    public List<Antenna> antennas() {
        return antennas;
    }

    /** An antenna's mount in a Measurement Set's words, such as ALT-AZ or EQUATORIAL, or an empty string. */
    public String mount(int antenna) {
        return mounts.getOrDefault(antennas.get(antenna).name(), "");
    }

    /** Whether the phase centre is one known place on the sky. That of a drift scan or of a planet is not. */
    public boolean hasPhaseCentre() {
        return noCentre.isEmpty();
    }

    /** The direction of w. Throws the reader's refusal, which gives the reason, unless {@link #hasPhaseCentre}. */
    public SkyPosition phaseCentre() {
        if (noCentre.isPresent()) {
            throw noCentre.get().get();
        }
        return phaseCentre;
    }

    /** The year of the frame of the phase centre and of uvw: 2000 for J2000 and ICRS. */
    public double equinox() {
        return equinox;
    }

    /** The IFs or spectral windows. */
    public List<Band> bands() {
        return bands;
    }

    /** What each plane of a window holds. */
    public List<Correlation> correlations() {
        return correlations;
    }

    /** How many distinct times there are. */
    public int times() {
        return times.length;
    }

    /** The centre of a sample. Times ascend with the index. */
    public double time(int index) {
        return times[index];
    }

    /** A sample's usual length. */
    public double integration() {
        return integration;
    }

    /** One sample's own length. */
    public double duration(int time) {
        return durations.length == 0 ? integration : durations[time];
    }

    /** Whether the file says that a new scan starts with this sample. A gap in time alone does not count. */
    public boolean startsScan(int time) {
        return time == 0 || scansStartedBy(times[time]) > scansStartedBy(times[time - 1]);
    }

    private int scansStartedBy(double seconds) {
        int found = Arrays.binarySearch(scanStarts, seconds);
        return found < 0 ? -found - 1 : found + 1;
    }

    /**
     * Whether baselines are averaged by different amounts. The bands are then views of one stretch of spectrum, each
     * with its own baselines, and a row may cover several times: see {@link Rows#timesCovered}.
     */
    public boolean isBaselineAveraged() {
        return baselineAveraged;
    }

    /** The beam that the data have been corrected for, if any. */
    public Optional<AppliedBeam> appliedBeam() {
        return appliedBeam;
    }

    /** A subtable of the file as it was loaded, if it has one of that name. FIELD has only the loaded field's row. */
    public Optional<Subtable> subtable(String subtableName) {
        return subtables.apply(subtableName);
    }

    /** How many rows the source holds. */
    public long rows() {
        return rows;
    }

    /** The most rows that one time has in one band. */
    public int rowsPerTime() {
        return rowsPerTime;
    }

    /** Covers all the data, in time order, with spans of whole bands of about {@code samples} rows times channels. */
    public List<Span> spans(int samples) {
        int channels = bands.stream().mapToInt(Band::channels).max().orElseThrow();
        int step = (int) Math.max(1, samples / Math.max(1, (long) rowsPerTime * channels));
        List<Span> spans = new ArrayList<>();
        for (int first = 0; first < times.length; first += step) {
            for (int band = 0; band < bands.size(); band++) {
                int end = Math.min(times.length, first + step);
                spans.add(new Span(band, first, end, 0, bands.get(band).channels()));
            }
        }
        return spans;
    }

    /** Collects a description. Antennas, bands, correlations and times are required. */
    public static final class Builder {
        private final String name;
        private String field = "";
        private String telescope = "";
        private List<Antenna> antennas = List.of();
        private SkyPosition phaseCentre = new SkyPosition(0, 0);
        private double equinox = 2000;
        private List<Band> bands = List.of();
        private List<Correlation> correlations = List.of();
        private double[] times = {};
        private double integration;
        private long rows;
        private int rowsPerTime;
        private double[] durations = {};
        private double[] scanStarts = {};
        private boolean baselineAveraged;
        private Optional<Supplier<RuntimeException>> noCentre = Optional.empty();
        private Map<String, String> mounts = Map.of();
        private Optional<AppliedBeam> appliedBeam = Optional.empty();
        private Function<String, Optional<Subtable>> subtables = subtableName -> Optional.empty();

        private Builder(String name) {
            this.name = name;
        }

        /** Sets the field's name and phase centre. */
        public Builder field(String fieldName, SkyPosition centre) {
            field = fieldName;
            phaseCentre = centre;
            return this;
        }

        /** Says that the phase centre is not one known place on the sky, and what a step that needs one must throw. */
        public Builder withoutPhaseCentre(Supplier<RuntimeException> refusal) {
            noCentre = Optional.of(refusal);
            return this;
        }

        /** Sets the equinox, if it is not 2000. */
        public Builder equinox(double year) {
            equinox = year;
            return this;
        }

        /** Sets the telescope's name. */
        public Builder telescope(String value) {
            telescope = value;
            return this;
        }

        /** Sets the antennas. */
        public Builder antennas(List<Antenna> value) {
            antennas = List.copyOf(value);
            return this;
        }

        /** Sets the mounts, by antenna name. */
        public Builder mounts(Map<String, String> value) {
            mounts = Map.copyOf(value);
            return this;
        }

        /** Sets the bands. */
        public Builder bands(List<Band> value) {
            bands = List.copyOf(value);
            return this;
        }

        /** Sets the correlations, in the order of a window's planes. */
        public Builder correlations(List<Correlation> value) {
            correlations = List.copyOf(value);
            return this;
        }

        /** Sets the samples' centres, which must ascend, and their usual length. */
        public Builder times(double[] centres, double length) {
            times = centres.clone();
            integration = length;
            durations = new double[0];
            return this;
        }

        /** Sets each sample's own length, after {@link #times}, if they differ. */
        public Builder durations(double[] lengths) {
            durations = lengths.clone();
            return this;
        }

        /** Sets the moments, ascending, at which scans start. They stay true when the times are changed. */
        public Builder scanStarts(double[] seconds) {
            scanStarts = seconds.clone();
            return this;
        }

        /** Says whether baselines are averaged by different amounts. */
        public Builder baselineAveraged(boolean value) {
            baselineAveraged = value;
            return this;
        }

        /** Sets or clears the beam that the data have been corrected for. */
        public Builder appliedBeam(Optional<AppliedBeam> value) {
            appliedBeam = value;
            return this;
        }

        /** Sets the look-up of subtables by name. */
        public Builder subtables(Function<String, Optional<Subtable>> value) {
            subtables = value;
            return this;
        }

        /** Sets the row counts, unless every time has every cross-correlation once. */
        public Builder rows(long total, int mostPerTime) {
            rows = total;
            rowsPerTime = mostPerTime;
            return this;
        }

        /** Checks the description. */
        public Observation build() {
            if (antennas.isEmpty() || bands.isEmpty() || correlations.isEmpty() || times.length == 0) {
                throw new IllegalStateException(name + " needs antennas, bands, correlations and times");
            }
            if (durations.length != 0 && durations.length != times.length) {
                throw new IllegalStateException(name + " needs a duration for each time");
            }
            for (int index = 1; index < times.length; index++) {
                if (!(times[index] > times[index - 1])) {
                    throw new IllegalStateException(name + ": times must ascend, but index " + index + " does not");
                }
            }
            return new Observation(this);
        }
    }
}
