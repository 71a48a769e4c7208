package org.robustcal.host.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import org.robustcal.api.InputException;
import org.robustcal.support.Failures;
import org.robustcal.support.Sizes;

/**
 * A failure as the user is told of it.
 *
 * @param status the exit status
 * @param message the explanation; it holds a stack trace only for a defect in the code
 */
public record ReportedFault(int status, String message) implements Serializable {
    /** The exit status when the user's input or options are at fault. */
    public static final int INPUT = 2;

    /** The exit status for any other failure. */
    public static final int OTHER = 1;

    public static ReportedFault of(Throwable failure) {
        if (failure instanceof InputException || failure instanceof InvalidPathException) {
            return new ReportedFault(INPUT, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof RunFailure) {
            return new ReportedFault(OTHER, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            long heap = Sizes.mebibytes(Runtime.getRuntime().maxMemory());
            return new ReportedFault(
                    OTHER,
                    "out of memory with a heap of " + heap + " MiB; give it more, as with JAVA_OPTS=-Xmx" + 2 * heap
                            + "m");
        }
        if (failure instanceof UncheckedIOException && failure.getCause() instanceof IOException io) {
            String file = io instanceof FileSystemException system ? system.getFile() + ": " : "";
            return new ReportedFault(OTHER, file + Failures.reason(io));
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return new ReportedFault(
                OTHER,
                "a defect in robustcal or a plugin; please report this:\n"
                        + trace.toString().strip());
    }
}
