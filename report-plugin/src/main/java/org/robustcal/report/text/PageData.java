package org.robustcal.report.text;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustcal.support.Json;

/** An object for the page's scripts. A number that is not finite becomes null. */
public final class PageData {
    private static final int MISSING = 0xFFFF;

    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** Takes text, a number, a boolean, an array of doubles, another of these objects, a map or a list. */
    public PageData put(String key, @Nullable Object value) {
        members.put(key, plain(value));
        return this;
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof PageData data) {
            return data.members;
        }
        return value instanceof List<?> list
                ? list.stream().map(PageData::plain).toList()
                : value;
    }

    /** A large array as 16 bits a value, spread evenly over its range. {@code unpack} in the page reads it. */
    public static PageData packed(float[] values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (float value : values) {
            if (Float.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        double step = high > low ? (high - low) / (MISSING - 1) : 1;
        ByteBuffer codes = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float value : values) {
            codes.putShort((short) (Float.isFinite(value) ? Math.round((value - low) / step) : MISSING));
        }
        return new PageData()
                .put("low", low)
                .put("step", step)
                .put("codes", Base64.getEncoder().encodeToString(codes.array()));
    }

    /** Safe inside a script element, whatever the strings hold. */
    public String text() {
        return Json.forPage(members);
    }
}
