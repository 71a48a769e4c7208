package org.robustcal.beam.lofar;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.robustcal.api.BeamModel;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Observation;
import org.robustcal.support.sky.SkyVectors;

/**
 * Hamaker's model of a pair of dipoles: the sum over harmonics k of a rotation by (-1)^k (2k + 1) times the azimuth, times
 * a diagonal matrix of polynomials in the zenith angle and in the frequency.
 *
 * @param coefficients by harmonic, power of the zenith angle and power of the frequency: the real and imaginary parts
 *     for the field along the zenith angle, then along the azimuth
 * @param centre with {@code range}, scales the frequency to lie between -1 and 1
 */
record DipoleModel(double[][][][] coefficients, double centre, double range) {
    /** The azimuth of the X dipole, from a field's p axis. */
    private static final double DIPOLE_AZIMUTH = 1.25 * Math.PI;

    private static final int MOST_BYTES = 1 << 20;

    /** Reads the coefficients for HBA or LBA from the user's copy of EveryBeam's data. */
    static DipoleModel find(String type, Observation observation, StepContext context) {
        String name = "Hamaker" + type + "Coeff.h5";
        List<Path> folders = folders(context.find(BeamModel.DATA), System.getenv());
        Path file = folders.stream()
                .map(folder -> folder.resolve(name))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() ->
                        new InputException("the element beam needs " + name + " from EveryBeam's data, which is not in "
                                + folders + "; name its folder with EVERYBEAM_DATADIR or " + context.name()
                                + ".beam-data, or use the array factor alone"));
        DipoleModel model = read(file);
        for (Band band : observation.bands()) {
            double furthest = Math.max(
                    Math.abs(band.frequency(0) - model.centre),
                    Math.abs(band.frequency(band.channels() - 1) - model.centre));
            // HBA observations reach down to 110 MHz, a sixth of the range beyond the fit.
            if (furthest > 1.2 * model.range) {
                context.warn(observation.name() + " has channels far outside the frequencies that " + file
                        + " was fitted to");
                break;
            }
        }
        return model;
    }

    /** A folder that the user names is the only one, so that a mistake in it does not pick other coefficients. */
    static List<Path> folders(Optional<String> named, Map<String, String> environment) {
        String chosen = named.orElse(environment.getOrDefault("EVERYBEAM_DATADIR", ""));
        if (!chosen.isEmpty()) {
            return List.of(Path.of(chosen));
        }
        return Stream.of(
                        environment.get("CONDA_PREFIX"),
                        environment.get("VIRTUAL_ENV"),
                        "/usr/local",
                        "/usr",
                        "/opt/lofar/EveryBeam")
                .filter(Objects::nonNull)
                .map(prefix -> Path.of(prefix, "share", "everybeam"))
                .toList();
    }

    static DipoleModel read(Path file) {
        try (HdfFile hdf = new HdfFile(file)) {
            Dataset table = hdf.getDatasetByPath("coeff");
            int[] shape = table.getDimensions();
            if (shape.length != 4 || shape[3] != 2 || table.isEmpty() || table.getSizeInBytes() > MOST_BYTES) {
                throw new IllegalArgumentException("coeff has the shape " + Arrays.toString(shape));
            }
            List<?> parts = List.copyOf(((Map<?, ?>) table.getData()).values());
            double[][][][] real = (double[][][][]) parts.get(0);
            double[][][][] imaginary = (double[][][][]) parts.get(1);
            for (int harmonic = 0; harmonic < shape[0]; harmonic++) {
                for (int power = 0; power < shape[1]; power++) {
                    double[][] x = real[harmonic][power];
                    double[][] y = imaginary[harmonic][power];
                    Arrays.setAll(x, j -> finite(x[j][0], y[j][0], x[j][1], y[j][1]));
                }
            }
            double centre = number(table, "freq_center");
            double range = number(table, "freq_range");
            finite(centre, range, 1 / range);
            return new DipoleModel(real, centre, range);
        } catch (RuntimeException damaged) {
            // jhdf trusts the sizes in a file, so a damaged one can fail in any way.
            throw new InputException(file + ": not a file of Hamaker coefficients: " + damaged.getMessage(), damaged);
        }
    }

    private static double number(Dataset table, String attribute) {
        Object value = Objects.requireNonNull(table.getAttribute(attribute), attribute + " is missing")
                .getData();
        return value instanceof double[] array ? array[0] : ((Number) value).doubleValue();
    }

    private static double[] finite(double... values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a number is not finite");
        }
        return values;
    }

    int frequencyTerms() {
        return coefficients[0][0].length;
    }

    /**
     * The response of a field's dipoles to the sky's north and east, as a polynomial in x, where the frequency is {@code
     * middle + x half}. It is zero below the horizon. Vectors are Earth-fixed, and of unit length.
     */
    Jones[] response(double[][] axes, double[] source, double[] east, double middle, double half) {
        Jones[] series = new Jones[frequencyTerms()];
        Arrays.fill(series, Jones.ZERO);
        double height = SkyVectors.dot(source, axes[2]);
        if (height <= 0) {
            return series;
        }
        double zenith = Math.acos(Math.min(1, height));
        double azimuth = Math.atan2(SkyVectors.dot(source, axes[1]), SkyVectors.dot(source, axes[0]));
        for (int harmonic = 0; harmonic < coefficients.length; harmonic++) {
            Jones rotation =
                    Jones.rotation((harmonic % 2 == 0 ? 1 : -1) * (2 * harmonic + 1) * (azimuth - DIPOLE_AZIMUTH));
            for (int term = 0; term < series.length; term++) {
                series[term] = series[term].plus(rotation.times(projection(harmonic, term, zenith)));
            }
        }
        // The unit vectors along the azimuth and the zenith angle, against the sky's.
        double[] around =
                SkyVectors.add(SkyVectors.add(new double[3], Math.cos(azimuth), axes[1]), -Math.sin(azimuth), axes[0]);
        double cos = SkyVectors.dot(around, east);
        double sin = SkyVectors.dot(around, SkyVectors.cross(source, east));
        Jones fromSky = new Jones(-cos, 0, sin, 0, sin, 0, cos, 0);
        // Horner's scheme moves the polynomial's origin to the middle frequency.
        double origin = (middle - centre) / range;
        double scale = 1;
        for (int term = 0; term < series.length; term++) {
            for (int higher = series.length - 2; higher >= term; higher--) {
                series[higher] = series[higher].plus(series[higher + 1].times(origin));
            }
            series[term] = series[term].times(fromSky).times(scale);
            scale *= half / range;
        }
        return series;
    }

    private Jones projection(int harmonic, int term, double zenith) {
        double[] sum = new double[4];
        for (int power = coefficients[harmonic].length - 1; power >= 0; power--) {
            for (int part = 0; part < sum.length; part++) {
                sum[part] = sum[part] * zenith + coefficients[harmonic][power][term][part];
            }
        }
        return Jones.diagonal(sum[0], sum[1], sum[2], sum[3]);
    }
}
