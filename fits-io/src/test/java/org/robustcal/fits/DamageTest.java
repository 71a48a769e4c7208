package org.robustcal.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Visibilities;
import org.robustcal.fits.output.HeaderWriter;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.testing.TestContext;

/** Damaged and oversized files get one clear refusal. */
class DamageTest {
    private static final int MUTANTS = Integer.getInteger("mutants", 1500);
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "2",
            "3",
            "4",
            "16",
            "32",
            "-64",
            "255",
            "65536",
            "2147483647",
            "2147483648",
            "1E300",
            "-1E300",
            "1E-300",
            "0.5",
            "NaN",
            "T",
            "F",
            "",
            "''",
            "'",
            "'FREQ'",
            "'IF'",
            "'COMPLEX'",
            "'DATE'",
            "'ANTENNA1'",
            "'SUBARRAY'",
            "'0J'",
            "'4A'",
            "'32X'",
            "'1PE'",
            "'999999999D'",
            "'AIPS AN'",
            "'AIPS FG'");
    private static final float[] NUMBERS = {0, -1, 1, 2, 257.01f, 65_537, 3e9f, -3e38f, Float.NaN, 1 / 0f};

    @TempDir
    Path folder;

    private static byte[] mutant(byte[] original, Random random) {
        String text = new String(original, StandardCharsets.ISO_8859_1);
        int[] cards = IntStream.range(0, text.length() / FitsFile.CARD)
                .map(card -> card * FitsFile.CARD)
                .filter(at -> text.startsWith("= ", at + 8))
                .toArray();
        ByteBuffer bytes = ByteBuffer.wrap(original.clone());
        for (int change = random.nextInt(3); change >= 0; change--) {
            int card = cards[random.nextInt(cards.length)];
            int at = random.nextInt(original.length - 4);
            while (original[at] == 0 || original[at] == ' ') {
                at = random.nextInt(original.length - 4);
            }
            String value = "%-70s".formatted(VALUES.get(random.nextInt(VALUES.size())));
            switch (random.nextInt(5)) {
                case 0 -> bytes.put(at, (byte) random.nextInt());
                case 1 -> bytes.putFloat(at & ~3, NUMBERS[random.nextInt(NUMBERS.length)]);
                case 2 -> bytes.put(card, original, cards[random.nextInt(cards.length)], FitsFile.CARD);
                default -> bytes.put(card + 10, value.getBytes(StandardCharsets.US_ASCII));
            }
        }
        return bytes.array();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mutantsAreReadOrRefused(boolean solutions) throws IOException {
        byte[] original = solutions ? Fixtures.unpacked("version-1.fits.gz") : Fixtures.everything();
        Random random = new Random(117);
        int accepted = 0;
        for (int trial = 0; trial < MUTANTS; trial++) {
            byte[] mutant = mutant(original, random);
            accepted += (solutions ? Exercise.asSolutions(mutant, folder) : Exercise.asUvfits(mutant, folder)) ? 1 : 0;
        }
        assertThat(accepted).isBetween(MUTANTS / 10, MUTANTS * 9 / 10);
    }

    private void assertRefused(byte[] content, String cause) throws IOException {
        Path file = Files.write(folder.resolve("bad.uvfits"), content);
        assertThatThrownBy(() -> Fixtures.open(file, "4", new TestContext()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.uvfits", cause);
    }

    @Test
    void aCutAnywhereButBetweenTablesIsCalledTruncation() throws IOException {
        byte[] whole = Fixtures.everything();
        for (int length = 11; length < whole.length; length += 101) {
            assertRefused(Arrays.copyOf(whole, length), "truncated");
        }
        int twoFlagRows = 2 * 45;
        assertThat(Exercise.asUvfits(Arrays.copyOf(whole, whole.length - FitsFile.RECORD + twoFlagRows), folder))
                .as("a file that lacks only its last padding")
                .isTrue();
    }

    @Test
    void damagedGzipAndOtherContent() throws IOException {
        byte[] packed = Files.readAllBytes(Fixtures.RESOURCES.resolve("everything.uvfits.gz"));
        assertRefused(Arrays.copyOf(packed, packed.length / 2), "gzip file is truncated");
        packed[packed.length - 6] ^= 1;
        assertRefused(packed, "gzip file is damaged");
        assertRefused(new byte[0], "empty");
        assertRefused("Name, Type, Ra, Dec".getBytes(StandardCharsets.US_ASCII), "not a FITS file");
    }

    @Test
    void aFileThatShrinksWhileOpen() throws IOException {
        Path file = Files.write(folder.resolve("a.uvfits"), Fixtures.everything());
        try (Visibilities input = Fixtures.open(file, "4", new TestContext())) {
            Files.write(file, new byte[100], StandardOpenOption.TRUNCATE_EXISTING);
            assertThatThrownBy(() -> Fixtures.whole(input, 0)).hasMessageContaining("truncated while");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SIMPLE|GCOUNT|2000000000|truncated",
                "SIMPLE|NAXIS4|1E18|truncated",
                "SIMPLE|NAXIS|1000|NAXIS is 1000, above the limit of 999",
                "SIMPLE|CRVAL4|abc|CRVAL4 is 'ABC', which is not a number",
                "SIMPLE|CRVAL4|-1E9|frequencies must be positive",
                "SIMPLE|PTYPE1|XX|lack the random parameter UU",
                "SIMPLE|CTYPE4|VELO|axis 4 ('VELO') has 3 elements",
                "AIPS FQ|TFORM2|3D|AIPS FQ table: its columns take"
            })
    void aBadCardIsNamed(String after, String key, String value, String cause) throws IOException {
        assertRefused(Fixtures.withCard(Fixtures.everything(), after, key, value), cause);
    }

    @ParameterizedTest
    @CsvSource({"AIPS AN, 8193, 8192", "AIPS SU, 100001, 100000"})
    void tablesHaveLimits(String name, int rows, int limit) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes(Fixtures.withCard(Fixtures.everything(), name, "EXTNAME", "'OTHER'"));
        HeaderWriter header =
                new HeaderWriter().add("XTENSION", "BINTABLE").add("BITPIX", 8).add("NAXIS", 2);
        header.add("NAXIS1", 1).add("NAXIS2", rows).add("EXTNAME", name).add("EXTVER", 2);
        content.writeBytes(header.bytes().array());
        content.writeBytes(new byte[(int) FitsFile.padded(rows)]);
        byte[] bytes = content.toByteArray();
        // The first of the two antenna tables is gone, and the new one takes the place of the second.
        assertRefused(
                name.equals("AIPS AN") ? Fixtures.withCard(bytes, name, "EXTNAME", "'OTHER'") : bytes,
                "limit of " + limit);
    }

    @Test
    void headersHaveLimits() throws IOException {
        assertRefused(
                "%-80s"
                        .formatted("SIMPLE  = T")
                        .repeat(FitsLimits.HEADER_CARDS + 36)
                        .getBytes(StandardCharsets.US_ASCII),
                "no END within the limit of 360000 cards");
        byte[] extension = new HeaderWriter()
                .add("XTENSION", "IMAGE")
                .add("BITPIX", 8)
                .add("NAXIS", 0)
                .bytes()
                .array();
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes(Fixtures.everything());
        IntStream.range(0, FitsLimits.EXTENSIONS).forEach(count -> content.writeBytes(extension));
        assertRefused(content.toByteArray(), "more extensions than the limit of 2000");
    }
}
