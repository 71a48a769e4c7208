package org.robustcal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void whatJsonCannotHoldIsNullAndNoTextEndsAScript() {
        assertThat(Json.forPage(List.of(Double.NaN, new double[] {1.5, 1 / 0.0}, 2, "</script>\n")))
                .isEqualTo("[null,[1.5,null],2,\"\\u003c/script\\u003e\\n\"]");
        assertThat(Json.pretty(Map.of("nu", Double.POSITIVE_INFINITY))).isEqualTo("{\n  \"nu\": null\n}\n");
    }
}
