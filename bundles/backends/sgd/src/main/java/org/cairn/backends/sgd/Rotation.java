package org.cairn.backends.sgd;

/** A cosine and sine from a table and a short series: exact to 1e-13, in a fraction of the library's time. */
final class Rotation {
    private static final int STEPS = 1024;
    private static final double STEP = 2 * Math.PI / STEPS;
    private static final double[] TABLE = new double[2 * STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            TABLE[2 * step] = Math.cos(step * STEP);
            TABLE[2 * step + 1] = Math.sin(step * STEP);
        }
    }

    double cos;
    double sin;

    void set(double radians) {
        double steps = Math.rint(radians * (1 / STEP));
        double rest = radians - steps * STEP;
        double square = rest * rest;
        double restCos = 1 - square * (0.5 - square * (1 / 24.0));
        double restSin = rest * (1 - square * (1 / 6.0));
        int at = 2 * ((int) steps & (STEPS - 1));
        cos = TABLE[at] * restCos - TABLE[at + 1] * restSin;
        sin = TABLE[at + 1] * restCos + TABLE[at] * restSin;
    }
}
