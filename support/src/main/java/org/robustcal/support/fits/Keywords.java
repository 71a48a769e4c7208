package org.robustcal.support.fits;

import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import nom.tam.fits.FitsException;
import nom.tam.fits.HeaderCard;
import org.robustcal.api.InputException;

/** The keywords of one header. A card is parsed when asked for, so a bad card that nobody needs does no harm. */
public final class Keywords {
    /** Held, since the logging system would forget the level of a logger that nobody holds. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("nom.tam");

    static {
        LIBRARY_LOG.setLevel(Level.OFF);
    }

    private final String place;
    private final Map<String, String> cards;

    /** Takes the words by which messages know the header, and each keyword's card. */
    public Keywords(String place, Map<String, String> cards) {
        this.place = place;
        this.cards = cards;
    }

    public InputException fault(String cause) {
        return new InputException(place + ": " + cause);
    }

    Keywords calledBy(String otherPlace) {
        return new Keywords(otherPlace, cards);
    }

    int size() {
        return cards.size();
    }

    /** A keyword's value, or an empty string. */
    public String text(String key) {
        String card = cards.get(key);
        try {
            String value = card == null ? null : HeaderCard.create(card).getValue();
            return value == null ? "" : value.strip();
        } catch (IllegalArgumentException | FitsException malformed) {
            throw fault("the " + key + " card is malformed");
        }
    }

    /** A keyword's value in capitals. */
    public String word(String key) {
        return text(key).toUpperCase(Locale.ROOT);
    }

    public double number(String key, double otherwise) {
        String value = word(key);
        if (value.isEmpty()) {
            return otherwise;
        }
        double number = parse(value);
        if (!Double.isFinite(number)) {
            throw fault(key + " is '" + value + "', which is not a number");
        }
        return number;
    }

    /** A required whole number within a range. */
    public long whole(String key, long least, long most) {
        if (text(key).isEmpty()) {
            throw fault("the " + key + " keyword is missing");
        }
        return whole(key, least, most, 0);
    }

    long whole(String key, long least, long most, long otherwise) {
        double number = number(key, (double) otherwise);
        if (number != Math.rint(number) || number < least) {
            throw fault(key + " is " + text(key) + ", but must be a whole number of at least " + least);
        }
        if (number > most) {
            throw fault(key + " is " + text(key) + ", above the limit of " + most);
        }
        return (long) number;
    }

    /** A number in capitals, which may have Fortran's exponent, or else NaN. */
    public static double parse(String value) {
        try {
            return Double.parseDouble(value.replace('D', 'E'));
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
