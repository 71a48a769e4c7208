package org.robustcal.beam.lofar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.sky.SkyVectors;

/** The two stages of beam forming: the dipoles of a tile are added, and then a field's working tiles or dipoles. */
final class ArrayFactor {
    /** What a series may leave out: a few roundings of single precision. */
    private static final double TRUNCATION = 3e-7;

    private final List<ElementLayout> feeds;
    private final ElementLayout dipoles;
    private final SkyPosition stationPointing;
    private final SkyPosition tilePointing;
    private final boolean atReference;

    /** If {@code atReference}, the phases are set for a band's reference frequency, and not for each channel. */
    ArrayFactor(List<AntennaField> fields, SkyPosition stationPointing, SkyPosition tilePointing, boolean atReference) {
        List<ElementLayout> both = IntStream.range(0, 2)
                .mapToObj(feed -> ElementLayout.of(
                        fields.stream().map(field -> field.elements().get(feed)).toList()))
                .toList();
        feeds = Arrays.deepEquals(both.get(0).places(), both.get(1).places()) ? both.subList(0, 1) : both;
        dipoles = ElementLayout.of(fields.stream().map(AntennaField::dipoles).toList());
        this.stationPointing = stationPointing;
        this.tilePointing = tilePointing;
        this.atReference = atReference;
    }

    /** Whether both feeds have the same working elements in every field. */
    boolean isScalar() {
        return feeds.size() == 1;
    }

    /** The array factor towards one source at one time. */
    final class Towards {
        private final double[] source;
        private final double[] station;
        private final double[] tile;
        private final double reference;

        Towards(double[] source, EarthOrientation earth, double seconds, Band band) {
            this.source = source;
            station = earth.towards(stationPointing, seconds);
            tile = earth.towards(tilePointing, seconds);
            reference = band.referenceFrequency();
        }

        /** The fastest that any dipole's phase can change, in radians a hertz. */
        double phaseRate() {
            double radius =
                    Math.max(feeds.get(0).radius(), feeds.get(feeds.size() - 1).radius());
            double[] ofField = slope(station, 1);
            double[] ofTile = slope(tile, 1);
            return 2
                    * Math.PI
                    * (radius * Math.sqrt(SkyVectors.dot(ofField, ofField))
                            + dipoles.radius() * Math.sqrt(SkyVectors.dot(ofTile, ofTile)));
        }

        /** A series for each feed that differs, over the frequencies within {@code half} of {@code middle}. */
        List<FrequencySeries> series(double middle, double half, boolean vector) {
            double phase = phaseRate() * half;
            int terms = 1;
            for (double next = phase; next > TRUNCATION; next *= phase / terms) {
                terms++;
            }
            FrequencySeries ofTile = dipoles.meanPhasor(wave(tile, middle), slope(tile, half), terms, vector);
            List<FrequencySeries> series = new ArrayList<>();
            for (ElementLayout feed : feeds) {
                series.add(feed.meanPhasor(wave(station, middle), slope(station, half), terms, vector)
                        .times(ofTile, terms));
            }
            return series;
        }

        /** The source's wave vector less the one steered for, in turns a metre. */
        private double[] wave(double[] pointing, double frequency) {
            double[] wave = SkyVectors.add(new double[3], frequency / Band.SPEED_OF_LIGHT, source);
            return SkyVectors.add(wave, -(atReference ? reference : frequency) / Band.SPEED_OF_LIGHT, pointing);
        }

        private double[] slope(double[] pointing, double hertz) {
            double[] slope = SkyVectors.add(new double[3], hertz / Band.SPEED_OF_LIGHT, source);
            return SkyVectors.add(slope, atReference ? 0 : -hertz / Band.SPEED_OF_LIGHT, pointing);
        }
    }
}
