package org.robustcal.ms;

import java.util.List;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.PredictStep;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Visibilities;
import org.robustcal.ms.read.ColumnModel;
import org.robustcal.ms.read.StoredVisibilities;

/** Takes the model from columns that another program has filled. */
@Extension
public final class ModelColumns implements PredictStep {
    private static final Option<List<String>> COLUMNS = Option.list(
                    "columns", "The columns of the loaded Measurement Set that hold the model, one for each direction.")
            .withDefault("MODEL_DATA");

    /** For the plugin manager. */
    public ModelColumns() {}

    @Override
    public String type() {
        return "model-columns";
    }

    @Override
    public String summary() {
        return "Take the model from Measurement Set columns, such as MODEL_DATA from WSClean or DP3.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(COLUMNS);
    }

    @Override
    public void check(Settings settings) {
        List<String> columns = settings.get(COLUMNS);
        if (columns.isEmpty() || Set.copyOf(columns).size() < columns.size()) {
            throw new InputException(settings.name() + ".columns: name at least one column, and each only once");
        }
    }

    @Override
    public Model predict(Visibilities visibilities, StepContext context) {
        if (!(visibilities.loaded() instanceof StoredVisibilities stored)) {
            throw new InputException(context.name() + ": model columns need a Measurement Set, and "
                    + visibilities.observation().name() + " is not one");
        }
        List<String> columns = context.get(COLUMNS);
        context.record("directions", columns.size());
        return new ColumnModel(visibilities, stored, columns);
    }
}
