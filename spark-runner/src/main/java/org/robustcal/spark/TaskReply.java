package org.robustcal.spark;

import java.io.Serializable;
import java.util.List;

/** A task's result, with its lines for standard error and its text for standard output. */
record TaskReply<T>(T value, List<String> messages, String printed) implements Serializable {}
