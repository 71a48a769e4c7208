package org.robustcal.api.data;

/**
 * The beam that visibilities have been corrected for, as LOFAR's programs record it on a column.
 *
 * @param mode {@code Full}, {@code ArrayFactor} or {@code Element}
 * @param direction where the beam was evaluated, in J2000
 */
public record AppliedBeam(String mode, SkyPosition direction) {}
