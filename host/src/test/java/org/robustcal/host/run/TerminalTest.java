package org.robustcal.host.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.robustcal.api.StepContext;

class TerminalTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private long seconds;

    /** Advances a task of 100 units by one a second. */
    private String shown(boolean interactive, int units) {
        PrintStream stream = new PrintStream(err, true, StandardCharsets.UTF_8);
        Terminal terminal = new Terminal(System.out, stream, interactive, () -> seconds * 1_000_000_000L);
        try (StepContext.Progress progress = terminal.progress("solving", 100)) {
            seconds += interactive ? units - 1 : 0;
            for (int unit = 0; unit < (interactive ? 1 : units); unit++) {
                seconds++;
                progress.advance(interactive ? units : 1);
            }
        }
        terminal.warn("odd\033name");
        return err.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aLogGetsEverRarerPlainLines() {
        assertThat(shown(false, 45).lines())
                .containsExactly(
                        "solving: 5%, 1 min 35 s left",
                        "solving: 10%, 1 min 30 s left",
                        "solving: 20%, 1 min 20 s left",
                        "solving: 40%, 1 min 0 s left",
                        "warning: odd?name");
    }

    @Test
    void aTerminalGetsABarThatIsErasedAfterwards() {
        assertThat(shown(true, 50))
                .isEqualTo("\rsolving [############............] 50%, 50 s left\033[K\r\033[Kwarning: odd?name\n");
    }
}
