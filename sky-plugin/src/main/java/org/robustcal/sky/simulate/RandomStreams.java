package org.robustcal.sky.simulate;

import java.util.SplittableRandom;

/** Independent streams of random numbers, so that no part of a scene depends on which was made first. */
public enum RandomStreams {
    LAYOUT,
    SKY,
    GAINS,
    NOISE,
    PROBES;

    public SplittableRandom stream(long... keys) {
        SplittableRandom random = new SplittableRandom(name().hashCode());
        for (long key : keys) {
            random = new SplittableRandom(random.nextLong() ^ key);
        }
        return random;
    }
}
