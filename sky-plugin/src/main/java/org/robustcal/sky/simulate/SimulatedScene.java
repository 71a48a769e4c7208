package org.robustcal.sky.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.gains.Corruption;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.predict.SkyModel;
import org.robustcal.support.Sizes;
import org.robustcal.support.solutions.GainLookup;

/** Simulated visibilities that know their truth. Slices are held if they fit, and otherwise made again when read. */
final class SimulatedScene implements Visibilities {
    private static final double SAMPLE_SECONDS = 10;
    private static final double START = 56_293 * 86_400.0;
    private static final double FREQUENCY = 150e6;
    private static final int SLICE_SAMPLES = 1 << 15;
    private static final int MOST_SLICE_TIMES = 32;
    private static final int TIMES_MEASURED = 48;
    private static final int[] PARALLEL_HANDS = {0, 3};

    private final Observation observation;
    private final SourcePopulation population;
    private final Model bright;
    private final Model faint;
    private final GainProcess gains;
    private final int seed;
    private final int realization;
    private final double interference;
    private final List<Span> spans;
    private final double sigma;
    private final @Nullable SceneSlice[] held;
    private @Nullable UniformWeights uniform;

    SimulatedScene(StepContext context) {
        seed = context.get(SceneOptions.SEED);
        realization = context.get(SceneOptions.REALIZATION);
        interference = context.get(SceneOptions.RFI);
        observation = describe(context);
        population = SourcePopulation.draw(
                observation.phaseCentre(),
                context.get(SceneOptions.ABOVE),
                context.get(SceneOptions.DIFFUSE),
                RandomStreams.SKY.stream(seed));
        int channels = observation.bands().get(0).channels();
        int samplesATime = observation.rowsPerTime() * channels;
        spans = observation.spans((int) Math.min(SLICE_SAMPLES, (long) MOST_SLICE_TIMES * samplesATime));
        long bytesATime = (long) samplesATime * SceneSlice.BYTES_A_SAMPLE
                + (long) observation.rowsPerTime() * SceneSlice.BYTES_A_ROW;
        if (2 * bytesATime * context.threads() > context.memory()) {
            throw new InputException(context.name() + ": this scene needs a heap of "
                    + Sizes.format(2 * bytesATime * context.threads()) + "; set it with JAVA_OPTS=-Xmx...");
        }
        bright = new SkyModel(observation, population.bright());
        faint = new SkyModel(observation, List.of(Patch.around("faint", population.faint())));
        double period = 60 * context.get(SceneOptions.MINUTES);
        gains = new GainProcess(
                observation, bright.directions(), period, RandomStreams.GAINS.stream(seed, realization));
        sigma = Math.sqrt(signalPower(context) / 2 / Math.pow(10, context.get(SceneOptions.SNR) / 10));
        held = new SceneSlice[spans.size()];
        if (bytesATime * observation.times() < context.memory() / 3) {
            try (StepContext.Progress progress = context.progress("simulating", held.length)) {
                context.parallel(held.length, index -> {
                    held[index] = slice(index);
                    progress.advance(1);
                });
            }
        }
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public Window read(Span span) {
        Window window = new Window(span, StationArray.rows(observation, span.firstTime(), span.endTime()), 4);
        int sliceTimes = spans.get(0).endTime();
        int baselines = observation.rowsPerTime();
        int time = span.firstTime();
        while (time < span.endTime()) {
            Window from = slice(time / sliceTimes).data();
            int end = Math.min(span.endTime(), from.span().endTime());
            for (int channel = 0; channel < span.channels(); channel++) {
                int source = from.index(span.firstChannel() + channel, time % sliceTimes * baselines);
                int target = window.index(channel, (time - span.firstTime()) * baselines);
                int length = (end - time) * baselines;
                for (int plane = 0; plane < 4; plane++) {
                    System.arraycopy(from.real(plane), source, window.real(plane), target, length);
                    System.arraycopy(from.imaginary(plane), source, window.imaginary(plane), target, length);
                    System.arraycopy(from.weight(plane), source, window.weight(plane), target, length);
                }
            }
            time = end;
        }
        return window;
    }

    SourcePopulation population() {
        return population;
    }

    Model model() {
        return bright;
    }

    /** The standard deviation of a real or imaginary part of the noise. */
    double sigma() {
        return sigma;
    }

    /** What each slice covers. */
    List<Span> spans() {
        return spans;
    }

    /** Made once, since a study scores one scene several times. */
    synchronized UniformWeights uniformWeights() {
        if (uniform == null) {
            uniform = new UniformWeights(observation, spans);
        }
        return uniform;
    }

    SceneSlice slice(int index) {
        SceneSlice slice = held[index];
        if (slice == null) {
            slice = signal(spans.get(index));
            addNoise(slice.data(), RandomStreams.NOISE.stream(seed, realization, index));
        }
        return slice;
    }

    private static Observation describe(Settings settings) {
        double[] times = new double[settings.get(SceneOptions.TIMES)];
        Arrays.setAll(times, time -> START + time * SAMPLE_SECONDS);
        return Observation.builder("the simulated scene")
                .telescope("LOFAR")
                .field("SIMULATED", new SkyPosition(0, Math.toRadians(settings.get(SceneOptions.DEC))))
                .antennas(StationArray.layout(
                        settings.get(SceneOptions.STATIONS),
                        RandomStreams.LAYOUT.stream(settings.get(SceneOptions.SEED))))
                .bands(List.of(
                        Band.regular(FREQUENCY, settings.get(SceneOptions.WIDTH), settings.get(SceneOptions.CHANNELS))))
                .correlations(List.of(Correlation.XX, Correlation.XY, Correlation.YX, Correlation.YY))
                .times(times, SAMPLE_SECONDS)
                .build();
    }

    /** The mean over evenly spread times, so that the scene need not be made twice. */
    private double signalPower(StepContext context) {
        double[] powers = new double[Math.min(TIMES_MEASURED, observation.times())];
        context.parallel(powers.length, index -> {
            int time = (int) ((index + 0.5) * observation.times() / powers.length);
            Window window = signal(new Span(0, time, time + 1, 0, spans.get(0).endChannel()))
                    .data();
            double sum = 0;
            for (int plane = 0; plane < 4; plane++) {
                for (int sample = 0; sample < window.samples(); sample++) {
                    double real = window.real(plane)[sample];
                    double imaginary = window.imaginary(plane)[sample];
                    sum += real * real + imaginary * imaginary;
                }
            }
            powers[index] = sum / (4.0 * window.samples());
        });
        return Arrays.stream(powers).average().orElseThrow();
    }

    private SceneSlice signal(Span span) {
        Rows rows = StationArray.rows(observation, span.firstTime(), span.endTime());
        Window window = new Window(span, rows, 4);
        int[] all = IntStream.range(0, bright.directions().size()).toArray();
        GainLookup truth = new GainLookup(observation, gains.during(span.firstTime(), span.endTime()));
        new Corruption(observation, bright, truth, all, all, 1).accept(window);
        float[][][] corrupted = new float[4][][];
        for (int plane = 0; plane < 4; plane++) {
            corrupted[plane] = new float[][] {
                window.real(plane).clone(), window.imaginary(plane).clone()
            };
            Arrays.fill(window.weight(plane), 1);
        }
        float[][] weak = new float[2][window.samples()];
        faint.predict(0, span, rows, new float[][] {weak[0]}, new float[][] {weak[1]});
        for (int plane : PARALLEL_HANDS) {
            for (int sample = 0; sample < window.samples(); sample++) {
                window.real(plane)[sample] += weak[0][sample];
                window.imaginary(plane)[sample] += weak[1][sample];
            }
        }
        return new SceneSlice(window, corrupted, weak);
    }

    private void addNoise(Window window, SplittableRandom random) {
        for (int sample = 0; sample < window.samples(); sample++) {
            double level = sigma;
            if (random.nextDouble() < interference) {
                level *= Math.hypot(1, 5 * Math.pow(20, random.nextDouble()));
            }
            for (int plane = 0; plane < 4; plane++) {
                window.real(plane)[sample] += (float) (level * random.nextGaussian());
                window.imaginary(plane)[sample] += (float) (level * random.nextGaussian());
            }
        }
    }
}
