package org.robustcal.sage.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArrayPoolTest {
    private final ArrayPool pool = new ArrayPool();
    private final float[] spent = new float[8];

    @Test
    void lendsAnArrayOnceEvenIfItWasGivenTwice() {
        pool.refill(Stream.of(spent, spent));
        assertThat(pool.take(8)).isSameAs(spent);
        assertThat(pool.take(8)).isNotSameAs(spent);
    }

    @Test
    void dropsIdleArraysBeforeMakingANewOne() {
        pool.refill(Stream.<float[]>of(spent));
        assertThat(pool.take(9)).hasSize(9);
        assertThat(pool.take(8)).isNotSameAs(spent);
    }
}
