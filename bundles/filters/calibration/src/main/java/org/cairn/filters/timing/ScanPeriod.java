package org.cairn.filters.timing;

import java.util.Arrays;

/** The time between one scanner's scans. A scanner spins steadily, so this is a better clock than stamps that jitter. */
final class ScanPeriod {
    private static final int STAMPS_KEPT = 64;

    /** Stamps this many scans apart are compared, which evens out bursts. */
    private static final int SPAN = 8;

    private final double[] stamps = new double[STAMPS_KEPT];
    private long count;
    private double seconds = 0.1;

    void add(double stamp) {
        stamps[(int) (count++ % STAMPS_KEPT)] = stamp;
        if (count > 1 && (count <= STAMPS_KEPT || count % SPAN == 0)) {
            int kept = (int) Math.min(count, STAMPS_KEPT);
            int span = Math.min(SPAN, kept / 2);
            double[] gaps = new double[kept - span];
            for (int i = 0; i < gaps.length; i++) {
                long later = count - 1 - i;
                gaps[i] = (stamps[(int) (later % STAMPS_KEPT)] - stamps[(int) ((later - span) % STAMPS_KEPT)]) / span;
            }
            Arrays.sort(gaps);
            seconds = gaps[gaps.length / 2] > 0 ? gaps[gaps.length / 2] : seconds;
        }
    }

    double seconds() {
        return seconds;
    }
}
