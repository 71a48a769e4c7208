package org.robustcal.sage.prior;

import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.term.MatrixArrays;

/**
 * Coordinates in which the phase that an antenna's feeds share is a straight line. A gain that turns, with the ionosphere
 * or a delay, is far smoother as an unwrapped phase and a matrix that stands still than as real and imaginary parts. The
 * phase, times the usual amplitude, takes the place of the trace's imaginary part. An antenna whose phase cannot be
 * followed safely keeps its plain coordinates.
 */
final class PhaseFrame {
    /** The phase is lost where the scalar part falls below this share of the antenna's usual amplitude. */
    private static final double FAINTEST = 0.3;

    /** The largest turn between neighbouring cells that is surely not a wrap: a quarter of the circle. */
    private static final double LARGEST_TURN = 1.6;

    private static final double[] ARCTANGENT = {1, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15};

    private final Proposal proposal;
    private final float[] cosine;
    private final float[] sine;
    private final float[] phase;
    /** Each antenna's usual amplitude, or zero if it keeps plain coordinates. */
    private final float[] amplitude;

    /** Half the usual phase between each antenna's feeds, which would otherwise cancel what they share. */
    private final float[] split;

    private final float[] splitCosine;
    private final float[] splitSine;

    PhaseFrame(Proposal proposal) {
        this.proposal = proposal;
        int matrices = proposal.current().length / MatrixArrays.SIZE;
        cosine = new float[matrices];
        sine = new float[matrices];
        phase = new float[matrices];
        amplitude = new float[proposal.antennas()];
        split = new float[amplitude.length];
        splitCosine = new float[amplitude.length];
        splitSine = new float[amplitude.length];
    }

    /** Follows one antenna's present phase. A cell without data that is out of line takes the trend of those before it. */
    void follow(int station, float[] precision) {
        Proposal.Cells cells = proposal.cells();
        float[] gains = proposal.current();
        double power = 0;
        double real = 0;
        double imaginary = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            int at = proposal.at(cell, station);
            power += MatrixArrays.power(gains, at) / 2;
            real += gains[at] * gains[at + 6] + gains[at + 1] * gains[at + 7];
            imaginary += gains[at + 1] * gains[at + 6] - gains[at] * gains[at + 7];
        }
        split[station] = (float) (Math.atan2(imaginary, real) / 2);
        splitCosine[station] = (float) Math.cos(split[station]);
        splitSine[station] = (float) Math.sin(split[station]);
        double usual = Math.sqrt(power / cells.count());
        for (int cell = 0; cell < cells.count(); cell++) {
            int matrix = cell * proposal.antennas() + station;
            if (!unwrap(cell, matrix, FAINTEST * usual)) {
                if (precision[matrix] > 0) {
                    return;
                }
                int stride = cell % cells.blocks() == 0 ? cells.blocks() * proposal.antennas() : proposal.antennas();
                float before = cell == 0 ? 0 : phase[matrix - stride];
                phase[matrix] = cell % cells.blocks() < 2 ? before : 2 * before - phase[matrix - 2 * stride];
                cosine[matrix] = (float) Math.cos(phase[matrix]);
                sine[matrix] = (float) Math.sin(phase[matrix]);
            }
        }
        amplitude[station] = (float) usual;
    }

    /** Continues the phase from the block before, or else from the interval before. Says whether that is safe. */
    private boolean unwrap(int cell, int matrix, double faintest) {
        Proposal.Cells cells = proposal.cells();
        int at = matrix * MatrixArrays.SIZE;
        float[] gains = proposal.current();
        double along = splitCosine[matrix % proposal.antennas()] / 2;
        double across = splitSine[matrix % proposal.antennas()] / 2;
        double real = along * (gains[at] + gains[at + 6]) + across * (gains[at + 1] - gains[at + 7]);
        double imaginary = along * (gains[at + 1] + gains[at + 7]) - across * (gains[at] - gains[at + 6]);
        double size = Math.sqrt(real * real + imaginary * imaginary);
        cosine[matrix] = (float) (real / size);
        sine[matrix] = (float) (imaginary / size);
        int earlier = matrix - cells.blocks() * proposal.antennas();
        boolean firstBlock = cell % cells.blocks() == 0;
        double before = cell == 0 ? 0 : phase[firstBlock ? earlier : matrix - proposal.antennas()];
        double turn = atan2(imaginary, real) - before;
        turn -= 2 * Math.PI * Math.rint(turn / (2 * Math.PI));
        phase[matrix] = (float) (before + turn);
        return size > faintest
                && (firstBlock || Math.abs(turn) < LARGEST_TURN)
                && (cells.restarts()[cell / cells.blocks()] || Math.abs(phase[matrix] - phase[earlier]) < LARGEST_TURN);
    }

    /** JDK 17's own is a native call, which would take as long as the smoothing. Good to about 1e-7. */
    static double atan2(double y, double x) {
        // Two halvings of the angle bring it within pi / 8, where the series is short.
        double across = Math.abs(x) + Math.sqrt(x * x + y * y);
        double tangent = across == 0 ? 0 : y / (across + Math.sqrt(across * across + y * y));
        double square = tangent * tangent;
        double sum = 0;
        for (int term = ARCTANGENT.length - 1; term >= 0; term--) {
            sum = ARCTANGENT[term] - square * sum;
        }
        double angle = 4 * tangent * sum;
        return x < 0 ? Math.copySign(Math.PI, y) - angle : angle;
    }

    /** Takes some cells into these coordinates, in place. Differences, such as the probe, only turn. */
    void enter(int fromCell, int toCell, float[] matrices, boolean differences) {
        for (int cell = fromCell; matrices.length > 0 && cell < toCell; cell++) {
            for (int station = 0; station < proposal.antennas(); station++) {
                if (amplitude[station] > 0) {
                    int matrix = cell * proposal.antennas() + station;
                    int at = matrix * MatrixArrays.SIZE;
                    turn(matrices, at, cosine[matrix], -sine[matrix], splitCosine[station], -splitSine[station]);
                    float size = differences ? 0 : amplitude[station];
                    matrices[at + 1] += size * (phase[matrix] + split[station]);
                    matrices[at + 7] += size * (phase[matrix] - split[station]);
                }
            }
        }
    }

    /** Takes one matrix back, in place. */
    void leave(int cell, int station, float[] matrices) {
        if (amplitude[station] > 0) {
            int at = proposal.at(cell, station);
            float shift = (matrices[at + 1] + matrices[at + 7]) / 2;
            matrices[at + 1] -= shift + amplitude[station] * split[station];
            matrices[at + 7] -= shift - amplitude[station] * split[station];
            double angle = shift / amplitude[station];
            turn(
                    matrices,
                    at,
                    (float) Math.cos(angle),
                    (float) Math.sin(angle),
                    splitCosine[station],
                    splitSine[station]);
        }
    }

    /** Turns the rows by the sum and by the difference of two angles. */
    private static void turn(float[] matrices, int at, float cosine, float sine, float apartCosine, float apartSine) {
        turnRow(matrices, at, cosine * apartCosine - sine * apartSine, sine * apartCosine + cosine * apartSine);
        turnRow(matrices, at + 4, cosine * apartCosine + sine * apartSine, sine * apartCosine - cosine * apartSine);
    }

    private static void turnRow(float[] matrices, int from, float cosine, float sine) {
        for (int at = from; at < from + 4; at += 2) {
            float real = matrices[at];
            matrices[at] = real * cosine - matrices[at + 1] * sine;
            matrices[at + 1] = real * sine + matrices[at + 1] * cosine;
        }
    }
}
