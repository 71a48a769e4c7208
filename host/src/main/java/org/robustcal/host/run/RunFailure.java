package org.robustcal.host.run;

import org.jspecify.annotations.Nullable;

/** A failure that is not the user's fault, such as a full disk, and that its message explains in full. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RunFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
