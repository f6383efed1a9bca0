package org.cairn.backends.multigrid;

import java.util.Arrays;

/**
 * From a coarse level to the next finer one (Frese et al., sections V-A and V-C). The even frames and the last are on
 * both levels; each of the others is interpolated from the frames before and after it.
 */
final class Interpolator {
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    private static final double COINCIDENT_SQUARE_METRES = 1e-12;

    /** Two blocks for each fine frame. */
    private double[] blocks = {};

    private int fineCount;

    int fineCount() {
        return fineCount;
    }

    int coarseCount() {
        return fineCount / 2 + 1;
    }

    /** The fine frame that a coarse one is (equation 16). */
    int fine(int coarse) {
        return Math.min(2 * coarse, fineCount - 1);
    }

    /** The first of the coarse frames that a fine one is interpolated from (equation 15). */
    int firstCoarse(int fine) {
        return fine == fineCount - 1 ? lastCoarse(fine) : fine / 2;
    }

    int lastCoarse(int fine) {
        return (fine + 1) / 2;
    }

    double[] blocks() {
        return blocks;
    }

    /** Where in {@link #blocks} a fine frame has its block for one of its coarse frames. */
    int place(int fine, int coarse) {
        return 18 * fine + 9 * (coarse - firstCoarse(fine));
    }

    void grow(int frames) {
        fineCount = frames;
        if (blocks.length < 18 * frames) {
            blocks = Arrays.copyOf(blocks, Math.max(18 * frames, 2 * blocks.length));
        }
    }

    /** Sets the row of a frame that is on both levels. */
    void copy(int fine) {
        System.arraycopy(IDENTITY, 0, blocks, 18 * fine, 9);
    }

    /**
     * Sets the row of frame b between frames a and c (equations 20 to 23), given the vectors from a to each.
     *
     * <p>Where α or β is clipped, as when the robot turns on the spot, the paper's formula misses b, and turning the
     * three frames together would seem to strain them. What it misses is therefore swung by their mean heading.
     */
    void between(int fine, double bx, double by, double cx, double cy) {
        double square = cx * cx + cy * cy;
        boolean apart = square > COINCIDENT_SQUARE_METRES;
        double alpha = apart ? Math.max(0, Math.min(1, (bx * cx + by * cy) / square)) : 0.5;
        double beta = apart ? Math.max(-1, Math.min(1, (by * cx - bx * cy) / square)) : 0;
        double missedX = bx - (alpha * cx - beta * cy);
        double missedY = by - (alpha * cy + beta * cx);
        set(18 * fine, 1 - alpha, -beta, missedX, missedY);
        set(18 * fine + 9, alpha, beta, missedX, missedY);
    }

    private void set(int at, double along, double across, double missedX, double missedY) {
        blocks[at] = along;
        blocks[at + 1] = -across;
        blocks[at + 2] = -missedY / 2;
        blocks[at + 3] = across;
        blocks[at + 4] = along;
        blocks[at + 5] = missedX / 2;
        blocks[at + 8] = 0.5;
    }
}
