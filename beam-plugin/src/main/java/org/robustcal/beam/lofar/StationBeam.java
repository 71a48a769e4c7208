package org.robustcal.beam.lofar;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.support.VectorSupport;
import org.robustcal.support.sky.SkyVectors;

/** The array factor, the dipoles' response, or their product, evaluated a stretch of channels at a time. */
final class StationBeam implements Beam {
    /** The radians that a phase may turn either side of a stretch's middle. More would cost a series digits. */
    private static final double MOST_PHASE = 2;

    private static final SkyPosition POLE = new SkyPosition(0, Math.PI / 2);

    private final Observation observation;
    private final List<AntennaField> fields;
    private final @Nullable ArrayFactor array;
    private final List<DipoleModel> dipoles;
    private final EarthOrientation earth = new EarthOrientation();

    /** For each feed, each field's share of its station. */
    private final float[][] shares;

    /** {@code dipoles} has a model for each field, or none for the array factor alone. */
    StationBeam(
            Observation observation,
            List<AntennaField> fields,
            @Nullable ArrayFactor array,
            List<DipoleModel> dipoles) {
        this.observation = observation;
        this.fields = fields;
        this.array = array;
        this.dipoles = dipoles;
        shares = new float[2][fields.size()];
        for (int feed = 0; feed < 2; feed++) {
            int[] totals = new int[observation.antennas().size()];
            for (int field = 0; field < fields.size(); field++) {
                int count = array == null
                        ? 1
                        : fields.get(field).elements().get(feed).size();
                shares[feed][field] = count;
                totals[fields.get(field).antenna()] += count;
            }
            for (int field = 0; field < fields.size(); field++) {
                shares[feed][field] /= Math.max(1, totals[fields.get(field).antenna()]);
            }
        }
    }

    @Override
    public JonesMode form() {
        return array == null || !dipoles.isEmpty()
                ? JonesMode.FULLJONES
                : array.isScalar() ? JonesMode.SCALAR : JonesMode.DIAGONAL;
    }

    @Override
    public void evaluate(SkyPosition towards, int time, Span span, float[][] planes) {
        evaluate(towards, time, span, planes, VectorSupport.isEnabled());
    }

    void evaluate(SkyPosition towards, int time, Span span, float[][] planes, boolean vector) {
        Band band = observation.bands().get(span.band());
        int stations = observation.antennas().size();
        double seconds = observation.time(time);
        double[] source = earth.towards(towards, seconds);
        ArrayFactor.Towards factor = array == null ? null : array.new Towards(source, earth, seconds, band);
        double widest = factor == null ? Double.POSITIVE_INFINITY : 2 * MOST_PHASE / factor.phaseRate();
        int first = span.firstChannel();
        while (first < span.endChannel()) {
            Stretch stretch = Stretch.from(band, first, span.endChannel(), widest);
            List<FrequencySeries> feeds =
                    factor == null ? List.of() : factor.series(stretch.middle(), stretch.half(), vector);
            FrequencySeries[] entries = new FrequencySeries[4];
            if (dipoles.isEmpty()) {
                entries[0] = feeds.get(0);
                entries[3] = feeds.size() > 1 ? feeds.get(1) : null;
            } else {
                entries = dipoleSeries(source, east(towards, source, seconds), stretch);
                for (int entry = 0; entry < 4 && !feeds.isEmpty(); entry++) {
                    entries[entry] = entries[entry].times(feeds.get(entry / 2 % feeds.size()), Integer.MAX_VALUE);
                }
            }
            int offset = (first - span.firstChannel()) * stations;
            for (int entry = 0; entry < 4; entry++) {
                if (entries[entry] != null) {
                    FrequencySeries series = fields.size() == stations
                            ? entries[entry]
                            : entries[entry].joined(fields, stations, shares[entry / 2]);
                    series.evaluate(stretch.x(), stations, planes[2 * entry], planes[2 * entry + 1], offset, vector);
                }
            }
            first += stretch.x().length;
        }
    }

    /** Consecutive channels, each at the frequency {@code middle + x half}. */
    private record Stretch(double middle, double half, float[] x) {
        static Stretch from(Band band, int first, int limit, double widest) {
            double low = band.frequency(first);
            double high = low;
            int end = first + 1;
            for (;
                    end < limit && Math.max(high, band.frequency(end)) - Math.min(low, band.frequency(end)) <= widest;
                    end++) {
                low = Math.min(low, band.frequency(end));
                high = Math.max(high, band.frequency(end));
            }
            Stretch stretch = new Stretch((low + high) / 2, (high - low) / 2, new float[end - first]);
            for (int channel = first; channel < end && high > low; channel++) {
                stretch.x[channel - first] = (float) ((band.frequency(channel) - stretch.middle) / stretch.half);
            }
            return stretch;
        }
    }

    private double[] east(SkyPosition towards, double[] source, double seconds) {
        double[] east = SkyVectors.cross(earth.towards(POLE, seconds), source);
        if (SkyVectors.dot(east, east) < 1e-18) {
            // At the pole, only the right ascension says which way east is.
            east = SkyVectors.add(earth.towards(towards.offset(1e-6, 0), seconds), -1, source);
        }
        return SkyVectors.add(new double[3], 1 / Math.sqrt(SkyVectors.dot(east, east)), east);
    }

    private FrequencySeries[] dipoleSeries(double[] source, double[] east, Stretch stretch) {
        int terms = dipoles.stream().mapToInt(DipoleModel::frequencyTerms).max().orElseThrow();
        FrequencySeries[] entries = new FrequencySeries[4];
        Arrays.setAll(entries, entry -> new FrequencySeries(terms, fields.size()));
        float[] numbers = new float[8];
        for (int field = 0; field < fields.size(); field++) {
            Jones[] response = dipoles.get(field)
                    .response(fields.get(field).axes(), source, east, stretch.middle(), stretch.half());
            for (int power = 0; power < response.length; power++) {
                response[power].store(numbers, 0);
                for (int entry = 0; entry < 4; entry++) {
                    int at = power * entries[entry].width() + field;
                    entries[entry].real()[at] = numbers[2 * entry];
                    entries[entry].imaginary()[at] = numbers[2 * entry + 1];
                }
            }
        }
        return entries;
    }
}
