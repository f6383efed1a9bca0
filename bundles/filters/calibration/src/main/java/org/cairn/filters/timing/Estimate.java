package org.cairn.filters.timing;

/** A value with its standard deviation. */
record Estimate(double value, double sigma) {
    static final Estimate UNKNOWN = new Estimate(0, Double.POSITIVE_INFINITY);

    /** Whether a claim is within three standard deviations, or a tolerance, of the value. */
    boolean allows(double claim, double tolerance) {
        return Math.abs(claim - value) <= Math.max(tolerance, 3 * sigma);
    }

    Estimate times(double factor) {
        return new Estimate(value * factor, sigma * factor);
    }
}
