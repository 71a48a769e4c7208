package org.robustcal.parset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.testing.Outside;

class ParsetsTest {
    private static final String SOLVE = """
            # The solver's own settings
            msin = "obs #1.ms"   # it's quoted
            msout = .
            msout.datacolumn = OUT
            numthreads = 3
            steps = [ddecal]
            ddecal.sourcedb = sky.txt
            ddecal.directions = [[a, b],
                                 ['c']]
            ddecal.h5parm = out.h5
            ddecal.mode = scalar
            DDECal.Mode = FullJones
            ddecal.solint = 10
            ddecal.uvlambdamin = 1.e2
            ddecal.maxiter = 50
            ddecal.subtract = T
            ddecal.coreconstraint = 0.0
            other.key = 1
            """;

    private static Translation translate(String text, String overrides) {
        return Parsets.translate("x.parset", text, overrides == null ? List.of() : List.of(overrides.split(" ")));
    }

    private static List<String> lines(Translation translation) {
        return translation.steps().stream()
                .map(step -> step.type() + " "
                        + step.options().entrySet().stream()
                                .filter(option -> !option.getKey().equals("type"))
                                .map(option -> option.getKey() + "="
                                        + option.getValue().text())
                                .collect(Collectors.joining(" ")))
                .map(String::strip)
                .toList();
    }

    @Test
    void translatesASolveWithDp3sDefaults() {
        Translation translation = translate(SOLVE, "ddecal.solint=5");
        assertThat(lines(translation))
                .containsExactly(
                        "load input=obs #1.ms",
                        "predict sky=sky.txt bare-radians=true patches=[a,b],c ungrouped=apart",
                        "calibrate mode=fulljones interval=5 channels=1 uv-min=1.e2",
                        "write-solutions output=out.h5 layout=ddecal time-step=5",
                        "subtract flag-both-feeds=true",
                        "write output=obs #1.ms:OUT");
        assertThat(translation.threads()).hasValue(3);
        assertThat(translation.notices()).hasSize(2);
        assertThat(translation.notices().get(0)).startsWith("ddecal.maxiter: ignored, as tuning");
        assertThat(translation.notices().get(1)).startsWith("other.key: ignored, as in DP3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            steps=[gaincal2] gaincal2.usemodelcolumn=true gaincal2.caltype=amplitudeonly gaincal2.applysolution=y \
            gaincal2.baseline=CS* \
            | model-columns columns=MODEL_DATA; flag baselines=CS* mode=set-others; calibrate mode=diagonalamplitude \
            interval=1 channels=0; write-solutions output=in.ms/instrument.h5 layout=gaincal phases=false time-step=1 \
            from=gaincal2-model-columns; apply guess-direction=false keep-zeros=true flag-both-feeds=true \
            update-weights=false from=load
            steps=[s] s.type=ddecal s.modeldatacolumns=[A,B] s.solint=12 s.solutions_per_direction=[4,6] s.h5parm=o.h5 \
            s.nchan=3 s.antennaconstraint=[[a,b],[c,d]] s.antenna_averaging_factors=[CS*:4,[a,b]:2] s.minvisratio=0.3 \
            | model-columns columns=A,B; calibrate mode=diagonal interval=12 channels=3 even-channels=true \
            intervals=#1=3,#2=2 min-visibilities=0.3 tie=a+b,c+d antenna-intervals=CS*=x4,a=x2,b=x2; \
            write-solutions output=o.h5 layout=ddecal time-step=1
            steps=[ddecal] ddecal.usemodelcolumn=t ddecal.mode=tec+phase ddecal.nchan=2 ddecal.h5parm=o.h5 \
            | model-columns columns=MODEL_DATA; calibrate mode=tecandphase interval=1 channels=0; \
            write-solutions output=o.h5 layout=ddecal time-step=1 reference=*
            steps=[ddecal] ddecal.usemodelcolumn=t ddecal.mode=faradayrotation ddecal.faradaydiagonalmode=scalar \
            ddecal.h5parm=o.fits \
            | model-columns columns=MODEL_DATA; calibrate terms={gain: {type: scalar}, rotation: \
            {type: faradayrotation, channels: 0}} interval=1 channels=1; write-solutions output=o.fits
            steps=[predict] predict.sourcedb=s predict.applycal.parmdb=g.h5 predict.applycal.direction=[a] \
            predict.correctfreqsmearing=true \
            | predict sky=s bare-radians=true patches=[*] smear-frequency=true; corrupt flag-both-feeds=true solutions=g.h5 \
            direction=[a]; subtract gains=false operation=replace
            steps=[h] h.type=h5parmpredict h.sourcedb=s h.operation=subtract h.applycal.parmdb=g.h5 \
            h.applycal.correction=fulljones h.applycal.solset=set \
            | predict sky=s bare-radians=true ungrouped=apart; corrupt flag-both-feeds=true solutions=g.h5 \
            tables=set/amplitude000,set/phase000 missing-direction=skip; subtract gains=false keep-zeros=true
            steps=[applycal] applycal.parmdb=g.h5 applycal.correction=unused applycal.steps=[a] \
            applycal.a.correction=amp applycal.a.updateweights=true applycal.b.correction=ph \
            applycal.missingantennabehavior=unit applycal.interpolation=linear \
            | apply guess-direction=false keep-zeros=true flag-both-feeds=true update-weights=true solutions=g.h5 \
            tables=amp interpolation=linear missing-antenna=identity
            """)
    void translatesEachStep(String keys, String expected) {
        List<String> lines = lines(translate("msin=in.ms\nmsout=", keys));
        assertThat(lines.stream()
                        .skip(1)
                        .filter(line -> !line.startsWith("write "))
                        .collect(Collectors.joining("; ")))
                .isEqualTo(expected);
    }

    @Test
    void writesNothingAfterANullStep() {
        assertThat(translate("msin=in.ms\nmsout=", "steps=[applycal,null] applycal.parmdb=g.h5")
                        .steps())
                .extracting(MappedStep::type)
                .containsExactly("load", "apply");
    }

    @Test
    void namesEveryKeyThatStopsIt() {
        assertThatThrownBy(() -> translate(
                        SOLVE + "ddecal.idg.images=[a]", "ddecal.mode=tecscreen ddecal.sourcedb= ddecal.novelty=1"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "ddecal.idg.images = [a] (x.parset:19)",
                        "ddecal.mode = tecscreen (command line)",
                        "ddecal.sourcedb: is not set",
                        "ddecal.novelty");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ddecal.solint=ten|expected a whole number",
                "ddecal.subtract=maybe|expected true or false",
                "ddecal.novelty=1|does not know this key",
                "ddecal.solutions_per_direction=[3]|divide solint",
                "ddecal.reusemodel=[a.*]|no earlier step keeps a model",
                "ddecal.antenna_averaging_factors=[CS*]|antennas and a factor",
                "ddecal.applycal.parmdb=g.h5 ddecal.applycal.invert=true|not by their inverse",
                "ddecal.sourcedb=/|makesourcedb",
                "ddecal.directions=[a]]|expected a list",
                "steps=[demixer]|no step like DP3's demixer",
                "steps=[applycal] applycal.parmdb=instrument|ParmDB",
                "steps=[applycal] applycal.parmdb=g.h5 applycal.steps=[a] applycal.a.novelty=1|does not know",
                "msout=/|msout.overwrite",
                "oops|expected key = value"
            })
    void refusesWithTheReason(String overrides, String reason) {
        assertThatThrownBy(() -> translate(SOLVE, overrides))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void neverReplacesTheInputColumnUnlessMsoutSaysSo() {
        assertThatThrownBy(() -> translate("msin=in.ms", "steps=[predict] predict.sourcedb=s"))
                .hasMessageContaining("msout: is not set");
    }

    @Test
    void readsTextAsPeopleSaveIt(@TempDir Path folder) throws IOException {
        String saved = SOLVE.replace("\n", "\r\n\r\n").replace(" = ", "\t=\t");
        Path file = Files.writeString(folder.resolve("x.parset"), saved, StandardCharsets.UTF_16);
        assertThat(lines(Parsets.translate(file, List.of()))).isEqualTo(lines(translate(SOLVE, null)));
    }

    @Test
    void statesItsLimits() {
        String keys = IntStream.rangeClosed(0, ParsetText.MOST_KEYS)
                .mapToObj(number -> "k" + number + "=1\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> translate(keys, null)).hasMessageContaining("x.parset:10001: more than the limit");
        assertThatThrownBy(() -> translate(SOLVE, "steps=[" + "count,".repeat(201) + "]"))
                .hasMessageContaining("limit of 200");
        assertThatThrownBy(() -> translate("a = " + "[".repeat(1 << 20), null))
                .hasMessage("x.parset:1: a [ is never closed");
        assertThatThrownBy(() -> translate(SOLVE, "ddecal.idg.images=" + "0".repeat(1 << 20) + "1"))
                .hasMessageContaining("idg.images");
    }

    @Test
    void damagedParsetsAreTranslatedOrRefused() {
        Random random = new Random(1);
        String alphabet = "[],='\"#\\\n .*0-e\0";
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder(SOLVE);
            for (int change = random.nextInt(3); change >= 0; change--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(4), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            }
            try {
                assertThat(translate(text.toString(), null).steps()).isNotEmpty();
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageStartingWith("x.parset");
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 4500);
    }

    @Tag(Outside.TAG)
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cal_cor|cor.parmdb=g.h5 cor.correction=phase000",
                "cal_sol|sol.mode=scalarphase",
                "corrupt|corI.parmdb=a.h5 corDA.parmdb=b.h5 corDP.parmdb=b.h5",
                "sol_fulljones|sol.solint=4",
                "ugmrt_gaincal|gaincal.parmdb=g.h5",
                "ugmrt_gaincal|filter.blrange=[100,1e30]",
                "h5parmpredict|pre.sourcedb=s pre.applycal.parmdb=g.h5",
                "predict_beam|pre.sourcedb=s",
                "solDD_old|ddecal.sourcedb=s",
                "solFR|sol.h5parm=g.h5",
                "solTEC_dd|sol.sourcedb=s"
            })
    void productionParsetsRun(String name, String overrides) {
        Path file = Outside.shared("data/parsets/lilf_" + name + ".parset");
        assertThat(Parsets.translate(file, List.of(("msin=in.ms " + overrides).split(" ")))
                        .steps())
                .extracting(MappedStep::type)
                .containsAnyOf("calibrate", "apply", "subtract");
    }
}
