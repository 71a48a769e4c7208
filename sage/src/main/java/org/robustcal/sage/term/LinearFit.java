package org.robustcal.sage.term;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Least squares for a few short vectors. */
public final class LinearFit {
    private LinearFit() {}

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }

    /** The multiples of the laws whose sum is nearest to the values. */
    public static double[] coefficients(double[] values, double[]... laws) {
        DMatrixRMaj design = new DMatrixRMaj(values.length, laws.length);
        double[] norms =
                Arrays.stream(laws).mapToDouble(law -> Math.sqrt(dot(law, law))).toArray();
        for (int index = 0; index < design.getNumElements(); index++) {
            design.set(index, laws[index % laws.length][index / laws.length] / norms[index % laws.length]);
        }
        DMatrixRMaj inverse = new DMatrixRMaj(laws.length, values.length);
        CommonOps_DDRM.pinv(design, inverse);
        double[] scaled = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(values), null).data;
        return IntStream.range(0, laws.length)
                .mapToDouble(law -> scaled[law] / norms[law])
                .toArray();
    }

    /** The values less those multiples of the laws. */
    public static double[] remainder(double[] values, double[][] laws, double[] coefficients) {
        double[] left = values.clone();
        for (int law = 0; law < laws.length; law++) {
            for (int index = 0; index < left.length; index++) {
                left[index] -= coefficients[law] * laws[law][index];
            }
        }
        return left;
    }
}
