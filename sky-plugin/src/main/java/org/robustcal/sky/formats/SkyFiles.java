package org.robustcal.sky.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.support.Failures;
import org.robustcal.support.Text;

/** Opens a sky model of any format, which it tells by the content. */
public final class SkyFiles {
    public static final Option<Path> CLUSTERS = Option.file(
            "clusters", Option.Role.INPUT, "A SAGECal cluster file, which makes the directions from named sources.");

    public static final Option<PolarisedSpectrum> POLARISED_SPECTRUM = Option.choice(
                    "polarised-spectrum",
                    PolarisedSpectrum.class,
                    "Whether Q, U and V of a makesourcedb source follow the spectrum of I, or are flat as in DP3.")
            .withDefault("scaled");

    public static final Option<Boolean> BARE_RADIANS = Option.flag(
            "bare-radians",
            "Where a makesourcedb file's positions have no unit and could be degrees or radians, take radians, as DP3 does.");

    private static final int MOST_BYTES = 512 << 20;

    /** Bytes, then text, then text with other line ends, and each of the last two may be UTF-16. */
    private static final int HEAP_A_BYTE = 8;

    /** How many lines may stand before a misplaced format line, for the message to point that out. */
    private static final int LINES_SEARCHED = 20;

    private SkyFiles() {}

    /** How Q, U and V depend on frequency. */
    public enum PolarisedSpectrum {
        SCALED,
        FLAT
    }

    enum TextFormat {
        SOURCE_DB,
        DIFMAP,
        SAGECAL,
        CLUSTERS,
        REGIONS,
        UNKNOWN
    }

    /** Reads a model, in the field's frame and with the step's cluster file. It has at least one component. */
    public static SkyCatalogue read(Path file, ObservedFrame field, StepContext context) {
        ComponentIntake intake = new ComponentIntake(file, context.memory(), context::warn);
        SkyCatalogue sky = isBinary(file) ? CleanComponents.read(field, intake) : readText(field, intake, context);
        intake.finish();
        Optional<Path> clusters = context.find(CLUSTERS);
        if (clusters.isPresent() && !sky.patches().isEmpty()) {
            sky = new ClusterFile(clusters.get(), context.memory()).group(sky, intake, context::info);
        }
        if (sky.patches().isEmpty()) {
            throw new InputException(file + ": the sky model holds no sources");
        }
        return sky;
    }

    /** Whether the format gives directions, but no sources to predict. */
    public static boolean listsDirections(SkyCatalogue sky) {
        return sky.format().equals(Ds9Regions.FORMAT);
    }

    /** Whether the file starts as FITS or gzip does. */
    static boolean isBinary(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            String start = new String(stream.readNBytes(9), StandardCharsets.ISO_8859_1);
            return start.equals("SIMPLE  =") || start.startsWith("\037\213");
        } catch (IOException failure) {
            throw new InputException(file + ": cannot read it: " + Failures.reason(failure), failure);
        }
    }

    static Iterable<TextLine> lines(Path file, long memory) {
        return TextLine.of(file, Text.read(file, (int) Math.min(MOST_BYTES, memory / HEAP_A_BYTE)));
    }

    static TextFormat formatOf(Iterable<TextLine> lines) {
        TextFormat found = TextFormat.UNKNOWN;
        int searched = 0;
        for (TextLine line : lines) {
            if (SourceDbLayout.declaration(line).isPresent()) {
                return TextFormat.SOURCE_DB;
            }
            if (searched == 0 && Ds9Regions.starts(line)) {
                return TextFormat.REGIONS;
            }
            List<String> words = line.before("#!").words();
            if (line.text().startsWith("!") && searched == 0) {
                found = TextFormat.DIFMAP;
            }
            if (!words.isEmpty() && searched++ == 0 && found == TextFormat.UNKNOWN) {
                found = formatOf(words);
            }
            if (searched > LINES_SEARCHED) {
                break;
            }
        }
        return found;
    }

    static String shapeletRefusal(String name) {
        return TextLine.quote(name) + " is a shapelet, and shapelets are not supported; replace it with Gaussians, or"
                + " predict it into a model column with another program";
    }

    private static TextFormat formatOf(List<String> words) {
        if (SagecalSkyReader.resembles(words) && !DifmapReader.isValue(words.get(0))) {
            return TextFormat.SAGECAL;
        }
        if (ClusterFile.startsCluster(words) && !DifmapReader.isValue(words.get(2))) {
            return TextFormat.CLUSTERS;
        }
        return DifmapReader.isValue(words.get(0)) ? TextFormat.DIFMAP : TextFormat.UNKNOWN;
    }

    private static SkyCatalogue readText(ObservedFrame field, ComponentIntake intake, StepContext context) {
        Iterable<TextLine> lines = lines(intake.file(), context.memory());
        boolean scaled = context.find(POLARISED_SPECTRUM).orElse(PolarisedSpectrum.SCALED) == PolarisedSpectrum.SCALED;
        boolean radians = context.find(BARE_RADIANS).orElse(false);
        return switch (formatOf(lines)) {
            case SOURCE_DB -> field.convert(SourceDbReader.read(lines, intake, scaled, radians), 2000, intake);
            case SAGECAL -> field.convert(SagecalSkyReader.read(lines, intake), 2000, intake);
            case REGIONS -> field.convert(Ds9Regions.read(lines, intake), 2000, intake);
            case DIFMAP -> DifmapReader.read(lines, field, intake);
            case CLUSTERS ->
                throw new InputException(intake.file()
                        + ": this is a SAGECal cluster file; give it as clusters, and its sky file as sky");
            case UNKNOWN -> throw unknown(intake.file(), lines);
        };
    }

    private static InputException unknown(Path file, Iterable<TextLine> lines) {
        for (TextLine line : lines) {
            if (!line.text().startsWith("#")) {
                return line.fault("not a sky model in a known format. A makesourcedb file starts with a line such as"
                        + " 'format = Name, Type, Ra, Dec, I', a SAGECal sky has 17 or 19 columns, and a Difmap model"
                        + " has up to 9 numbers a line");
            }
        }
        return new InputException(file + ": the sky model holds no sources");
    }
}
