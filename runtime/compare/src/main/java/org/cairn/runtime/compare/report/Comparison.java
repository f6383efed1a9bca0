package org.cairn.runtime.compare.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.runtime.compare.jobs.Lineup;
import org.cairn.runtime.compare.jobs.Result;
import org.jspecify.annotations.Nullable;

/** The results of every line-up on every input. The first line-up is the baseline. */
public record Comparison(List<Lineup> lineups, List<InputResults> inputs) {
    /**
     * One line-up's place.
     *
     * @param lineup its index
     * @param toNext how it does against the one ranked after it; null for the last
     */
    record Standing(
            int lineup,
            String name,
            double meanRank,
            long failed,
            long good,
            double seconds,
            double megabytes,
            @Nullable Difference toNext) {
        String remark() {
            return toNext == null ? "" : toNext.words();
        }
    }

    /** Best first, by mean rank; then by fewer failures, and then in the order given. */
    List<Standing> ranking() {
        double[] ranks = IntStream.range(0, lineups.size())
                .mapToDouble(lineup ->
                        inputs.stream().mapToDouble(input -> input.rank(lineup)).sum() / inputs.size())
                .toArray();
        List<Integer> order = IntStream.range(0, lineups.size())
                .boxed()
                .sorted(Comparator.comparingDouble((Integer lineup) -> ranks[lineup])
                        .thenComparing(lineup ->
                                resultsOf(lineup).filter(Result::hasFailed).count()))
                .toList();
        return IntStream.range(0, order.size())
                .mapToObj(place -> {
                    int lineup = order.get(place);
                    return new Standing(
                            lineup,
                            lineups.get(lineup).name(),
                            ranks[lineup],
                            resultsOf(lineup).filter(Result::hasFailed).count(),
                            resultsOf(lineup)
                                    .filter(result -> result.verdict().equals("good"))
                                    .count(),
                            median(lineup, Result::seconds),
                            median(lineup, Result::megabytes),
                            place + 1 < order.size() ? Difference.of(inputs, lineup, order.get(place + 1)) : null);
                })
                .toList();
    }

    /** Those that got worse first, the worst of them leading, and then those where any run failed. */
    List<InputResults> worstFirst() {
        return inputs.stream()
                .sorted(Comparator.comparingDouble((InputResults input) -> -input.regression())
                        .thenComparing(input -> input.results().stream().noneMatch(Result::hasFailed)))
                .toList();
    }

    Stream<Result> resultsOf(int lineup) {
        return inputs.stream().map(input -> input.results().get(lineup));
    }

    double[] figures(int lineup, ToDoubleFunction<Result> figure) {
        return resultsOf(lineup)
                .filter(result -> !result.hasFailed())
                .mapToDouble(figure)
                .sorted()
                .toArray();
    }

    double median(int lineup, ToDoubleFunction<Result> figure) {
        double[] sorted = figures(lineup, figure);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    String basis() {
        long byTruth = inputs.stream().filter(InputResults::byTruth).count();
        return byTruth == inputs.size()
                ? "ground truth"
                : byTruth == 0
                        ? "quality"
                        : "ground truth on " + byTruth + " and quality on " + (inputs.size() - byTruth);
    }
}
