package org.robustcal.sky.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;

/** Reads makesourcedb's text format, which BBS, DP3, LSMTool, PyBDSF and WSClean write. */
final class SourceDbReader {
    private static final String FORMAT = "makesourcedb";

    private final ComponentIntake intake;
    private final boolean scaled;
    private final boolean radians;
    private final Map<String, List<SkyComponent>> patches = new LinkedHashMap<>();
    private final Map<String, SkyPosition> positions = new HashMap<>();
    private final List<SkyComponent> loose = new ArrayList<>();
    private @Nullable SourceDbLayout layout;
    private @Nullable TextLine firstBare;
    private boolean surelyDegrees;

    private SourceDbReader(ComponentIntake intake, boolean scaled, boolean radians) {
        this.scaled = scaled;
        this.radians = radians;
        this.intake = intake;
    }

    /** If {@code mayBeRadians}, positions without a unit are in radians unless one is too large for that. */
    static SkyCatalogue read(Iterable<TextLine> lines, ComponentIntake intake, boolean scaled, boolean mayBeRadians) {
        SourceDbReader reader = new SourceDbReader(intake, scaled, false);
        lines.forEach(reader::take);
        if (reader.firstBare != null && !reader.surelyDegrees) {
            if (!mayBeRadians) {
                throw reader.firstBare.fault("a position without a unit means radians to DP3 and degrees to LSMTool,"
                        + " and these could be either; write rad or deg after each number");
            }
            // Its sources have been counted, and its warnings given.
            reader = new SourceDbReader(intake.silent(), scaled, true);
            lines.forEach(reader::take);
        }
        return reader.sky();
    }

    private void take(TextLine line) {
        Optional<SourceDbLayout> declared = SourceDbLayout.of(line);
        if (declared.isPresent()) {
            adopt(declared.get(), line);
        } else if (!line.text().startsWith("#")) {
            if (layout == null) {
                throw line.fault("expected the format line first, such as 'format = Name, Type, Ra, Dec, I'");
            }
            take(new SourceDbRow(layout.split(line), scaled, radians), line);
        }
    }

    private void adopt(SourceDbLayout declared, TextLine line) {
        boolean usable = (declared.has("ra") || declared.has("rah") || declared.has("rad"))
                && (declared.has("dec") || declared.has("decd") || declared.has("dech"))
                && declared.has("i");
        boolean started = !patches.isEmpty() || !loose.isEmpty();
        boolean comment = line.text().startsWith("#");
        if (comment && layout != null && (!started || !usable)) {
            // An older format line, commented out beside the one in force.
            return;
        }
        if (!usable) {
            throw line.fault("the format needs the columns Ra, Dec and I");
        }
        List<String> unknown = new ArrayList<>();
        for (String name : declared.names()) {
            if (!SourceDbRow.isKnown(name)) {
                unknown.add(name);
            }
        }
        if (!unknown.isEmpty() && !started) {
            intake.warn(line.message("unknown columns are ignored: " + String.join(", ", unknown)));
        }
        layout = declared;
    }

    private void take(SourceDbRow row, TextLine line) {
        if (row.isBlank()) {
            return;
        }
        if (row.declaresPatch()) {
            intake.count(line::fault);
            patches.putIfAbsent(row.patch(), new ArrayList<>());
            SkyPosition position = row.hasPosition() ? row.position() : new SkyPosition(0, 0);
            // Writers that know no position put zeros or NaN.
            if (Math.abs(position.ra()) + Math.abs(position.dec()) > 0) {
                positions.put(row.patch(), position);
            }
            return;
        }
        SkyComponent component = row.component();
        if (row.hasUntypedSize()) {
            intake.warnOnce(
                    line, "a source with a MajorAxis but no Type is a point, as in DP3; write GAUSSIAN if it is not");
        }
        if (row.hasBarePosition()) {
            firstBare = firstBare == null ? line : firstBare;
            surelyDegrees |= Math.toDegrees(Math.abs(component.position().ra())) > 2 * Math.PI
                    || Math.toDegrees(Math.abs(component.position().dec())) > Math.PI / 2;
        }
        if (intake.admits(component, line)) {
            (row.patch().isEmpty() ? loose : patches.computeIfAbsent(row.patch(), name -> new ArrayList<>()))
                    .add(component);
        }
    }

    private SkyCatalogue sky() {
        patches.values().removeIf(List::isEmpty);
        if (patches.isEmpty()) {
            return SkyCatalogue.ungrouped(FORMAT, loose);
        }
        for (SkyComponent component : loose) {
            patches.computeIfAbsent(component.name(), name -> new ArrayList<>()).add(component);
        }
        List<Patch> all = new ArrayList<>();
        for (Map.Entry<String, List<SkyComponent>> patch : patches.entrySet()) {
            SkyPosition position = positions.get(patch.getKey());
            all.add(
                    position == null
                            ? Patch.around(patch.getKey(), patch.getValue())
                            : new Patch(new Direction(patch.getKey(), position), patch.getValue()));
        }
        return new SkyCatalogue(FORMAT, all, true);
    }
}
