package org.robustcal.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.testing.TestContext;

/** Sets the solver against the paper's SAGE and Algorithm 1, written out line by line in double precision. */
class PaperAlgorithmTest {
    private static final int STATIONS = 5;
    private static final int SWEEPS = 2;

    private final HeldScene scene;

    PaperAlgorithmTest() {
        Field field = new Field(3);
        field.stations = STATIONS;
        field.times = 10;
        field.flux = new double[] {10, 4};
        field.sigma = 0.8;
        scene = field.observe(field.drifting(JonesMode.FULLJONES, 0.4, 0));
        for (int sample = 3; sample < scene.data().samples(); sample += 25) {
            scene.put(sample, scene.observed(sample).plus(field.noise(6)));
        }
    }

    private RealVector numbers(IntFunction<Jones> matrices, int count) {
        double[] numbers = new double[8 * count];
        IntStream.range(0, count).forEach(index -> matrices.apply(index).store(numbers, 8 * index));
        return new ArrayRealVector(numbers);
    }

    private RealVector signal(int k, RealVector theta) {
        double[] gains = theta.toArray();
        HeldScene.Gains one =
                (direction, station, time, channel) -> direction == k ? Jones.of(gains, 8 * station) : Jones.ZERO;
        return numbers(sample -> scene.visibility(one, sample), scene.data().samples());
    }

    /** Central differences are exact for a quadratic. */
    private static RealMatrix weightedJacobian(UnaryOperator<RealVector> f, RealVector theta, RealVector roots) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(roots.getDimension(), theta.getDimension());
        for (int column = 0; column < theta.getDimension(); column++) {
            RealVector step = new ArrayRealVector(theta.getDimension());
            step.setEntry(column, 0.5);
            jacobian.setColumnVector(
                    column,
                    f.apply(theta.add(step))
                            .subtract(f.apply(theta.subtract(step)))
                            .ebeMultiply(roots));
        }
        return jacobian;
    }

    private static RealVector marquardt(RealVector y, UnaryOperator<RealVector> f, RealVector start, RealVector roots) {
        RealVector theta = start;
        double eta = 2;
        double mu = Double.NaN;
        for (int k = 0; k < 12; k++) {
            RealMatrix jacobian = weightedJacobian(f, theta, roots);
            RealMatrix a = jacobian.transpose().multiply(jacobian);
            RealVector e = y.subtract(f.apply(theta)).ebeMultiply(roots);
            RealVector g = jacobian.preMultiply(e);
            if (k == 0) {
                mu = 1e-3
                        * IntStream.range(0, g.getDimension())
                                .mapToDouble(i -> a.getEntry(i, i))
                                .max()
                                .orElseThrow();
            }
            RealMatrix damped =
                    a.add(MatrixUtils.createRealIdentityMatrix(g.getDimension()).scalarMultiply(mu));
            RealVector h = new LUDecomposition(damped).getSolver().solve(g);
            if (h.getNorm() < 1e-3 * (theta.getNorm() + 1e-3)) {
                break;
            }
            RealVector next = y.subtract(f.apply(theta.add(h))).ebeMultiply(roots);
            double rho = (e.dotProduct(e) - next.dotProduct(next))
                    / h.dotProduct(h.mapMultiply(mu).add(g));
            theta = rho > 0 ? theta.add(h) : theta;
            mu *= rho > 0 ? Math.max(1.0 / 3, 1 - Math.pow(2 * rho - 1, 3)) : eta;
            eta = rho > 0 ? 2 : 2 * eta;
        }
        return theta;
    }

    private static RealVector algorithm(RealVector y, UnaryOperator<RealVector> f, RealVector start, int iterations) {
        RealVector theta = start;
        RealVector w = new ArrayRealVector(y.getDimension(), 1);
        double lambda = 1;
        double nu = 2;
        for (int l = 0; l < iterations; l++) {
            theta = marquardt(y, f, theta, w.map(Math::sqrt));
            double top = lambda * (nu + 1);
            double freedom = nu;
            w = y.subtract(f.apply(theta)).map(residual -> top / (freedom + residual * residual));
            lambda = w.getL1Norm() / w.getDimension();
            double mean = Arrays.stream(w.toArray())
                    .map(each -> Math.log(each) - each)
                    .average()
                    .orElseThrow();
            nu = 2;
            while (nu < 30
                    && Gamma.digamma((nu + 1) / 2)
                                    - Math.log((nu + 1) / 2)
                                    - Gamma.digamma(nu / 2)
                                    + Math.log(nu / 2)
                                    + mean
                                    + 1
                            > 0) {
                nu += 1e-3;
            }
        }
        return theta;
    }

    private RealVector sage(int iterations) {
        RealVector data = numbers(scene::observed, scene.data().samples());
        RealVector[] theta = new RealVector[2];
        Arrays.fill(theta, numbers(station -> Jones.IDENTITY, STATIONS));
        for (int visit = 0; visit < 2 * SWEEPS; visit++) {
            int k = visit % 2;
            theta[k] = algorithm(
                    data.subtract(signal(1 - k, theta[1 - k])), gains -> signal(k, gains), theta[k], iterations);
        }
        return theta[0].append(theta[1]);
    }

    @Test
    void givesTheGainsOfATranscription() {
        HeldScene.Gains gains =
                scene.gains(scene.solve(new StudentSolver(), new TestContext("optimizer=paper", "sweeps=" + SWEEPS)));
        RealVector found = numbers(index -> gains.of(index / STATIONS, index % STATIONS, 0, 0), 2 * STATIONS);
        assertThat(found.getLInfDistance(sage(3))).isLessThan(5e-4);
        // The comparison can tell a round of reweighting more or less.
        assertThat(found.getLInfDistance(sage(2))).isGreaterThan(5e-3);
    }

    @Test
    void refusesAChain() {
        assertThatThrownBy(
                        () -> scene.solve(new StudentSolver(), new TestContext("optimizer=paper", "interpolate=true")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("step.optimizer", "interpolate");
    }
}
