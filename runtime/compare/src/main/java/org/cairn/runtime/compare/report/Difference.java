package org.cairn.runtime.compare.report;

import java.util.List;

/** On how many inputs one line-up is clearly better than another, and on how many clearly worse. */
record Difference(int better, int worse, int inputs) {
    private static final double SIGNIFICANCE = 0.05;

    static Difference of(List<InputResults> inputs, int lineup, int other) {
        return new Difference(
                (int) inputs.stream()
                        .filter(input -> input.isWorse(other, lineup, InputResults.NOISE_SHARE))
                        .count(),
                (int) inputs.stream()
                        .filter(input -> input.isWorse(lineup, other, InputResults.NOISE_SHARE))
                        .count(),
                inputs.size());
    }

    /** Whether it is clear on some input, and all such inputs agree or a sign test says that they lean one way. */
    boolean isMeaningful() {
        return better != worse && (Math.min(better, worse) == 0 || chance() < SIGNIFICANCE);
    }

    String words() {
        String counts = "better on " + better + " and worse on " + worse + " of " + inputs;
        return isMeaningful()
                ? counts
                : "too small to mean anything" + (better + worse == 0 ? "" : " (" + counts + ")");
    }

    /** Of so uneven a split, either way, between equals. */
    double chance() {
        int clear = better + worse;
        double logTerm = -clear * Math.log(2);
        double sum = 0;
        for (int count = 0; count <= Math.min(better, worse); count++) {
            sum += Math.exp(logTerm);
            logTerm += Math.log((clear - count) / (count + 1.0));
        }
        return Math.min(1, 2 * sum);
    }
}
