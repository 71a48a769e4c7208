package org.robustcal.api.data;

/** The response of an observation's antennas over the sky. Several threads may evaluate it at a time. */
public interface Beam {
    /** {@code SCALAR}, {@code DIAGONAL} or {@code FULLJONES}: the simplest form that holds every matrix exactly. */
    JonesMode form();

    /**
     * Gives each antenna's matrix, which takes the field towards the north and the east to its X and Y feeds.
     *
     * @param towards a position in the frame of the phase centre
     * @param time an index into the observation's times
     * @param span gives the band and the channels
     * @param planes one for each of the eight numbers of a {@link Jones}, to hold the value for a channel of the span
     *     and an antenna at {@code channel * antennas + antenna}. A scalar beam fills only the first two, and a
     *     diagonal one the last two also.
     */
    void evaluate(SkyPosition towards, int time, Span span, float[][] planes);
}
