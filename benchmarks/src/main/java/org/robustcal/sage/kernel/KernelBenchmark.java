package org.robustcal.sage.kernel;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;

/** The solver's kernels on one correlation of 47 antennas, in complex samples a microsecond. It shares their package. */
@NullMarked
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(KernelBenchmark.PLACES)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    static final int STATIONS = 47;
    static final int BASELINES = STATIONS * (STATIONS - 1) / 2;
    static final int SAMPLES = 10;
    static final int PLACES = BASELINES * SAMPLES * SlotGrid.LANES;

    @Param({"vector", "scalar"})
    public String path = "";

    /** One tile stays in the processor's caches; 256 come from memory. */
    @Param({"1", "256"})
    public int tiles;

    private final Random random = new Random(1);
    private final float[] table = numbers(BASELINES * 2 * SlotGrid.LANES);
    private final LaneTables tables = new LaneTables(STATIONS, 1, 1);
    private final float[] projections = numbers(BASELINES * Kernels.PROJECTION * SlotGrid.LANES);
    private final Kernels.Run run = new Kernels.Run(new int[BASELINES], new int[BASELINES], 0, BASELINES, SAMPLES);
    private Kernels kernels = new ScalarKernels();
    private float[][] models = {};
    private float[][] residuals = {};
    private float[][] weights = {};
    private int tile;

    private float[] numbers(int count) {
        float[] values = new float[count];
        for (int index = 0; index < count; index++) {
            values[index] = random.nextFloat();
        }
        return values;
    }

    private float[][] planes(int length) {
        return Stream.generate(() -> numbers(length)).limit(tiles).toArray(float[][]::new);
    }

    @Setup
    public void fill() {
        kernels = path.equals("vector") ? new VectorKernels() : new ScalarKernels();
        models = planes(2 * PLACES);
        residuals = planes(2 * PLACES);
        weights = planes(PLACES);
        int baseline = 0;
        for (int one = 0; one < STATIONS; one++) {
            for (int other = one + 1; other < STATIONS; other++) {
                run.first()[baseline] = one;
                run.second()[baseline++] = other;
            }
        }
    }

    @Benchmark
    public void subtract() {
        tile = (tile + 1) % tiles;
        kernels.subtract(run, table, models[tile], residuals[tile]);
    }

    @Benchmark
    public void project() {
        tile = (tile + 1) % tiles;
        kernels.project(run, models[tile], residuals[tile], weights[tile], weights[tile], projections);
    }

    @Benchmark
    public void accumulate() {
        Kernels.Ends gains = tables.gainEnds(Correlation.XX, 0);
        kernels.accumulate(run, projections, gains, table, table, tables.sumEnds(Correlation.XX, 0), tables.sums);
    }

    /** The limit for {@link #subtract}: the JDK's own copy moves four floats a sample, and does no arithmetic. */
    @Benchmark
    public void copy() {
        tile = (tile + 1) % tiles;
        System.arraycopy(models[tile], 0, residuals[tile], 0, 2 * PLACES);
    }
}
