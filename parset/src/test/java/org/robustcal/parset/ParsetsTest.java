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
                        "predict sky=sky.txt patches=[a,b],c",
                        "calibrate mode=fulljones interval=5 channels=1 uv-min=1.e2 solutions=out.h5",
                        "subtract",
                        "write output=obs #1.ms:OUT");
        assertThat(translation.threads()).hasValue(3);
        assertThat(translation.notices()).hasSize(2);
        assertThat(translation.notices().get(0)).startsWith("ddecal.maxiter: ignored, as tuning");
        assertThat(translation.notices().get(1)).startsWith("other.key: ignored, as in DP3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            steps=[gaincal2] gaincal2.usemodelcolumn=true gaincal2.caltype=phaseonly gaincal2.applysolution=y \
            | model-columns columns=MODEL_DATA; calibrate mode=diagonalphase interval=1 channels=0 \
            solutions=in.ms/instrument.h5; apply update-weights=false; write output=in.ms:DATA
            steps=[s] s.type=ddecal s.modeldatacolumns=[A,B] s.solint=8 s.solutions_per_direction=[1,4] s.h5parm=o.h5 \
            | model-columns columns=A,B; calibrate mode=diagonal interval=8 channels=1 solutions=o.h5 intervals=B=2
            steps=[predict] predict.sourcedb=s predict.sources=[a,b] predict.correctfreqsmearing=true msout=new \
            | predict sky=s patches=[a,b] smear-frequency=true; subtract operation=replace gains=false; \
            write output=new:DATA
            steps=[predict] predict.sourcedb=s predict.applycal.parmdb=g.h5 predict.applycal.direction=[a] \
            | predict sky=s patches=[*]; subtract operation=replace gains=false; load-solutions input=g.h5; \
            apply direction=[a] invert=false update-weights=false; write output=in.ms:DATA
            steps=[h] h.type=h5parmpredict h.sourcedb=s h.operation=subtract h.applycal.parmdb=g.h5 \
            h.applycal.correction=fulljones h.applycal.solset=set \
            | predict sky=s; load-solutions input=g.h5 tables=set/amplitude000,set/phase000; \
            subtract missing-direction=skip; write output=in.ms:DATA
            steps=[applycal] applycal.parmdb=g.h5 applycal.correction=unused applycal.steps=[a,p] \
            applycal.a.correction=amp applycal.a.updateweights=true applycal.p.correction=ph \
            applycal.p.missingantennabehavior=unit \
            | load-solutions input=g.h5 tables=amp; apply update-weights=true; load-solutions input=g.h5 tables=ph; \
            apply missing-antenna=identity update-weights=false; write output=in.ms:DATA weight-column=WEIGHT_SPECTRUM
            steps=[] msout.datacolumn=COPY | write output=in.ms:COPY
            """)
    void translatesEachStep(String keys, String expected) {
        assertThat(String.join("; ", lines(translate("msin=in.ms\nmsout=", keys))))
                .isEqualTo("load input=in.ms; " + expected);
    }

    @Test
    void namesEveryKeyThatStopsIt() {
        assertThatThrownBy(() -> translate(
                        SOLVE + "ddecal.usebeammodel=true", "ddecal.mode=tec ddecal.sourcedb= ddecal.uvmrange=[1..2]"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "ddecal.usebeammodel = true (x.parset:19)",
                        "ddecal.mode = tec (command line)",
                        "ddecal.sourcedb: is not set",
                        "ddecal.uvmrange");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ddecal.solint=ten|expected a whole number",
                "ddecal.subtract=maybe|expected true or false",
                "ddecal.novelty=1|does not know this key",
                "ddecal.solutions_per_direction=[3]|divide solint",
                "ddecal.modeldatacolumns=[M]|not both",
                "ddecal.applycal.parmdb=g.h5|ddecal.applycal.parmdb",
                "ddecal.directions=[a]]|expected a list",
                "steps=[averager]|no step like DP3's averager",
                "steps=[applycal] applycal.parmdb=instrument|ParmDB",
                "steps=[applycal] applycal.parmdb=g.h5 applycal.interpolation=linear|nearest",
                "msin=[a.ms,b.ms]|expected one set",
                "msin.startchan=4|whole set",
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
        assertThatThrownBy(() -> translate(SOLVE, "ddecal.coreconstraint=" + "0".repeat(1 << 20) + "1"))
                .hasMessageContaining("coreconstraint");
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
                "cal_cor|cor.parmdb=g.h5 cor.correction=phase000|",
                "cal_sol|sol.mode=scalarphase|",
                "corrupt|corI.parmdb=a.h5 corDA.parmdb=b.h5 corDP.parmdb=b.h5|",
                "sol_fulljones|sol.solint=4|",
                "ugmrt_gaincal|gaincal.parmdb=g.h5|",
                "ugmrt_gaincal|filter.blrange=[100,1e30]|filter.blrange",
                "h5parmpredict|pre.sourcedb=s pre.applycal.parmdb=g.h5|pre.usebeammodel",
                "predict_beam|pre.sourcedb=s|pre.usebeammodel",
                "predict_beam|pre.sourcedb=s pre.usebeammodel=false|",
                "solDD_old|ddecal.sourcedb=s|msin.baseline ddecal.mode",
                "solFR|sol.h5parm=g.h5|sol.coreconstraint sol.antenna_averaging_factors",
                "solTEC_dd|sol.sourcedb=s|sol.mode"
            })
    void productionParsetsRunOrNameWhatStopsThem(String name, String overrides, String stoppers) {
        Path file = Outside.shared("data/parsets/lilf_" + name + ".parset");
        List<String> found = List.of();
        try {
            assertThat(Parsets.translate(file, List.of(("msin=in.ms " + overrides).split(" ")))
                            .steps())
                    .hasSizeGreaterThan(2);
        } catch (InputException refusal) {
            found = refusal.getMessage()
                    .lines()
                    .skip(1)
                    .map(line -> line.strip().split(" ")[0])
                    .toList();
        }
        assertThat(String.join(" ", found)).isEqualTo(stoppers == null ? "" : stoppers);
    }
}
