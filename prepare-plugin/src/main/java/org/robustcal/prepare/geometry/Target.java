package org.robustcal.prepare.geometry;

import java.util.List;
import java.util.Locale;
import org.jastronomy.jsofa.JSOFA;
import org.jastronomy.jsofa.JSOFA.SphericalCoordinate;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.prepare.syntax.Items;
import org.robustcal.support.sky.AngleText;

/** A fixed direction, or a body of the solar system. */
@FunctionalInterface
public interface Target {
    /** Its J2000 position at a time. */
    SkyPosition at(double time);

    /** Reads a body's name, or what {@link #fixed} reads. */
    static Target parse(String text) {
        List<String> bodies =
                List.of("sun", "mercury", "venus", "moon", "mars", "jupiter", "saturn", "uranus", "neptune");
        List<String> items = Items.of(text.toLowerCase(Locale.ROOT));
        if (items.size() != 1) {
            SkyPosition position = fixed(text);
            return time -> position;
        }
        int body = bodies.indexOf(items.get(0));
        if (body < 0) {
            throw new IllegalArgumentException("expected two angles, or one of " + String.join(", ", bodies));
        }
        return time -> new Earth(time).body(body);
    }

    /** Reads two angles and, unless it is J2000, their frame. */
    static SkyPosition fixed(String text) {
        List<String> items = Items.of(text);
        if (items.size() < 2 || items.size() > 3) {
            throw new IllegalArgumentException("expected two angles, as 12h31m34.5,52d14m07.3 or 187.5deg,52.45deg");
        }
        SkyPosition given = AngleText.position(items.get(0), items.get(1));
        SphericalCoordinate j2000 =
                switch (items.size() == 2 ? "J2000" : items.get(2).toUpperCase(Locale.ROOT)) {
                    case "J2000", "ICRS" -> new SphericalCoordinate(given.ra(), given.dec());
                    case "B1950" -> JSOFA.jauFk45z(given.ra(), given.dec(), 1950);
                    case "GALACTIC" -> JSOFA.jauG2icrs(given.ra(), given.dec());
                    case "ECLIPTIC" -> JSOFA.jauEceq06(JSOFA.DJ00, 0, given.ra(), given.dec());
                    default ->
                        throw new IllegalArgumentException(
                                "expected the frame J2000, ICRS, B1950, GALACTIC or ECLIPTIC");
                };
        return new SkyPosition(j2000.alpha, j2000.delta);
    }
}
