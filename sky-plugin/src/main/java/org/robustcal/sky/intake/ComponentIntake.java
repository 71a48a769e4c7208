package org.robustcal.sky.intake;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.robustcal.api.InputException;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.support.Sizes;

/** The checks and limits that the components of every format pass. */
public final class ComponentIntake {
    public static final int MOST_COMPONENTS = 2_000_000;
    public static final int MOST_TERMS = 16;

    /** A component, its name and its place in the predictor, with room to spare for the rest of the run. */
    private static final int BYTES_A_COMPONENT = 1000;

    private static final int MOST_NAMED = 10;
    private static final double MOST_FLUX = 1e20;

    private final Path file;
    private final long memory;
    private final Consumer<String> warn;
    private final List<String> skippedPlaces = new ArrayList<>();
    private final Set<String> skippedNames = new HashSet<>();
    private final Set<String> warned = new HashSet<>();
    private int skipped;
    private int count;

    public ComponentIntake(Path file, long memory, Consumer<String> warn) {
        this.file = file;
        this.memory = memory;
        this.warn = warn;
    }

    /** For reading the file a second time. */
    public ComponentIntake silent() {
        return new ComponentIntake(file, memory, message -> {});
    }

    public Path file() {
        return file;
    }

    public void warn(String message) {
        warn.accept(message);
    }

    /** Warns of the first line that has this fault. */
    public void warnOnce(TextLine line, String cause) {
        if (warned.add(cause)) {
            warn(line.message(cause));
        }
    }

    /** Whether the component can be used. One with a NaN is left out, and named by {@link #finish}. */
    public boolean admits(SkyComponent component, TextLine line) {
        return admits(component, "line", line.number(), line::fault);
    }

    public boolean admits(SkyComponent component, String unit, long place, Function<String, InputException> fault) {
        count(fault);
        Spectrum spectrum = component.spectrum();
        SourceShape shape = component.shape();
        double size = 0;
        for (double value : spectrum.stokes()) {
            size += Math.abs(value);
        }
        double all = size + spectrum.rotationMeasure() + shape.major() + shape.minor() + shape.angle();
        for (double term : spectrum.terms()) {
            all += term + spectrum.reference();
        }
        if (Double.isNaN(all + component.position().ra() + component.position().dec())) {
            skippedNames.add(component.name());
            if (skipped++ < MOST_NAMED) {
                skippedPlaces.add(unit + " " + place);
            }
            return false;
        }
        if (size > MOST_FLUX) {
            throw fault.apply("the flux is beyond the limit of " + MOST_FLUX + " Jy");
        }
        if (spectrum.terms().length > 0 && spectrum.reference() <= 0) {
            throw fault.apply("a spectral index needs a positive reference frequency");
        }
        if (Math.min(shape.major(), shape.minor()) < 0 || Math.max(shape.major(), shape.minor()) > 2 * Math.PI) {
            throw fault.apply("a source's size must lie between 0 and 360 degrees");
        }
        return true;
    }

    /** Counts something that takes about as much memory as a component. */
    public void count(Function<String, InputException> fault) {
        if (++count > MOST_COMPONENTS) {
            throw fault.apply("more than the limit of " + MOST_COMPONENTS + " sources and patches");
        }
        if ((long) count * BYTES_A_COMPONENT > memory) {
            throw fault.apply("more sources than fit in " + Sizes.format(memory)
                    + " of heap; allow 1 GiB a million, with JAVA_OPTS=-Xmx...");
        }
    }

    public boolean skipped(String name) {
        return skippedNames.contains(name);
    }

    public void finish() {
        if (skipped > 0) {
            warn(file + ": left out " + skipped + (skipped == 1 ? " source" : " sources")
                    + " with a NaN or an infinity, at " + String.join(", ", skippedPlaces)
                    + (skipped > MOST_NAMED ? " and further on" : ""));
        }
    }

    /** Drops the zeros at the end, so that a flat spectrum has no terms and needs no reference frequency. */
    public static double[] trimmed(double... terms) {
        int length = terms.length;
        while (length > 0 && terms[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(terms, length);
    }
}
