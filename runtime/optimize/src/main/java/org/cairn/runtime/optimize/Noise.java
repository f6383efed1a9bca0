package org.cairn.runtime.optimize;

/**
 * How a graph's closures really scatter. Files often state a noise that is several times off, and real errors have
 * longer tails than a Gaussian's.
 *
 * @param scale the ratio of the true variance to the stated one
 * @param gate the χ² beyond which a closure is taken for false
 */
record Noise(double scale, double gate) {
    private static final double GAUSSIAN_GATE = 40;
    static final Noise AS_STATED = new Noise(1, GAUSSIAN_GATE);

    // Quantiles of χ² with three degrees of freedom.
    private static final double MEDIAN = 2.366;
    private static final double FIRST_DECILE = 0.584;

    private static final double LEAST_SCALE = 1e-4;
    private static final int ENOUGH_FOR_SCALE = 10;
    private static final int ENOUGH_FOR_TAIL = 200;
    private static final double BEYOND_TAIL = 4;

    /** From the ascending χ² of the closures believed true or, while those are few, from the best tenth of all. */
    static Noise of(double[] believed, double[] all) {
        if (all.length < ENOUGH_FOR_SCALE) {
            return AS_STATED;
        }
        double scale = Math.max(
                LEAST_SCALE,
                believed.length < ENOUGH_FOR_SCALE
                        ? all[all.length / 10] / FIRST_DECILE
                        : believed[believed.length / 2] / MEDIAN);
        // Until the tail is known, a noise below the stated one is only half believed.
        double gate = GAUSSIAN_GATE * Math.max(scale, Math.sqrt(scale));
        if (believed.length >= ENOUGH_FOR_TAIL) {
            double tail = believed[believed.length - believed.length / 100];
            gate = Math.min(2 * gate, Math.max(GAUSSIAN_GATE * scale, BEYOND_TAIL * tail));
        }
        return new Noise(scale, gate);
    }
}
