package org.robustcal.parset.keys;

import java.util.List;

/**
 * How one of DP3's steps becomes steps of our own.
 *
 * @param types DP3's names for the step, in lower case, the usual one first
 * @param table every key that the step takes
 */
public record StepMapping(List<String> types, KeyTable table, Mapper mapper) {
    /** Reads a step's keys, and adds what they ask for. */
    @FunctionalInterface
    public interface Mapper {
        /** {@code name} is the step's name in the parset. */
        void map(String name, StepKeys keys, MappedPipeline pipeline);
    }
}
