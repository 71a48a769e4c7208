package org.robustcal.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.testing.TestContext;

/** Files of many blocks, and several parts of a survey, whose rows are shuffled in stretches. */
class RowOrderTest {
    private static final int ANTENNAS = 31;
    private static final int TIMES = 900;

    @Property(seed = "5", tries = 8)
    void anySpanHoldsItsRowsAndWritesThemBack(@ForAll @IntRange(min = 1, max = 2000) int stretch, @ForAll long seed)
            throws IOException {
        Path file = Files.createTempFile("shuffled", ".uvfits");
        Path output = Files.createTempFile("rewritten", ".uvfits");
        try {
            Random random = new Random(seed);
            Scene scene = Scene.of(ANTENNAS, TIMES, List.of(Band.regular(1e8, 1e5, 3)), Scene.LINEAR, slot -> true);
            shuffle(Fixtures.write(scene, file), stretch, random);
            try (Visibilities input = Fixtures.open(file)) {
                int first = random.nextInt(TIMES);
                checkRows(input.read(new Span(0, first, first + 1 + random.nextInt(TIMES - first), 1, 3)));
                assertThat(groups(Fixtures.write(input.edited(window -> {}), output)))
                        .isEqualTo(groups(file));
            }
            TestContext small = new TestContext();
            small.memory = 1000;
            assertThatThrownBy(() -> Fixtures.open(file, null, small)).hasMessageContainingAll("KiB", "-Xmx");
        } finally {
            Files.delete(file);
            Files.delete(output);
        }
    }

    private static void checkRows(Window window) {
        Span span = window.span();
        int[] expectedTimes = new int[(span.endTime() - span.firstTime()) * (ANTENNAS - 1)];
        float[] expectedReals = new float[window.samples()];
        for (int row = 0; row < expectedTimes.length; row++) {
            expectedTimes[row] = span.firstTime() + row / (ANTENNAS - 1);
            expectedReals[window.index(0, row)] =
                    1000 * expectedTimes[row] + window.rows().first()[row];
            expectedReals[window.index(1, row)] = expectedReals[window.index(0, row)];
        }
        assertThat(window.rows().time()).isEqualTo(expectedTimes);
        assertThat(window.real(2)).isEqualTo(expectedReals);
    }

    private static ByteBuffer groups(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            RandomGroups groups = new RandomGroups(file);
            ByteBuffer bytes = ByteBuffer.allocate(groups.rows * groups.layout.rowBytes());
            file.read(bytes, file.primary().dataStart());
            return bytes.flip();
        }
    }

    private static void shuffle(Path path, int stretch, Random random) throws IOException {
        ByteBuffer groups = groups(path);
        int step = stretch * (groups.limit() / (TIMES * (ANTENNAS - 1)));
        List<ByteBuffer> stretches = new ArrayList<>();
        for (int at = 0; at < groups.limit(); at += step) {
            stretches.add(groups.slice(at, Math.min(step, groups.limit() - at)));
        }
        Collections.shuffle(stretches, random);
        ByteBuffer whole = ByteBuffer.wrap(Files.readAllBytes(path));
        try (FitsFile file = FitsFile.open(path)) {
            whole.position((int) file.primary().dataStart());
        }
        stretches.forEach(whole::put);
        Files.write(path, whole.array());
    }
}
