package org.robustcal.sky.formats;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

/** A small model in each format, near {@link Fixtures#CENTRE}. */
final class SampleModels {
    static final String SOURCE_DB = """
            # (Name, Type, Patch, Ra, Dec, I, Q, U, V, ReferenceFrequency='150e6', SpectralIndex='[-0.7]', LogarithmicSI, MajorAxis, MinorAxis, Orientation) = format
            # Two patches.
            , , west, 07:58:00.0, +48.10.00.0
            a, POINT, west, 07:58:01.5, +48.10.02.5, 2.5, 0.1, 0, 0, , [-0.8, 0.1], true
            b, GAUSSIAN, east, 08:03:00.0, +47.30.00.0, 1.25, , , , 140e6, [0.2], false, 30.0, 20.0, 45.0
            c, POINT, east, 08:03:10.0, +47.30.00.0, 0.5
            """;
    static final String SAGECAL = """
            ## name h m s d m s I Q U V si0 si1 si2 RM eX eY eP f0
            P1 7 58 1.5 48 10 2.5 2.5 0.1 0 0 -0.8 0.1 0 0 0 0 0 150e6
            G2 8 3 0 47 30 0 1.25 0 0 0 0.2 0 0 0 1e-4 5e-5 0.3 140e6
            D3 8 3 10 47 30 0 0.5 0 0 0 0 0 0 0 2e-4 2e-4 0 150e6
            """;
    static final String CLUSTERS = "# id chunks names\n-1 3 P1\n2 1 G2 D3\n";
    static final String DIFMAP = """
            ! Center RA: 08 00 00.00000,  Dec: +48 00 00.00000 (2000.0)
            ! Flux (Jy) Radius (mas)  Theta (deg)  Major (mas)  Axial ratio   Phi (deg) T \\
              0.5v  1.5v  90.0v  0.4v  0.5  20.0  1  5.0e+09  -0.5
              0.25  2.0  180.0
            """;
    static final ObservedFrame FIELD =
            ObservedFrame.of(Fixtures.observation(2, 1).build());

    private SampleModels() {}

    static SkyCatalogue read(Path file, TestContext context) {
        return SkyFiles.read(file, FIELD, context);
    }

    /** Every value of a model, for comparing two. */
    static List<String> values(SkyCatalogue sky) {
        return sky.patches().stream()
                .flatMap(patch -> patch.components().stream()
                        .map(source -> List.of(
                                        patch.name().toLowerCase(Locale.ROOT),
                                        patch.direction().position(),
                                        source.position(),
                                        source.shape(),
                                        Arrays.toString(source.spectrum().stokes()),
                                        source.spectrum().fluxAt(1e8))
                                .toString()))
                .toList();
    }

    /** An image of one pixel, with a point and a Gaussian in its AIPS CC table. */
    static byte[] cleanImage(String... cards) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(header("SIMPLE=T BITPIX=-32 NAXIS=3 NAXIS1=1 NAXIS2=1 NAXIS3=1 EXTEND=T CTYPE3='STOKES' "
                + String.join(" ", cards)));
        file.writeBytes(new byte[2880]);
        StringBuilder table = new StringBuilder(
                "XTENSION='BINTABLE' BITPIX=8 NAXIS=2 NAXIS1=28 NAXIS2=2 PCOUNT=0 GCOUNT=1 TFIELDS=7 EXTNAME='AIPS_CC'");
        String[] names = {"FLUX", "DELTAX", "DELTAY", "MAJOR_AX", "MINOR_AX", "POSANGLE", "TYPE_OBJ"};
        for (int field = 1; field <= names.length; field++) {
            table.append(" TTYPE" + field + "='" + names[field - 1] + "' TFORM" + field + "='1E'");
        }
        file.writeBytes(header(table.toString()));
        ByteBuffer data = ByteBuffer.allocate(2880);
        data.asFloatBuffer().put(new float[] {2, 0.25f, -0.5f, 0, 0, 0, 0, 1, 0, 0, 0.5f, 0.25f, 30, 1});
        file.writeBytes(data.array());
        return file.toByteArray();
    }

    private static byte[] header(String cards) {
        StringBuilder text = new StringBuilder();
        for (String card : cards.strip().split(" ")) {
            String[] parts = card.replace('_', ' ').split("=");
            String value = String.format(Locale.ROOT, parts[1].startsWith("'") ? "%s" : "%20s", parts[1]);
            text.append(String.format(Locale.ROOT, "%-8s= %-70s", parts[0], value));
        }
        return String.format(Locale.ROOT, "%-2880s", text + "END").getBytes(StandardCharsets.US_ASCII);
    }
}
