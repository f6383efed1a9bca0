package org.cairn.backends.dpslam;

/**
 * What an observation says of an occupied cell: the line that the obstacle's surface follows there, and how well that
 * is known. This places a wall more finely than the grid does. It is packed as four fields of 12 bits; lengths are in
 * cells.
 */
final class Surface {
    /** The cosine of the widest angle between two normals of what may be one surface. */
    static final double SAME_FACING = 0.7;

    private static final int FIELD_BITS = 12;
    private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;
    private static final double NORMAL_UNITS = 2047;
    private static final double OFFSET_UNITS = 256;

    private Surface() {}

    /**
     * Packs a surface.
     *
     * @param offset from the cell's corner to the line, along the unit normal; less than 8 in size
     * @param weight at least 1
     */
    static long of(double normalX, double normalY, double offset, int weight) {
        return field(normalX * NORMAL_UNITS)
                | field(normalY * NORMAL_UNITS) << FIELD_BITS
                | field(offset * OFFSET_UNITS) << (2 * FIELD_BITS)
                | (long) Math.min(weight, FIELD_MASK) << (3 * FIELD_BITS);
    }

    static double normalX(long surface) {
        return signed(surface, 0) * (1 / NORMAL_UNITS);
    }

    static double normalY(long surface) {
        return signed(surface, 1) * (1 / NORMAL_UNITS);
    }

    static int weight(long surface) {
        return (int) (surface >>> (3 * FIELD_BITS));
    }

    /** Whether it faces the same way as a unit normal, as the far side of a thin wall does not. Unknown cells do not. */
    static boolean faces(long surface, double normalX, double normalY) {
        return surface != SharedGrid.UNKNOWN && normalX(surface) * normalX + normalY(surface) * normalY > SAME_FACING;
    }

    /** How far in front of the surface a point is, given from the cell's corner. */
    static double distance(long surface, double x, double y) {
        return normalX(surface) * x + normalY(surface) * y - signed(surface, 2) * (1 / OFFSET_UNITS);
    }

    private static long field(double value) {
        return (int) Math.rint(value) & FIELD_MASK;
    }

    private static int signed(long surface, int field) {
        return (int) (surface << (Long.SIZE - FIELD_BITS * (field + 1)) >> (Long.SIZE - FIELD_BITS));
    }
}
