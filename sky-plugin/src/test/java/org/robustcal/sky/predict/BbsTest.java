package org.robustcal.sky.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

@Tag(Outside.TAG)
class BbsTest {
    /** Prints the centre, the frequencies, then a line a row: uvw, and XX in each channel. */
    private static final String DUMP = """
            import glob, sys, tarfile
            from casacore.tables import table
            def unpacked(archive, into):
                tarfile.open(archive).extractall(into)
                return glob.glob(into + '/*')[0]
            ms, bbs = (unpacked(sys.argv[i], f'{sys.argv[3]}/{i}') for i in (1, 2))
            def column(path, name):
                return table(path, ack=False).getcol(name)
            print(*column(ms + '/FIELD', 'PHASE_DIR').ravel())
            print(*column(ms + '/SPECTRAL_WINDOW', 'CHAN_FREQ').ravel())
            for uvw, row in zip(column(ms, 'UVW'), column(bbs, 'PREDICT_nobeam')):
                print(*uvw, *row[:, 0].copy().view('f4'))
            """;

    @Test
    void agreesWithBbsOnARealObservation(@TempDir Path folder) {
        List<double[]> lines = Outside.python(
                        "casacore.tables",
                        "-c",
                        DUMP,
                        Outside.shared("data/ms/lofar_generic.ms.tgz"),
                        Outside.shared("data/ms/lofar_generic_bbs_prediction.tgz"),
                        folder)
                .lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double[] frequencies = lines.get(1);
        Observation observation = Fixtures.observation(2, 1)
                .field("", new SkyPosition(lines.get(0)[0], lines.get(0)[1]))
                .bands(List.of(new Band(frequencies, new double[frequencies.length])))
                .build();
        Rows rows = new Rows(lines.size() - 2);
        Arrays.setAll(rows.u(), row -> lines.get(row + 2)[0]);
        Arrays.setAll(rows.v(), row -> lines.get(row + 2)[1]);
        Arrays.setAll(rows.w(), row -> lines.get(row + 2)[2]);
        TestContext context = new TestContext("sky=" + Outside.shared("data/sky/dp3_generic.skymodel"), "patches=[*]");
        Model model = new SkyPredictStep().predict(Fixtures.noise(observation, Fixtures.Order.BY_FIRST, 1), context);
        float[][] real = new float[1][rows.count() * frequencies.length];
        float[][] imaginary = new float[1][real[0].length];
        model.predict(0, Fixtures.whole(observation), rows, real, imaginary);

        double error = 0;
        double power = 0;
        for (int sample = 0; sample < real[0].length; sample++) {
            double[] line = lines.get(2 + sample % rows.count());
            int at = 3 + 2 * (sample / rows.count());
            error += Math.pow(Math.hypot(real[0][sample] - line[at], imaginary[0][sample] - line[at + 1]), 2);
            power += Math.pow(Math.hypot(line[at], line[at + 1]), 2);
        }
        assertThat(Math.sqrt(error / power)).isLessThan(0.003);
    }
}
