package org.robustcal.host;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.robustcal.api.InputException;
import org.robustcal.api.LoadStep;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.WriteStep;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.support.Text;

/** Steps whose data are one number, kept in a text file. */
public final class Fakes {
    private static final Span ALL = new Span(0, 0, 1, 0, 1);

    private Fakes() {}

    public static ExtensionCatalog catalog() {
        return new ExtensionCatalog(List.of(new Load(), new Scale(), new Write()), "1");
    }

    public static Visibilities data(float value) {
        Observation observation = Observation.builder("fake")
                .antennas(List.of(new Antenna("a", 0, 0, 0), new Antenna("b", 1, 0, 0)))
                .bands(List.of(Band.regular(1e8, 1e5, 1)))
                .correlations(List.of(Correlation.XX))
                .times(new double[] {5e9}, 1)
                .build();
        Window window = new Window(ALL, new Rows(1), 1);
        window.real(0)[0] = value;
        return Visibilities.of(observation, List.of(window));
    }

    public static float value(Visibilities visibilities) {
        return visibilities.read(ALL).real(0)[0];
    }

    /** A plugin jar that lists extensions from the tests' class path. */
    public static Path jar(Path file, Map<String, String> attributes, Class<?>... extensions) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .putValue("Plugin-Id", file.getFileName().toString().replace(".jar", ""));
        manifest.getMainAttributes().putValue("Plugin-Version", "2.0.0");
        attributes.forEach(manifest.getMainAttributes()::putValue);
        try (OutputStream stream = Files.newOutputStream(file);
                JarOutputStream jar = new JarOutputStream(stream, manifest)) {
            jar.putNextEntry(new JarEntry("META-INF/extensions.idx"));
            String index = Arrays.stream(extensions).map(Class::getName).collect(Collectors.joining("\n"));
            jar.write(index.getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }

    public static final class Load implements LoadStep {
        private static final Option<Location> INPUT =
                Option.location("input", Option.Role.INPUT, "A number.").required();

        @Override
        public String type() {
            return "load";
        }

        @Override
        public String summary() {
            return "Reads a number.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(INPUT);
        }

        @Override
        public Visibilities load(StepContext context) {
            String text = Text.read(context.get(INPUT).path(), 100);
            if (!text.matches("[0-9.]+")) {
                throw new InputException(context.get(INPUT) + ": not a number");
            }
            return data(Float.parseFloat(text));
        }
    }

    public static final class Scale implements Step {
        private static final Option<Double> FACTOR =
                Option.number("factor", 0, 100, "The factor.").withDefault("2");

        @Override
        public String type() {
            return "scale";
        }

        @Override
        public String summary() {
            return "Multiplies.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(FACTOR);
        }

        @Override
        public Set<Product> needs(Settings settings) {
            return Set.of(Product.VISIBILITIES);
        }

        @Override
        public Set<Product> gives() {
            return Set.of(Product.VISIBILITIES);
        }

        @Override
        public void run(StepContext context) {
            float factor = context.get(FACTOR).floatValue();
            context.record("factor", factor);
            context.give(context.visibilities().edited(window -> {
                context.warn("scaled");
                window.real(0)[0] *= factor;
            }));
        }
    }

    public static final class Write implements WriteStep {
        private static final Option<Location> OUTPUT =
                Option.location("output", Option.Role.OUTPUT, "A file.").required();
        private static final Option<Path> FAIL_IF = Option.of("fail-if", "file", "Fail while this exists.", Path::of);

        @Override
        public String type() {
            return "write";
        }

        @Override
        public String summary() {
            return "Writes a number.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(OUTPUT, FAIL_IF);
        }

        @Override
        public void write(Visibilities visibilities, StepContext context) {
            context.writeFile(context.get(OUTPUT).path(), temporary -> {
                Files.writeString(temporary, String.valueOf(value(visibilities)));
                if (context.find(FAIL_IF).filter(Files::exists).isPresent()) {
                    throw new IOException("No space left on device");
                }
            });
        }
    }
}
