package org.robustcal.sage.screen;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.robustcal.api.solver.Constraint;
import org.robustcal.api.solver.Proposal;
import org.robustcal.support.Quantiles;

/**
 * One direction's departure from what the others predict, as independent modes of unit variance. The smoothness prior takes
 * each mode for an antenna: it learns how strong and how slow they really are, and lets go of any that the layer got wrong.
 */
final class ScreenModes {
    /** The share of the usual precision that stands in for an antenna without data. */
    private static final double LEAST_WEIGHT = 1e-3;

    /** A mode's mean with this much power over the noise's is taken as it is. */
    private static final double SIGNIFICANT = 12;

    private final Kriging kriging;
    private final DMatrixRMaj predictor;
    private final int antennas;
    /** Each antenna's usual precision, over their sum. */
    private final double[] shares;

    private final double total;
    private final double[] precision;
    /** By antenna and mode, and the inverse. */
    private final DMatrixRMaj toModes;

    private final DMatrixRMaj toAntennas;

    ScreenModes(Kriging kriging, Proposal proposal) {
        this.kriging = kriging;
        DMatrixRMaj between = kriging.between(0);
        predictor = kriging.divide(between.copy());
        antennas = proposal.antennas();
        double[] weights = new double[antennas];
        Arrays.setAll(
                weights,
                antenna -> Quantiles.quantile(
                        IntStream.range(0, proposal.cells().count())
                                .mapToDouble(cell -> proposal.precision()[cell * antennas + antenna])
                                .toArray(),
                        0.8));
        double least = Math.max(
                Float.MIN_NORMAL,
                LEAST_WEIGHT * Arrays.stream(weights).average().orElseThrow());
        Arrays.setAll(weights, antenna -> Math.max(least, weights[antenna]));
        total = Arrays.stream(weights).sum();
        shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        // Takes out the weighted mean, which no baseline sees, and scales to unit noise.
        DMatrixRMaj whiten = new DMatrixRMaj(antennas, antennas);
        for (int index = 0; index < antennas * antennas; index++) {
            int row = index / antennas;
            whiten.set(index, Math.sqrt(weights[row]) * ((row == index % antennas ? 1 : 0) - shares[index % antennas]));
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(antennas, true, true);
        eigen.decompose(CommonOps_DDRM.multTransB(
                CommonOps_DDRM.mult(whiten, kriging.remaining(between, predictor), null), whiten, null));
        precision = new double[antennas];
        toModes = new DMatrixRMaj(antennas, antennas);
        toAntennas = new DMatrixRMaj(antennas, antennas);
        for (int mode = 0; mode < antennas; mode++) {
            DMatrixRMaj shape = eigen.getEigenVector(mode);
            DMatrixRMaj projection = CommonOps_DDRM.multTransA(whiten, shape, null);
            double common = IntStream.range(0, antennas)
                    .mapToDouble(antenna -> shape.get(antenna) * Math.sqrt(shares[antenna]))
                    .sum();
            precision[mode] = common * common > 0.5 ? 0 : Math.max(1e-9, eigen.getEigenvalue(mode).real);
            for (int antenna = 0; precision[mode] > 0 && antenna < antennas; antenna++) {
                toModes.set(antenna, mode, projection.get(antenna) / Math.sqrt(precision[mode]));
                toAntennas.set(mode, antenna, shape.get(antenna) * Math.sqrt(precision[mode] / weights[antenna]));
            }
        }
    }

    /** {@code others} gives each direction's present values. */
    float[] posterior(Proposal given, IntFunction<float[]> others, Constraint inner) {
        int times = given.cells().count();
        DMatrixRMaj expected = CommonOps_DDRM.multTransA(kriging.read(others, times), predictor, null);
        DMatrixRMaj target = new DMatrixRMaj(times, antennas);
        DMatrixRMaj probe = new DMatrixRMaj(given.probe().length / antennas, antennas);
        float[] modePrecision = new float[times * antennas];
        double[] common = new double[times];
        for (int time = 0; time < times; time++) {
            double level = 0;
            for (int antenna = 0; antenna < antennas; antenna++) {
                level = Math.max(
                        level, Math.min(1, given.precision()[time * antennas + antenna] / (total * shares[antenna])));
            }
            for (int antenna = 0, at = time * antennas; antenna < antennas; antenna++, at++) {
                // The modes need one pattern of weights, so an antenna with less takes only that share of its step.
                double share = level > 0 ? Math.min(1, given.precision()[at] / (level * total * shares[antenna])) : 0;
                double present = given.current()[at] - expected.get(at);
                common[time] += shares[antenna] * present;
                target.set(at, present + share * (given.target()[at] - given.current()[at]));
                if (probe.numRows > 0) {
                    probe.set(at, Math.sqrt(share) * given.probe()[at]);
                }
                modePrecision[at] = (float) (level * precision[antenna]);
            }
        }
        DMatrixRMaj modes = CommonOps_DDRM.mult(target, toModes, null);
        double[] means = takeMeans(modes, modePrecision);
        Proposal asModes = given.with(
                floats(modes), floats(modes), modePrecision, floats(CommonOps_DDRM.mult(probe, toModes, null)));
        float[] smooth = inner.posterior(List.of(asModes), List.of(asModes)).get(0);
        Arrays.setAll(modes.data, at -> smooth[at] + means[at % antennas]);
        CommonOps_DDRM.multAdd(modes, toAntennas, expected);
        Arrays.setAll(expected.data, at -> expected.data[at] + common[at / antennas]);
        return floats(expected);
    }

    /** Removes each mode's mean, as far as it stands above the noise. The prior would draw them towards each other. */
    private double[] takeMeans(DMatrixRMaj modes, float[] weights) {
        double[] means = new double[antennas];
        double[] sums = new double[antennas];
        for (int at = 0; at < weights.length; at++) {
            means[at % antennas] += weights[at] * modes.get(at);
            sums[at % antennas] += weights[at];
        }
        for (int mode = 0; mode < antennas; mode++) {
            double mean = sums[mode] > 0 ? means[mode] / sums[mode] : 0;
            double signal = Math.max(sums[mode], sums[mode] * mean * mean - SIGNIFICANT);
            means[mode] = mean * signal / (signal + 1);
        }
        Arrays.setAll(modes.data, at -> modes.data[at] - means[at % antennas]);
        return means;
    }

    private static float[] floats(DMatrixRMaj matrix) {
        float[] floats = new float[matrix.getNumElements()];
        for (int at = 0; at < floats.length; at++) {
            floats[at] = (float) matrix.get(at);
        }
        return floats;
    }
}
