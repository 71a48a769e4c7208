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
    /** The largest turn between neighbouring cells that is surely not a wrap. */
    private static final double LARGEST_TURN = 1.6;

    private static final double[] ARCTANGENT = {1, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15};

    private final Proposal proposal;
    private final float[] cosine;
    private final float[] sine;
    private final float[] phase;
    /** Each antenna's usual amplitude, or zero if it keeps plain coordinates. */
    private final float[] amplitude;

    PhaseFrame(Proposal proposal) {
        this.proposal = proposal;
        int matrices = proposal.current().length / MatrixArrays.SIZE;
        cosine = new float[matrices];
        sine = new float[matrices];
        phase = new float[matrices];
        amplitude = new float[proposal.antennas()];
    }

    /** Follows one antenna's present phase. A cell without data that is out of line takes the trend of those before it. */
    void follow(int station, float[] precision) {
        Proposal.Cells cells = proposal.cells();
        double power = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            power += MatrixArrays.power(proposal.current(), proposal.at(cell, station)) / 2;
        }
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
        double real = (proposal.current()[at] + proposal.current()[at + 6]) / 2;
        double imaginary = (proposal.current()[at + 1] + proposal.current()[at + 7]) / 2;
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
                    turn(matrices, at, cosine[matrix], -sine[matrix]);
                    float shift = differences ? 0 : amplitude[station] * phase[matrix];
                    matrices[at + 1] += shift;
                    matrices[at + 7] += shift;
                }
            }
        }
    }

    /** Takes one matrix back, in place. */
    void leave(int cell, int station, float[] matrices) {
        if (amplitude[station] > 0) {
            int at = proposal.at(cell, station);
            float shift = (matrices[at + 1] + matrices[at + 7]) / 2;
            matrices[at + 1] -= shift;
            matrices[at + 7] -= shift;
            double angle = shift / amplitude[station];
            turn(matrices, at, (float) Math.cos(angle), (float) Math.sin(angle));
        }
    }

    private static void turn(float[] matrices, int from, float cosine, float sine) {
        for (int at = from; at < from + MatrixArrays.SIZE; at += 2) {
            float real = matrices[at];
            matrices[at] = real * cosine - matrices[at + 1] * sine;
            matrices[at + 1] = real * sine + matrices[at + 1] * cosine;
        }
    }
}
