package org.robustcal.prepare;

import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;

/** Stands for a model of other times, channels or antennas, which would predict wrong values without a sign. */
record OutdatedModel(List<Direction> directions, String step) implements Model {
    @Override
    public boolean isPolarised(int direction) {
        return false;
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        throw new InputException("the model is of the data before the step " + step + "; predict after that step");
    }
}
