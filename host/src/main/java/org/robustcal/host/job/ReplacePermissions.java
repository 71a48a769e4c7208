package org.robustcal.host.job;

import java.io.Serializable;

/**
 * What a run may do to files that exist.
 *
 * @param overwrite replace any output
 * @param replaceOwn replace the unchanged outputs of robustcal's earlier runs
 * @param skipFinished do nothing if every output was finished from the same inputs and options
 * @param inPlace write the very column of a Measurement Set that is read, as a DP3 parset may ask
 */
public record ReplacePermissions(boolean overwrite, boolean replaceOwn, boolean skipFinished, boolean inPlace)
        implements Serializable {
    public static ReplacePermissions of(boolean overwrite, boolean resume) {
        return new ReplacePermissions(overwrite, resume, resume, false);
    }

    public ReplacePermissions replacingOwn() {
        return new ReplacePermissions(overwrite, true, skipFinished, inPlace);
    }

    /** DP3 replaces outputs unasked, and updates a column where it lies. */
    public ReplacePermissions asDp3() {
        return new ReplacePermissions(true, replaceOwn, skipFinished, true);
    }

    ReplacePermissions resuming() {
        return new ReplacePermissions(overwrite, true, true, inPlace);
    }
}
