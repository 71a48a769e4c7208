package org.robustcal.sky.simulate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.LoadStep;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Visibilities;

/** The {@code simulate} step. */
@Extension
public final class SimulateStep implements LoadStep {
    private static final Option<Path> SKY =
            Option.file("sky", Option.Role.OUTPUT, "Write the model of the bright sources here, for predict.");

    /** For the plugin loader. */
    public SimulateStep() {}

    @Override
    public String type() {
        return "simulate";
    }

    @Override
    public String summary() {
        return "Makes the scene of Kazemi and Yatawatta (2013), and gives the model of its bright sources too.";
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>(SceneOptions.ALL);
        options.add(SKY);
        return options;
    }

    @Override
    public Set<Product> gives() {
        return Set.of(Product.VISIBILITIES, Product.MODEL);
    }

    @Override
    public void check(Settings settings) {
        SceneOptions.check(settings);
    }

    @Override
    public Visibilities load(StepContext context) {
        SimulatedScene scene = new SimulatedScene(context);
        context.give(scene.model());
        context.record("directions", scene.model().directions().size());
        context.record("sigma_jy", scene.sigma());
        context.find(SKY)
                .ifPresent(file -> context.writeFile(
                        file,
                        temporary ->
                                Files.writeString(temporary, scene.population().skyModel())));
        return scene;
    }
}
