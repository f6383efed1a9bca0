package org.cairn.lib.graphs.relaxation;

/**
 * When to relinearise and when to stop (Frese et al., figure 5). The least χ² is estimated by assuming that the excess
 * falls exponentially. Once χ² is within γ of that the equations are linearised anew, and three times in a row end the
 * solve.
 */
final class StoppingRule {
    private static final int TIMES_IN_A_ROW = 3;
    /** A χ² for each edge that is mere rounding. */
    private static final double NEGLIGIBLE = 1e-14;

    private final double gamma;
    private final double floor;
    private final double initial;
    private double previous;
    private double previousFall = Double.POSITIVE_INFINITY;
    private int checks;
    private int inARow;

    /**
     * Starts a solve.
     *
     * @param tolerance the share of the estimate's own expected error that may be left; the paper's is 0.1
     */
    StoppingRule(int nodes, int edges, double tolerance, double chi2) {
        // With few loops or none, the paper's n / (m − n + 1) would allow any χ² at all.
        gamma = tolerance * Math.min(1, nodes / Math.max(1.0, edges - nodes + 1));
        floor = NEGLIGIBLE * edges;
        initial = chi2;
        previous = chi2;
    }

    /** Takes χ² after more iterations, and returns whether to relinearise. */
    boolean check(double chi2) {
        double fall = previous - chi2;
        // The paper's rate is a mean since the start, which flatters a solve that has slowed to a crawl.
        double rate = Math.max(Math.pow(gamma * chi2 / initial, 1.0 / ++checks), fall / previousFall);
        double toCome = fall <= 0 ? -fall : rate < 1 ? fall * rate / (1 - rate) : Double.POSITIVE_INFINITY;
        boolean near = chi2 <= floor || toCome < gamma * (chi2 - toCome);
        inARow = near ? inARow + 1 : 0;
        previous = chi2;
        previousFall = fall > 0 ? fall : Double.POSITIVE_INFINITY;
        return near || fall <= 0;
    }

    boolean converged() {
        return inARow >= TIMES_IN_A_ROW || initial <= floor;
    }
}
