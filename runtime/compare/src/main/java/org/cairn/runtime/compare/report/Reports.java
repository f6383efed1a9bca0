package org.cairn.runtime.compare.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.control.Readout;
import org.jspecify.annotations.Nullable;

/** Writes a comparison's files and its table. */
public final class Reports {
    private static final int FAILURES_SHOWN = 5;

    private Reports() {}

    /**
     * Returns the exit code: 1 if no run made a map, or if one is worse than the baseline by more than a threshold that
     * was given.
     */
    public static int write(Comparison comparison, Path out, @Nullable Double thresholdPercent) {
        JunitXml junit =
                new JunitXml(comparison, thresholdPercent == null ? InputResults.NOISE_SHARE : thresholdPercent / 100);
        try (OutputFiles files = OutputFiles.in(out)) {
            Map.of(
                            ComparisonJson.FILE,
                            ComparisonJson.text(comparison),
                            "index.html",
                            new HtmlPage(comparison).text(),
                            "junit.xml",
                            junit.text())
                    .forEach((name, text) ->
                            files.write(name, file -> file.write(text.getBytes(StandardCharsets.UTF_8))));
            files.commit();
        }
        table(comparison).forEach(line -> System.out.println(Readout.printable(line)));
        List<String> failures = failures(comparison);
        failures.stream()
                .limit(FAILURES_SHOWN)
                .forEach(failure -> System.err.println("warning: " + Readout.printable(failure)));
        if (failures.size() > FAILURES_SHOWN) {
            System.err.println(
                    "warning: " + (failures.size() - FAILURES_SHOWN) + " more runs failed; the report lists them.");
        }
        if (failures.size() == comparison.inputs().size() * comparison.lineups().size()) {
            System.err.println("cairn: every run failed.");
            return 1;
        }
        if (thresholdPercent != null && junit.hasRegression()) {
            System.err.println("cairn: a line-up is over " + thresholdPercent + "% worse than "
                    + Readout.printable(comparison.lineups().get(0).name()) + "; junit.xml says where.");
            return 1;
        }
        return 0;
    }

    private static List<String> table(Comparison comparison) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                "line-up",
                "mean rank",
                "good",
                "failed",
                "time, s",
                "heap, MB",
                "against the next, by " + comparison.basis())));
        comparison
                .ranking()
                .forEach(standing -> rows.add(List.of(
                        standing.name(),
                        Markup.number(standing.meanRank(), 2),
                        Long.toString(standing.good()),
                        Long.toString(standing.failed()),
                        Markup.number(standing.seconds(), 1),
                        Markup.number(standing.megabytes(), 0),
                        standing.remark())));
        return Readout.aligned(rows);
    }

    private static List<String> failures(Comparison comparison) {
        List<String> failures = new ArrayList<>();
        for (InputResults input : comparison.inputs()) {
            for (int lineup = 0; lineup < input.results().size(); lineup++) {
                if (input.results().get(lineup).hasFailed()) {
                    failures.add(comparison.lineups().get(lineup).name() + " failed on " + input.name() + ": "
                            + input.results().get(lineup).failure());
                }
            }
        }
        return failures;
    }
}
