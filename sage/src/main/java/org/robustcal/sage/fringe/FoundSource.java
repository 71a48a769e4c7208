package org.robustcal.sage.fringe;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Observation;

/**
 * An unpolarised source, at direction cosines about the phase centre.
 *
 * @param flux at the reference frequency; in the model's unit if it has a host, and otherwise in the data's
 * @param index the exponent of its spectrum
 * @param host the direction whose gains it has, or {@link #NO_HOST}
 */
public record FoundSource(double l, double m, double flux, double index, SourceShape shape, int host) {
    public static final int NO_HOST = -1;

    private static final int BYTES = 7 * Double.BYTES + Integer.BYTES;

    public static FoundSource point(double l, double m, double flux, int host) {
        return new FoundSource(l, m, flux, 0, SourceShape.POINT, host);
    }

    /** The middle of the observed frequencies, on a logarithmic scale. */
    public static double referenceFrequency(Observation observation) {
        var frequencies = observation.bands().stream()
                .flatMapToDouble(band -> IntStream.range(0, band.channels()).mapToDouble(band::frequency))
                .summaryStatistics();
        return Math.sqrt(frequencies.getMin() * frequencies.getMax());
    }

    public FoundSource withFlux(double value) {
        return new FoundSource(l, m, value, index, shape, host);
    }

    public FoundSource withHost(int direction) {
        return new FoundSource(l, m, flux, index, shape, direction);
    }

    public double nLessOne() {
        double square = Math.min(1, l * l + m * m);
        return -square / (1 + Math.sqrt(1 - square));
    }

    public static byte[] toBytes(List<FoundSource> sources) {
        ByteBuffer bytes = ByteBuffer.allocate(sources.size() * BYTES);
        for (FoundSource each : sources) {
            bytes.putDouble(each.l).putDouble(each.m).putDouble(each.flux).putDouble(each.index);
            bytes.putDouble(each.shape.uu())
                    .putDouble(each.shape.uv())
                    .putDouble(each.shape.vv())
                    .putInt(each.host);
        }
        return bytes.array();
    }

    public static List<FoundSource> fromBytes(byte[] stored) {
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        List<FoundSource> sources = new ArrayList<>();
        while (bytes.hasRemaining()) {
            sources.add(new FoundSource(
                    bytes.getDouble(),
                    bytes.getDouble(),
                    bytes.getDouble(),
                    bytes.getDouble(),
                    new SourceShape(bytes.getDouble(), bytes.getDouble(), bytes.getDouble()),
                    bytes.getInt()));
        }
        return sources;
    }
}
