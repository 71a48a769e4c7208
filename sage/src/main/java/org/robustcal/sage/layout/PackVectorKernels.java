package org.robustcal.sage.layout;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.support.VectorSupport;

/** The vector twin of {@link RoundedModel#packAll}. */
final class PackVectorKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= VectorSupport.MOST_FLOATS
                    ? FloatVector.SPECIES_256
                    : FloatVector.SPECIES_128;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    private PackVectorKernels() {}

    static void pack(float[] real, float[] imaginary, int[] dithers, int from, int to) {
        for (int at = from; at < to; at += FLOATS.length()) {
            IntVector dither = IntVector.fromArray(INTS, dithers, at);
            IntVector high = dither.add(fromArray(FLOATS, real, at).reinterpretShape(INTS, 0))
                    .and(RoundedModel.REAL);
            IntVector low = dither.add(fromArray(FLOATS, imaginary, at).reinterpretShape(INTS, 0))
                    .lanewise(VectorOperators.LSHR, RoundedModel.BITS);
            ((FloatVector) high.or(low).reinterpretShape(FLOATS, 0)).intoArray(real, at);
        }
    }
}
