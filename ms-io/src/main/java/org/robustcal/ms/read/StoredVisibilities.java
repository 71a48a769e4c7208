package org.robustcal.ms.read;

import java.util.List;
import org.robustcal.api.data.Visibilities;

/** Visibilities as loaded from one Measurement Set or from several. */
public interface StoredVisibilities extends Visibilities {
    /** The sets; the first lends its subtables to a new one. */
    List<MeasurementSet> sets();

    /** Another column, as a model. From now on, a sample that has no finite value there is flagged here too. */
    Visibilities model(String column);
}
