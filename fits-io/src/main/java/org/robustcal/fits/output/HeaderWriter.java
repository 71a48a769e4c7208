package org.robustcal.fits.output;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import nom.tam.fits.HeaderCard;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.Keywords;

/** Collects the cards of a header. */
public final class HeaderWriter {
    private static final int LONGEST_TEXT = 68;
    private static final int HISTORY_WIDTH = 72;

    private final StringBuilder cards = new StringBuilder();

    /** Adds a card as it stands. */
    public HeaderWriter card(String image) {
        cards.append(image).append(" ".repeat(FitsFile.CARD - image.length()));
        return this;
    }

    public HeaderWriter add(String key, boolean value) {
        return card(new HeaderCard(key, value).toString());
    }

    public HeaderWriter add(String key, long value) {
        return card(new HeaderCard(key, value).toString());
    }

    public HeaderWriter add(String key, double value) {
        return card(new HeaderCard(key, value).toString());
    }

    /** Adds as much of a text as one card holds. */
    public HeaderWriter add(String key, String value) {
        String text = FitsFile.printable(value.substring(0, Math.min(value.length(), LONGEST_TEXT)), '?');
        while (text.replace("'", "''").length() > LONGEST_TEXT) {
            text = text.substring(0, text.length() - 1);
        }
        return card(new HeaderCard(key, text, null).toString());
    }

    public HeaderWriter addAll(HeaderWriter others) {
        cards.append(others.cards);
        return this;
    }

    HeaderWriter history(String line) {
        String text = FitsFile.printable(line, '?');
        for (int at = 0; at < text.length(); at += HISTORY_WIDTH) {
            card("HISTORY " + text.substring(at, Math.min(text.length(), at + HISTORY_WIDTH)));
        }
        return this;
    }

    public int cards() {
        return cards.length() / FitsFile.CARD;
    }

    /** The header as a reader would find it. */
    public Keywords parsed(String place) {
        Map<String, String> byKey = new HashMap<>();
        for (int at = 0; at < cards.length(); at += FitsFile.CARD) {
            byKey.put(cards.substring(at, at + 8).trim(), cards.substring(at, at + FitsFile.CARD));
        }
        return new Keywords(place, byKey);
    }

    /** The cards, END and the padding. */
    public ByteBuffer bytes() {
        String text = cards + "END";
        String padding = " ".repeat((int) FitsFile.padded(text.length()) - text.length());
        return ByteBuffer.wrap((text + padding).getBytes(StandardCharsets.ISO_8859_1));
    }
}
