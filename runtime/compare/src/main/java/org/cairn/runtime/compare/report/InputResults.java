package org.cairn.runtime.compare.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cairn.runtime.compare.jobs.Result;

/**
 * One input's results, in the order of the line-ups.
 *
 * @param byTruth whether they are judged by their error, and not by their quality
 */
public record InputResults(String name, boolean byTruth, List<Result> results) {
    /** Changes within this share, or below the floor, come and go with any small change to a pipeline. */
    static final double NOISE_SHARE = 0.1;

    private static final double NOISE_METRES = 0.002;
    /** The disagreement at which quality scores a half. */
    private static final double HALF_SCORE_METRES = 0.1;

    public static InputResults of(String name, List<Result> results, boolean mayUseTruth) {
        return new InputResults(
                name,
                mayUseTruth && results.stream().anyMatch(result -> Double.isFinite(result.errorMetres())),
                results);
    }

    /** In metres, and lower is better: the error, or the disagreement behind the score. Infinite for a failed run. */
    double cost(int lineup) {
        Result result = results.get(lineup);
        return result.hasFailed()
                ? Double.POSITIVE_INFINITY
                : byTruth
                        ? result.errorMetres()
                        : Math.min(Float.MAX_VALUE, HALF_SCORE_METRES * (1 / result.score() - 1));
    }

    /** From 1. Equals share the mean of their ranks, and every failed run has the last. */
    double rank(int lineup) {
        if (results.get(lineup).hasFailed()) {
            return results.size();
        }
        double rank = 0.5;
        for (int other = 0; other < results.size(); other++) {
            rank += cost(other) < cost(lineup) ? 1 : cost(other) == cost(lineup) ? 0.5 : 0;
        }
        return rank;
    }

    boolean isWorse(int lineup, int than, double byShare) {
        return cost(lineup) > cost(than) + Math.max(NOISE_METRES, byShare * cost(than));
    }

    /** The highest cost as a multiple of the first line-up's, or 0 if none is worse. */
    double regression() {
        return IntStream.range(1, results.size())
                .filter(lineup -> isWorse(lineup, 0, NOISE_SHARE))
                .mapToDouble(lineup -> (cost(lineup) + NOISE_METRES) / (cost(0) + NOISE_METRES))
                .max()
                .orElse(0);
    }

    /** The figure that it is judged by. */
    String figure(int lineup) {
        Result result = results.get(lineup);
        return result.hasFailed()
                ? "failed"
                : byTruth
                        ? String.format(Locale.ROOT, "%.3f m", result.errorMetres())
                        : String.format(Locale.ROOT, "score %.3f", result.score());
    }
}
