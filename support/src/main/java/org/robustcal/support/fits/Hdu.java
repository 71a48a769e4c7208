package org.robustcal.support.fits;

/**
 * A header and the place of its data.
 *
 * @param name the EXTNAME in capitals
 * @param cards how many cards come before END
 */
public record Hdu(Keywords header, String name, int cards, long dataStart) {}
