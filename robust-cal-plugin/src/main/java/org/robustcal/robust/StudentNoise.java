package org.robustcal.robust;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.robustcal.sage.NoiseModel;
import org.robustcal.sage.Residuals;

/**
 * Fits Student's t to real residuals by ECME. A sample's correlations are marginally t with the same sigma and nu whether
 * they are outliers together or apart, so one fit serves both kinds of weight.
 */
final class StudentNoise implements NoiseModel {
    /** The paper's range. Beyond it, the distribution is as good as Gaussian. */
    private static final double LEAST_NU = 2;

    private static final double MOST_NU = 30;

    /** Samples have equal weights up to this many times the bulk's power, which Gaussian noise all but never reaches. */
    private static final double CORE = 4;

    /** The bulk is all that lies within ten sigma. Beyond that is interference, however broad the distribution. */
    private static final double BULK = 100;

    /** ECME settles in a few rounds; this only bounds it. */
    private static final int MOST_ROUNDS = 30;

    /** Both are far finer than a few thousand residuals can tell. */
    private static final double SETTLED = 1e-3;

    private static final double NU_ACCURACY = 0.01;

    private record Student(double sigma, double nu) implements Noise {
        @Override
        public double weight(double power, int parts) {
            double variance = sigma * sigma;
            return (nu + parts) * variance / (nu * variance + power);
        }
    }

    /**
     * Student's t weights, but equal for all samples that are plainly not outliers. Interference drives nu down to about 2,
     * and the uneven weights that this gives the clean samples would cost a tenth of their information. The core is set by
     * the bulk's variance and not by sigma, which a poor sky model lets shrink onto the half of the baselines that it fits.
     */
    private record FlatCore(Student tails, double variance) implements Noise {
        @Override
        public double sigma() {
            return tails.sigma();
        }

        @Override
        public double nu() {
            return tails.nu();
        }

        @Override
        public double weight(double power, int parts) {
            double edge = CORE * parts * variance;
            // Unlike a maximum, a branch lets the JIT take the usual case out of the caller's loop.
            return power > edge ? tails.weight(power, parts) : tails.weight(edge, parts);
        }
    }

    /** The weights of a smoothed L1 loss. It is convex, so outliers cannot hold the gains in a false minimum. */
    private record Absolute(double sigma) implements Noise {
        @Override
        public double nu() {
            return LEAST_NU;
        }

        @Override
        public double weight(double power, int parts) {
            double square = 0.25 + power * (1 / (parts * sigma * sigma));
            // Every sample needs one, and single precision takes half the time.
            return square < Float.MAX_VALUE ? 1 / (float) Math.sqrt((float) square) : 1 / Math.sqrt(square);
        }
    }

    @Override
    public Noise start(Residuals residuals, OptionalDouble sigma) {
        return sigma.isPresent() ? fit(residuals, sigma) : new Absolute(residuals.medianSigma());
    }

    @Override
    public Noise fit(Residuals residuals, OptionalDouble fixed) {
        double sigma = fixed.orElseGet(residuals::medianSigma);
        Student fit = new Student(sigma, nu(residuals, sigma));
        for (int round = 0; fixed.isEmpty() && round < MOST_ROUNDS; round++) {
            Student last = fit;
            // Dividing by the mean weight, the paper's lambda, reaches the same maximum in fewer rounds.
            double lambda = residuals.mean(power -> last.weight(power, 1));
            sigma = Math.sqrt(residuals.mean(power -> power * last.weight(power, 1)) / lambda);
            fit = new Student(sigma, nu(residuals, sigma));
            if (Math.abs(sigma / last.sigma() - 1) < SETTLED) {
                break;
            }
        }
        double limit = BULK * sigma * sigma;
        double bulk = residuals.mean(power -> power < limit ? power : 0);
        return fixed.isPresent() ? fit : new FlatCore(fit, Math.max(sigma * sigma, bulk));
    }

    private static double nu(Residuals residuals, double sigma) {
        if (score(residuals, new Student(sigma, MOST_NU)) >= 0) {
            return MOST_NU;
        }
        if (score(residuals, new Student(sigma, LEAST_NU)) <= 0) {
            return LEAST_NU;
        }
        return new BrentSolver(NU_ACCURACY)
                .solve(100, nu -> score(residuals, new Student(sigma, nu)), LEAST_NU, MOST_NU);
    }

    /** The left side of the digamma equation, with the weights that this nu itself gives. */
    private static double score(Residuals residuals, Student noise) {
        double half = noise.nu() / 2;
        double weights = residuals.mean(power -> {
            double weight = noise.weight(power, 1);
            return Math.log(weight) - weight;
        });
        return Gamma.digamma(half + 0.5) - Math.log(half + 0.5) - Gamma.digamma(half) + Math.log(half) + weights + 1;
    }
}
