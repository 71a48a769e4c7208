package org.robustcal.fits.groups;

import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.Keywords;

/** The random groups of a UVFITS file. */
public final class RandomGroups {
    public static final String ANTENNA_TABLE = "AIPS AN";

    private static final int MOST_ROWS = Integer.MAX_VALUE - 1;
    private static final long AIPS_TABLE_MARK = 777_777_701;

    public final FitsFile file;
    public final Keywords header;
    public final int rows;
    public final GroupLayout layout;
    public final RandomParameters parameters;
    public final int blockRows;
    public final GroupBufferPool blocks;

    public RandomGroups(FitsFile file) {
        this.file = file;
        header = file.primary().header();
        refuseOtherFormats();
        rows = (int) header.whole("GCOUNT", 0, MOST_ROWS);
        if (rows == 0) {
            throw file.fault("the file has no rows");
        }
        layout = new GroupLayout(header);
        requireUnit(layout.frequency, "HZ");
        requireUnit(layout.axis("RA"), "DEG");
        requireUnit(layout.axis("DEC"), "DEG");
        parameters = new RandomParameters(file, layout);
        blockRows = Math.min(rows, GroupBuffer.capacityFor(layout));
        blocks = new GroupBufferPool(layout, blockRows);
    }

    private void requireUnit(GroupLayout.Axis axis, String unit) {
        String stated = header.word("CUNIT" + axis.number());
        if (!stated.isEmpty() && !stated.startsWith(unit) && !stated.equals("HERTZ")) {
            throw file.fault("the " + axis.name() + " axis is in " + stated + ", but UVFITS has it in " + unit);
        }
    }

    private void refuseOtherFormats() {
        double firstAxis = header.number("NAXIS1", -1);
        if (!file.extensions("UV_DATA").isEmpty()
                || !file.extensions("ARRAY_GEOMETRY").isEmpty()) {
            throw file.fault("this is FITS-IDI, not UVFITS; convert it to a Measurement Set with CASA's"
                    + " importfitsidi, or to UVFITS with FITLD and then FITTP in AIPS");
        }
        if (firstAxis == AIPS_TABLE_MARK || !file.extensions("AIPS UV").isEmpty()) {
            throw file.fault("this is an AIPS UV table, as FITAB writes, not UVFITS; convert it with FITLD and then"
                    + " FITTP in AIPS");
        }
        if (firstAxis > 0) {
            throw file.fault("this is a FITS image, not UVFITS, and an image cannot be converted to the visibilities"
                    + " behind it; export those with FITTP in AIPS or exportuvfits in CASA"
                    + (file.extensions("AIPS CC").isEmpty() ? "" : ". Its CLEAN components can serve as a sky model"));
        }
        if (firstAxis < 0 || !header.word("GROUPS").equals("T")) {
            throw file.fault("this FITS file has no random groups, so it is not UVFITS");
        }
    }

    /** The coordinate of an axis's element, counted from 0. */
    double coordinate(GroupLayout.Axis axis, int element) {
        return header.number("CRVAL" + axis.number(), 0)
                + (element + 1 - header.number("CRPIX" + axis.number(), 1)) * step(axis);
    }

    public double step(GroupLayout.Axis axis) {
        return header.number("CDELT" + axis.number(), 1);
    }
}
