package org.cairn.filters.timing;

/**
 * The time from a sweep's stamp to its middle, on the odometry's clock: the shift at which the odometry's turns, at
 * any gain, best explain those that the scans show.
 */
final class OdometryLag {
    private static final double STEP_SECONDS = 0.02;

    /** A second either way. */
    private static final int STEPS = 50;

    /** Turns are compared over this long, which evens out scans and odometry that come in bursts. */
    private static final double SPAN_SECONDS = 0.35;

    private static final int HISTORY = 512;

    /** Where odometry turns more slowly all through the window, every shift fits alike. */
    private static final double TURNING_RADIANS_PER_SECOND = 0.1;

    /** The share of the scans' turning that the odometry has to explain. */
    private static final double LEAST_EXPLAINED = 0.7;

    /** A shift whose error is this many times the best's lies about three standard deviations from it. */
    private static final double REJECTED = 1.5;

    private final double[] headings = new double[HISTORY];
    private final double[] turns = new double[HISTORY];
    private final double[] products = new double[2 * STEPS + 1];
    private final double[] squares = new double[2 * STEPS + 1];
    private double total;
    private double turned;
    private long count;
    private long lastGap;

    /** Takes the turns since the scan before, by odometry and by the scans; NaN where one is not known. */
    void add(double odometryTurn, double scannedTurn, double periodSeconds) {
        lastGap = Double.isNaN(odometryTurn) && count > 0 && hasOdometry() ? count : lastGap;
        headings[slot(count)] = heading(count - 1.0) + (Double.isNaN(odometryTurn) ? 0 : odometryTurn);
        turns[slot(count++)] = scannedTurn;
        int reach = reach(periodSeconds);
        int span = (int) Math.max(1, Math.min(reach, Math.round(SPAN_SECONDS / periodSeconds)));
        long centre = count - 1 - reach;
        double turn = 0;
        for (long scan = centre; scan > centre - span; scan--) {
            turn += scan < 1 ? Double.NaN : turns[slot(scan)];
        }
        if (Double.isNaN(turn) || lastGap >= centre - reach - span) {
            return;
        }
        double[] shifted = new double[products.length];
        double fastest = 0;
        for (int i = 0; i < shifted.length; i++) {
            double at = centre + Math.max(-reach, Math.min(reach, (i - STEPS) * STEP_SECONDS / periodSeconds));
            shifted[i] = heading(at) - heading(at - span);
            fastest = Math.max(fastest, Math.abs(shifted[i]));
        }
        if (fastest > TURNING_RADIANS_PER_SECOND * periodSeconds * span) {
            for (int i = 0; i < shifted.length; i++) {
                products[i] += shifted[i] * turn;
                squares[i] += shifted[i] * shifted[i];
            }
            total += turn * turn;
            turned += Math.abs(turn) / span;
        }
    }

    /** How many scans have to follow one before it counts. */
    static int reach(double periodSeconds) {
        return (int) Math.min(HISTORY / 4, Math.ceil(STEPS * STEP_SECONDS / periodSeconds));
    }

    /** The radians of turning that it has seen. */
    double turned() {
        return turned;
    }

    Estimate estimate() {
        int best = 0;
        for (int i = 0; i < products.length; i++) {
            best = error(i) < error(best) ? i : best;
        }
        if (!(error(best) < (1 - LEAST_EXPLAINED) * total)) {
            return Estimate.UNKNOWN;
        }
        int first = 0;
        int last = products.length - 1;
        while (error(first) > REJECTED * error(best)) {
            first++;
        }
        while (error(last) > REJECTED * error(best)) {
            last--;
        }
        return first == 0 || last == products.length - 1
                ? Estimate.UNKNOWN
                : new Estimate(
                        (best - STEPS) * STEP_SECONDS, (Math.max(best - first, last - best) + 0.5) * STEP_SECONDS / 3);
    }

    private double error(int shift) {
        return products[shift] > 0 ? Math.max(0, total - products[shift] * products[shift] / squares[shift]) : total;
    }

    private boolean hasOdometry() {
        return heading(count - 1.0) != 0;
    }

    private double heading(double scan) {
        if (scan < 0) {
            return 0;
        }
        long whole = (long) scan;
        double fraction = scan - whole;
        return fraction == 0
                ? headings[slot(whole)]
                : (1 - fraction) * headings[slot(whole)] + fraction * headings[slot(whole + 1)];
    }

    private static int slot(long scan) {
        return (int) (scan % HISTORY);
    }
}
