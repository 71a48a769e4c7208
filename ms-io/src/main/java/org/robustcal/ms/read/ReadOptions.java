package org.robustcal.ms.read;

import java.util.Optional;
import org.robustcal.api.Settings;
import org.robustcal.support.MeasurementSetOptions;

/**
 * How to read a set.
 *
 * @param field a name or a number; empty for the only one
 */
public record ReadOptions(
        String field, Optional<String> weightColumn, String flagColumn, boolean ignoreFlags, boolean autoWeights) {
    public static ReadOptions of(Optional<String> field, Settings settings) {
        return new ReadOptions(
                field.orElse(""),
                settings.find(MeasurementSetOptions.READ_WEIGHTS),
                settings.find(MeasurementSetOptions.READ_FLAGS).orElse(WeightReader.FLAG),
                settings.get(MeasurementSetOptions.IGNORE_FLAGS),
                settings.get(MeasurementSetOptions.AUTO_WEIGHTS));
    }
}
