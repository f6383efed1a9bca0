package org.cairn.runtime.quality;

import java.util.function.IntPredicate;

/** Points on surfaces, each with a unit normal that faces the scanner, and a hash grid to find them by. */
final class Surfels {
    /** They lie about this far apart. */
    static final double SPACING_METRES = 0.2;

    private static final double CELL_METRES = 0.7;
    private static final double SAME_FACING = 0.7;
    /** A surface holds a direction if its normal is within 60° of it. */
    private static final double HOLDING = 0.5;

    final float[] x;
    final float[] y;
    final float[] normalX;
    final float[] normalY;
    int count;

    /** One more than the first surfel of each bucket, and than the next of each surfel. */
    private final int[] first;

    private final int[] next;

    Surfels(int capacity) {
        x = new float[capacity];
        y = new float[capacity];
        normalX = new float[capacity];
        normalY = new float[capacity];
        next = new int[capacity];
        first = new int[Integer.highestOneBit(capacity + 1) * 4];
    }

    void add(double atX, double atY, double towardX, double towardY) {
        double length = Math.sqrt(towardX * towardX + towardY * towardY);
        x[count] = (float) atX;
        y[count] = (float) atY;
        normalX[count] = (float) (towardX / length);
        normalY[count] = (float) (towardY / length);
        int bucket = bucket(cell(atX), cell(atY));
        next[count] = first[bucket];
        first[bucket] = ++count;
    }

    /** The nearest that faces the same way, within some decimetres, or -1. */
    int nearest(double atX, double atY, double towardX, double towardY) {
        int column = cell(atX - CELL_METRES / 2);
        int row = cell(atY - CELL_METRES / 2);
        int best = -1;
        double least = CELL_METRES * CELL_METRES;
        for (int corner = 0; corner < 4; corner++) {
            for (int i = first[bucket(column + (corner & 1), row + (corner >> 1))] - 1; i >= 0; i = next[i] - 1) {
                double squared = (x[i] - atX) * (x[i] - atX) + (y[i] - atY) * (y[i] - atY);
                if (squared < least && normalX[i] * towardX + normalY[i] * towardY > SAME_FACING) {
                    least = squared;
                    best = i;
                }
            }
        }
        return best;
    }

    /** How far a point lies in front of a surfel. */
    double offset(int i, double atX, double atY) {
        return (atX - x[i]) * normalX[i] + (atY - y[i]) * normalY[i];
    }

    /** How far a point lies to the side of a surfel. */
    double aside(int i, double atX, double atY) {
        return Math.abs((atX - x[i]) * normalY[i] - (atY - y[i]) * normalX[i]);
    }

    /**
     * How many of the chosen surfels hold the direction that is held least. Counting is proof against noisy normals, whose
     * sum of squares would hold every direction a little.
     */
    int holding(IntPredicate chosen) {
        double cos = 0;
        double sin = 0;
        for (int i = 0; i < count; i++) {
            if (chosen.test(i)) {
                cos += normalX[i] * normalX[i] - normalY[i] * normalY[i];
                sin += 2 * normalX[i] * normalY[i];
            }
        }
        double strongest = Math.atan2(sin, cos) / 2;
        double weakX = -Math.sin(strongest);
        double weakY = Math.cos(strongest);
        int holding = 0;
        for (int i = 0; i < count; i++) {
            holding += Math.abs(normalX[i] * weakX + normalY[i] * weakY) > HOLDING && chosen.test(i) ? 1 : 0;
        }
        return holding;
    }

    private int bucket(int column, int row) {
        return column * 73 + row * 1543 & first.length - 1;
    }

    /** Truncation is quicker than the floor, and all points lie within a scanner's reach of the origin. */
    private static int cell(double metres) {
        return (int) (metres * (1 / CELL_METRES) + 10_000);
    }
}
