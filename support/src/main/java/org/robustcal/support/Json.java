package org.robustcal.support;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;

/** JSON has no NaN or infinity: those become null. A module that uses this depends on Gson. */
public final class Json {
    private Json() {}

    /** For people to read. */
    public static String pretty(Object value) {
        return builder().setPrettyPrinting().disableHtmlEscaping().create().toJson(value) + "\n";
    }

    /** Safe inside a script element, whatever the strings hold. */
    public static String forPage(Object value) {
        return builder().create().toJson(value);
    }

    private static GsonBuilder builder() {
        JsonSerializer<Number> finite = (number, type, context) ->
                Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
        return new GsonBuilder()
                .serializeNulls()
                .registerTypeAdapter(Double.class, finite)
                .registerTypeAdapter(double.class, finite)
                .registerTypeAdapter(Float.class, finite);
    }
}
