package org.cairn.runtime.compare.report;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.runtime.compare.jobs.Result;

/** A test suite for each line-up, and a case for each input. It fails where that is worse than the baseline by over a share. */
record JunitXml(Comparison comparison, double share) {
    boolean hasRegression() {
        return IntStream.range(1, comparison.lineups().size())
                .anyMatch(lineup -> comparison.inputs().stream().anyMatch(input -> input.isWorse(lineup, 0, share)));
    }

    String text() {
        return IntStream.range(0, comparison.lineups().size())
                .mapToObj(this::suite)
                .collect(Collectors.joining(
                        "",
                        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"cairn compare\">\n",
                        "</testsuites>\n"));
    }

    private String suite(int lineup) {
        String name = Markup.text(comparison.lineups().get(lineup).name());
        StringBuilder cases = new StringBuilder();
        int failures = 0;
        int errors = 0;
        for (InputResults input : comparison.inputs()) {
            Result result = input.results().get(lineup);
            cases.append("    <testcase classname=\"" + name + "\" name=\"" + Markup.text(input.name()) + "\" time=\""
                    + Markup.number(result.seconds(), 3) + "\">");
            if (result.hasFailed()) {
                errors++;
                cases.append("<error message=\"" + Markup.text(result.failure()) + "\"/>");
            } else if (input.isWorse(lineup, 0, share)) {
                failures++;
                cases.append("<failure message=\""
                        + Markup.text(input.figure(lineup) + " against " + input.figure(0) + " of "
                                + comparison.lineups().get(0).name())
                        + "\"/>");
            }
            cases.append("</testcase>\n");
        }
        return "  <testsuite name=\"" + name + "\" tests=\""
                + comparison.inputs().size() + "\" failures=\"" + failures + "\" errors=\"" + errors + "\">\n" + cases
                + "  </testsuite>\n";
    }
}
