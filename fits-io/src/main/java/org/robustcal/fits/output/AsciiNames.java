package org.robustcal.fits.output;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Fits any name into FITS's ASCII, by writing other bytes of its UTF-8 as in a URL. */
public final class AsciiNames {
    private AsciiNames() {}

    public static String encode(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < bytes.length; at++) {
            boolean innerBlank = bytes[at] == ' ' && at > 0 && at < bytes.length - 1;
            if (innerBlank || (bytes[at] > ' ' && bytes[at] <= '~' && bytes[at] != '%')) {
                text.append((char) bytes[at]);
            } else {
                text.append('%').append(HexFormat.of().withUpperCase().toHexDigits(bytes[at]));
            }
        }
        return text.toString();
    }

    public static String decode(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = 0; at < text.length(); ) {
            boolean escape = text.charAt(at) == '%'
                    && at + 2 < text.length()
                    && HexFormat.isHexDigit(text.charAt(at + 1))
                    && HexFormat.isHexDigit(text.charAt(at + 2));
            bytes.write(escape ? HexFormat.fromHexDigits(text, at + 1, at + 3) : text.charAt(at));
            at += escape ? 3 : 1;
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
