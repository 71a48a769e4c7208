package org.robustcal.sage.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.robustcal.api.data.Jones;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.Problem;

/** Fits any term by a Gauss-Newton step for each antenna. Its sums are a gradient, a normal matrix and the model's power. */
public final class NewtonFit extends TermFit {
    /** Keeps a parameter that the data say nothing about from moving on rounding errors. */
    private static final double RIDGE = 1e-6;

    NewtonFit(Problem problem, int index, int direction, SolutionCells cells, SolutionCells fine) {
        super(problem, index, direction, cells, fine);
    }

    @Override
    int sumWidth() {
        return width + width * width + 1;
    }

    @Override
    public Jones matrix(int fineCell, int station) {
        return spec.term().matrix(parameters(fineCell, station), frequency(fineCell));
    }

    @Override
    void project(GainChain chain, float[] sums, int fineCell, double weight, double[] into, int start) {
        Jones[] tangents = new Jones[width];
        for (int station = 0; station < stations; station++) {
            int matrix = fineCell * stations + station;
            int from = matrix * AntennaSums.SIZE;
            int at = start + station * sumWidth();
            double[] parameters = parameters(fineCell, station);
            Jones left = chain.leftOf(index, fineCell, station);
            Jones right = chain.rightOf(index, fineCell, station);
            for (int one = 0; one < width; one++) {
                tangents[one] = left.times(spec.term().derivative(parameters, one, frequency(fineCell)))
                        .times(right);
                into[at + one] += weight * AntennaSums.slope(sums, from, tangents[one]);
                for (int other = 0; other <= one; other++) {
                    into[at + width + one * width + other] +=
                            weight * AntennaSums.curvature(sums, from, tangents[one], tangents[other]);
                }
            }
            into[at + sumWidth() - 1] += weight * chain.power(sums, matrix);
        }
    }

    @Override
    double addStep(double[] sums, int at, float[] into, int intoAt) {
        double trace = 0;
        for (int one = 0; one < width; one++) {
            trace += sums[at + width + one * width + one];
        }
        if (!(trace > Float.MIN_NORMAL)) {
            return 0;
        }
        double[] step = width == 1 ? new double[] {sums[at] / trace} : solve(sums, at, RIDGE * trace);
        double moved = 0;
        for (int one = 0; one < width; one++) {
            moved += step[one] * sums[at + one];
        }
        // A linear step means nothing once it changes the model by more than the model's own size.
        double share = moved > sums[at + sumWidth() - 1] ? Math.sqrt(sums[at + sumWidth() - 1] / moved) : 1;
        for (int one = 0; one < width; one++) {
            into[intoAt + one] += (float) (share * step[one]);
        }
        return trace / width;
    }

    /** What all antennas have in common is corrected at both ends of each baseline, so half of it will do. */
    @Override
    void reconcile(float[] target, int cell) {
        for (int parameter = 0; parameter < width; parameter++) {
            double sum = 0;
            double weight = 0;
            for (int station = 0; station < stations; station++) {
                int at = at(cell, station) + parameter;
                sum += (double) precision[cell * stations + station] * (target[at] - values[at]);
                weight += precision[cell * stations + station];
            }
            for (int station = 0; weight > 0 && station < stations; station++) {
                target[at(cell, station) + parameter] -= (float) (sum / weight / 2);
            }
        }
    }

    private double[] solve(double[] sums, int at, double ridge) {
        DMatrixRMaj normal = new DMatrixRMaj(width, width);
        for (int one = 0; one < width; one++) {
            for (int other = 0; other <= one; other++) {
                double entry = sums[at + width + one * width + other] + (one == other ? ridge : 0);
                normal.set(one, other, entry);
                normal.set(other, one, entry);
            }
        }
        DMatrixRMaj step = new DMatrixRMaj(width, 1);
        CommonOps_DDRM.solve(normal, new DMatrixRMaj(Arrays.copyOfRange(sums, at, at + width)), step);
        return step.data;
    }
}
