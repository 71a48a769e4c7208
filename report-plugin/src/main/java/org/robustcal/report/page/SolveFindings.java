package org.robustcal.report.page;

import java.util.List;
import java.util.Optional;
import org.robustcal.report.field.FieldImages;
import org.robustcal.report.field.SourceRemnant;
import org.robustcal.report.history.SolveRecord;
import org.robustcal.report.statistics.ConvergenceLog;
import org.robustcal.report.statistics.ResidualCensus;
import org.robustcal.report.statistics.SampleTally;
import org.robustcal.report.text.PageData;

/** All that the report has learned of one solve. */
public record SolveFindings(
        SolveRecord solve,
        ConvergenceLog log,
        Optional<ResidualCensus> census,
        SuspectData faults,
        List<SourceRemnant> remnants) {
    public static SolveFindings of(SolveRecord solve, Optional<ResidualCensus> census, FieldImages gallery) {
        return new SolveFindings(
                solve,
                new ConvergenceLog(solve.solutions()),
                census,
                new SuspectData(solve.solutions(), census),
                SourceRemnant.of(solve, gallery));
    }

    /** A tally whose one group is all the data, if any are unflagged. */
    Optional<SampleTally> total() {
        return census.map(counted -> counted.channels.total()).filter(total -> total.used(0) > 0);
    }

    double survivedPercent() {
        return solve.figure("check-flux", "survived_percent");
    }

    public PageData toJson(double midnight) {
        return new PageData()
                .put("name", solve.name())
                .put("robust", Double.isFinite(log.nu()))
                .put("log", log.toJson(midnight))
                .put(
                        "census",
                        total().flatMap(total -> census)
                                .map(counted -> counted.toJson(midnight))
                                .orElse(null))
                .put("badAntennas", List.copyOf(faults.antennas.keySet()))
                .put("badChannels", faults.channelIndices)
                .put("survived", survivedPercent())
                .put("flux", solve.factsOf("check-flux").get("by_baseline"));
    }
}
