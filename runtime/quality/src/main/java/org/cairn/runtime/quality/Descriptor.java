package org.cairn.runtime.quality;

import java.util.Arrays;

/** A histogram of how a place's surfaces lie to one another, which is the same from wherever it is seen. */
final class Descriptor {
    private static final int SURFELS = 48;
    private static final int DISTANCES = 14;
    private static final double BIN_METRES = 0.6;
    private static final int ANGLES = 5;

    private final double[] bins = new double[ANGLES * DISTANCES * 2];

    Descriptor(Surfels surfels) {
        int stride = (surfels.count - 1) / SURFELS + 1;
        int pairs = 1;
        for (int i = 0; i < surfels.count; i += stride) {
            for (int j = 0; j < surfels.count; j += stride) {
                double ahead = surfels.offset(i, surfels.x[j], surfels.y[j]);
                int distance = (int) (Math.abs(ahead) / BIN_METRES + 0.5);
                if (distance < DISTANCES && surfels.aside(i, surfels.x[j], surfels.y[j]) < DISTANCES * BIN_METRES) {
                    double cos = surfels.normalX[i] * surfels.normalX[j] + surfels.normalY[i] * surfels.normalY[j];
                    int angle = cos > 0.92 ? 0 : cos > 0.38 ? 1 : cos > -0.38 ? 2 : cos > -0.92 ? 3 : 4;
                    bins[(angle * DISTANCES + distance) * 2 + (ahead < -BIN_METRES / 2 ? 1 : 0)]++;
                    pairs++;
                }
            }
        }
        double total = pairs;
        Arrays.setAll(bins, bin -> Math.sqrt(bins[bin] / total));
    }

    /** Bhattacharyya's coefficient, from 0 to 1. */
    double likeness(Descriptor other) {
        double sum = 0;
        for (int bin = 0; bin < bins.length; bin++) {
            sum += bins[bin] * other.bins[bin];
        }
        return sum;
    }
}
