package org.robustcal.sky.simulate;

import org.robustcal.api.data.Window;

/**
 * Some times of a scene, with every channel. Pairs of planes hold real parts, then imaginary parts.
 *
 * @param bright for each correlation, the corrupted model that a perfect calibration takes from the data
 * @param faint Stokes I of the sources that are not in the model
 */
record SceneSlice(Window data, float[][][] bright, float[][] faint) {
    static final int BYTES_A_SAMPLE = 4 * (12 + 8 + 2);
    static final int BYTES_A_ROW = 36;
}
