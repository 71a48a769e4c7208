package org.robustcal.host.job;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.Location;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.support.Globs;

/** Expands a list of names and globs. A name that exists is taken as it is, whatever characters it holds. */
final class InputGlobs {
    private InputGlobs() {}

    static List<Location> expand(String text, String place) {
        List<Location> inputs = new ArrayList<>();
        for (String item : items(text)) {
            Location pattern = Location.parse(PlannedStep.expandHome(item.strip()));
            Globs.expand(pattern.path(), place).forEach(match -> inputs.add(new Location(match, pattern.column())));
        }
        return inputs.stream().distinct().toList();
    }

    /** Splits at commas, but not at those within braces or within the name of a file that exists. */
    private static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        String[] pieces = text.split(",(?![^{},]*(?:,[^{},]*){0,64}})", -1);
        int start = 0;
        while (start < pieces.length) {
            int end = start + 1;
            for (int longer = start + 1; longer <= Math.min(pieces.length, start + 8); longer++) {
                if (Files.exists(Location.parse(joined(pieces, start, longer)).path())) {
                    end = longer;
                    break;
                }
            }
            items.add(joined(pieces, start, end));
            start = end;
        }
        return items.stream().filter(item -> !item.isBlank()).toList();
    }

    private static String joined(String[] pieces, int start, int end) {
        return String.join(",", List.of(pieces).subList(start, end));
    }
}
