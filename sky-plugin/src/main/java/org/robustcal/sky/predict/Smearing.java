package org.robustcal.sky.predict;

/** Whether fringes are averaged over the length of a sample, and over the width of a channel. */
record Smearing(boolean time, boolean frequency) {
    static final Smearing NONE = new Smearing(false, false);
}
