package org.cairn.lib.scans;

/**
 * Walls as short oriented patches, each the average of the points that fell on it. Averaging takes out range noise and
 * makes the cost of a search independent of how often a wall was seen. Immutable.
 */
public final class Surface {
    private static final double PATCH_RADIUS_METRES = 0.1;
    private static final int USUAL_POINTS_PER_PATCH = 3;
    /** Lets a lone return start a patch without bending one that has a proper normal. */
    private static final double LEAST_WEIGHT = 1e-3;

    /**
     * The trust in a patch that none, one or two scans saw, where there were more. People, and floors that a pitching
     * scanner strikes, are somewhere else in each scan.
     */
    private static final double[] TRUST = {0, 0.1, 0.5};

    private final PointCloud patches;
    private final Neighbours neighbours;

    private final int[] patchOf;

    public Surface(PointCloud points) {
        this(points, PATCH_RADIUS_METRES);
    }

    /** Fuses points in their order: each joins the nearest patch that faces its way, or starts a new one. */
    public Surface(PointCloud points, double patchRadiusMetres) {
        PointCloud seeds = new PointCloud(points.size / USUAL_POINTS_PER_PATCH + 1);
        Neighbours nearSeeds = new Neighbours(seeds);
        patchOf = new int[points.size];
        int patch = Neighbours.NONE;
        for (int i = 0; i < points.size; i++) {
            if (seeds.size == seeds.x.length) {
                seeds = seeds.withRoomFor(2 * seeds.size);
                nearSeeds = new Neighbours(seeds);
            }
            patch = assign(points, i, patch, seeds, nearSeeds, patchRadiusMetres);
            patchOf[i] = patch;
        }
        patches = averages(points, patchOf, seeds.size);
        neighbours = new Neighbours(patches);
    }

    /** The patch that one of the original points went into. */
    public int patchOf(int point) {
        return patchOf[point];
    }

    /** One point for each patch, with the mean weight of its members; less if few scans saw it. */
    public PointCloud patches() {
        return patches;
    }

    public Neighbours neighbours() {
        return neighbours;
    }

    private static int assign(
            PointCloud points, int i, int previous, PointCloud seeds, Neighbours nearSeeds, double radius) {
        double x = points.x[i];
        double y = points.y[i];
        double nx = points.normalX[i];
        double ny = points.normalY[i];
        int patch = nearSeeds.facingNear(previous, x, y, nx, ny, 0.7 * radius);
        if (patch == Neighbours.NONE) {
            patch = nearSeeds.nearestFacing(x, y, nx, ny, radius);
        }
        if (patch == Neighbours.NONE) {
            patch = seeds.size;
            seeds.add(x, y, nx, ny, 0);
            nearSeeds.insert(patch);
        }
        return patch;
    }

    private static PointCloud averages(PointCloud points, int[] patchOf, int count) {
        PointCloud sums = new PointCloud(count);
        int[] members = new int[count];
        int[] sources = new int[count];
        int[] lastSource = new int[count];
        int source = 0;
        for (int i = 0; i < points.size; i++) {
            while (source < points.sourceEnds.length && i >= points.sourceEnds[source]) {
                source++;
            }
            int patch = patchOf[i];
            double weight = points.weight[i] > LEAST_WEIGHT ? points.weight[i] : LEAST_WEIGHT;
            sums.x[patch] += weight * points.x[i];
            sums.y[patch] += weight * points.y[i];
            sums.normalX[patch] += weight * points.normalX[i];
            sums.normalY[patch] += weight * points.normalY[i];
            sums.weight[patch] += weight;
            sources[patch] += members[patch]++ == 0 || lastSource[patch] != source ? 1 : 0;
            lastSource[patch] = source;
        }
        boolean manySources = source >= TRUST.length - 1;
        for (int patch = 0; patch < count; patch++) {
            double nx = sums.normalX[patch];
            double ny = sums.normalY[patch];
            double perLength = 1 / Math.sqrt(nx * nx + ny * ny);
            double weight = sums.weight[patch];
            double trust = manySources && sources[patch] < TRUST.length ? TRUST[sources[patch]] : 1;
            sums.x[patch] /= weight;
            sums.y[patch] /= weight;
            sums.normalX[patch] = nx * perLength;
            sums.normalY[patch] = ny * perLength;
            sums.weight[patch] = trust * weight / members[patch];
        }
        sums.size = count;
        return sums;
    }
}
