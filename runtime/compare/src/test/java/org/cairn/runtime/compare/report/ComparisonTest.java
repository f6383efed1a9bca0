package org.cairn.runtime.compare.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.runtime.compare.jobs.Lineup;
import org.cairn.runtime.compare.jobs.Result;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final double FAILED = Double.NaN;

    @Test
    void theRankingIsByMeanRankWithAFailedRunLast() {
        Comparison comparison =
                compare(new double[] {0.1, 0.2, FAILED}, new double[] {9, 0.2, 0.1}, new double[] {0.1, 0.1, FAILED});
        assertThat(comparison.ranking()).map(Comparison.Standing::meanRank).containsExactly(5.5 / 3, 5.5 / 3, 7.0 / 3);
        assertThat(comparison.ranking()).map(Comparison.Standing::name).containsExactly("0", "1", "2");
        assertThat(compare(new double[] {0.1, 0.1}, new double[] {0.1, 0.2}, new double[] {0.1, 0.5})
                        .worstFirst())
                .map(input -> input.cost(1))
                .containsExactly(0.5, 0.2, 0.1);
    }

    @Test
    void smallOrMixedDifferencesMeanNothing() {
        assertThat(meaningful(new double[] {0.100, 0.105})).isFalse();
        assertThat(meaningful(new double[] {0.001, 0.002})).isFalse();
        assertThat(meaningful(new double[] {0.1, 0.2})).isTrue();
        assertThat(meaningful(new double[] {0.1, 0.2}, new double[] {0.1, 0.2}, new double[] {0.2, 0.1}))
                .isFalse();
        assertThat(new Difference(9, 1, 10).chance()).isCloseTo(22.0 / 1024, within(1e-12));
        assertThat(new Difference(1100, 900, 2000).isMeaningful()).isTrue();
    }

    private static boolean meaningful(double[]... errors) {
        return compare(errors).ranking().get(0).toNext().isMeaningful();
    }

    private static Comparison compare(double[]... errors) {
        return new Comparison(
                IntStream.range(0, errors[0].length)
                        .mapToObj(lineup -> new Lineup(Integer.toString(lineup), List.of()))
                        .toList(),
                Stream.of(errors)
                        .map(row -> InputResults.of(
                                "input",
                                DoubleStream.of(row)
                                        .mapToObj(error -> new Result(
                                                "",
                                                Double.isNaN(error) ? "it broke" : "",
                                                error,
                                                "good",
                                                1,
                                                1,
                                                1,
                                                List.of()))
                                        .toList(),
                                true))
                        .toList());
    }
}
