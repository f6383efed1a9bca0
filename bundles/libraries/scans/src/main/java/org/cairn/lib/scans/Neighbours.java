package org.cairn.lib.scans;

/**
 * Finds the nearest point of a cloud. Points are kept in a grid that wraps around, so memory follows their number and
 * not their extent. Any number of threads may search.
 */
public final class Neighbours {
    /** What a search returns when no point is near enough. */
    public static final int NONE = -1;

    private static final double CELLS_PER_METRE = 4;
    private static final double FAR_CELLS = 1 << 24;
    /** The cosine of the widest angle between two normals of one surface. */
    private static final double MIN_AGREEMENT = 0.7;

    private final PointCloud cloud;
    private final int bits;
    /** For each cell and each point, one more than the next point in the cell; 0 ends the list. */
    private final int[] first;

    private final int[] next;

    public Neighbours(PointCloud cloud) {
        this.cloud = cloud;
        int capacity = cloud.x.length;
        bits = Math.max(5, (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(capacity)) / 2);
        first = new int[1 << (2 * bits)];
        next = new int[capacity];
        for (int point = 0; point < cloud.size; point++) {
            insert(point);
        }
    }

    /** The nearest point within {@code radius} metres, or {@link #NONE}. */
    public int nearest(double x, double y, double radius) {
        return search(x, y, 0, 0, -1, radius);
    }

    /** The same among the points whose normal is within 45° of the given one: the two faces of a wall stay apart. */
    public int nearestFacing(double x, double y, double normalX, double normalY, double radius) {
        return search(x, y, normalX, normalY, MIN_AGREEMENT, radius);
    }

    /**
     * A shortcut for points in beam order: the {@code hint} or the point after it, if it faces the same way within the
     * radius. Otherwise {@link #NONE}.
     */
    int facingNear(int hint, double x, double y, double normalX, double normalY, double radius) {
        for (int point = Math.max(0, hint); point <= hint + 1 && point < cloud.size; point++) {
            double dx = cloud.x[point] - x;
            double dy = cloud.y[point] - y;
            if (dx * dx + dy * dy < radius * radius
                    && normalX * cloud.normalX[point] + normalY * cloud.normalY[point] > MIN_AGREEMENT) {
                return point;
            }
        }
        return NONE;
    }

    void insert(int point) {
        int mask = (1 << bits) - 1;
        int cell = ((cell(cloud.y[point]) & mask) << bits) | (cell(cloud.x[point]) & mask);
        next[point] = first[cell];
        first[cell] = point + 1;
    }

    private int search(double x, double y, double normalX, double normalY, double agreement, double radius) {
        int mask = (1 << bits) - 1;
        int left = cell(x - radius);
        int bottom = cell(y - radius);
        int columns = span(left, cell(x + radius), mask);
        int rows = span(bottom, cell(y + radius), mask);
        double[] xs = cloud.x;
        double[] ys = cloud.y;
        int[] next = this.next;
        double least = radius * radius;
        int found = NONE;
        for (int row = 0; row <= rows; row++) {
            int rowStart = ((bottom + row) & mask) << bits;
            for (int column = 0; column <= columns; column++) {
                for (int at = first[rowStart | ((left + column) & mask)] - 1; at >= 0; at = next[at] - 1) {
                    double dx = xs[at] - x;
                    double dy = ys[at] - y;
                    double squared = dx * dx + dy * dy;
                    if (squared < least && normalX * cloud.normalX[at] + normalY * cloud.normalY[at] > agreement) {
                        least = squared;
                        found = at;
                    }
                }
            }
        }
        return found;
    }

    private static int span(int first, int last, int most) {
        // The difference of a very wide search overflows.
        return ((last - first) & ~most) == 0 ? last - first : most;
    }

    private static int cell(double metres) {
        // Any rising function will do, and a cast is much cheaper than a floor.
        return (int) (metres * CELLS_PER_METRE + FAR_CELLS);
    }
}
