package org.cairn.refiners.joint;

import java.util.Arrays;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/**
 * The distances of points from the short straight patches that they share, linearised in the keyframes' poses. A patch
 * has two unknowns, its offset and its slope. They are eliminated without forming the dense Schur complement: whatever
 * a change of poses does to a patch's points, the line that fits them best is taken off.
 */
final class Sightings {
    private static final double MIN_WEIGHT = 0.2;
    private static final int REWEIGHTINGS = 2;
    /** Keeps the slope of a patch whose points lie on one spot at that of the scans' normals. */
    private static final double SLOPE_SIGMA = 0.3;

    private static final double POINT_SIGMA_METRES = 0.02;

    /** A patch's sightings run from its start to the next one's. */
    private final int[] start;

    private final float[] normalX;
    private final float[] normalY;
    private final double[] inverseWeight;
    private final double[] inverseSpread;
    /** Where the keyframe's x stands in a vector of unknowns. */
    private final int[] unknown;

    private final float[] lever;
    /** Metres along the patch from its weighted centre. */
    private final float[] along;

    private final float[] residual;
    private final float[] weight;

    Sightings(Part part, Graph graph, double patchMetres, double outlierMetres) {
        PointCloud points = part.points(graph);
        Surface surface = new Surface(points, patchMetres);
        int patches = surface.patches().size();
        start = new int[patches + 1];
        for (int point = 0; point < points.size(); point++) {
            start[surface.patchOf(point) + 1] += points.weight(point) >= MIN_WEIGHT ? 1 : 0;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int count = start[patches];
        unknown = new int[count];
        int[] pointOf = new int[count];
        int[] next = start.clone();
        for (int keyframe = 0, point = 0; keyframe < part.nodes.length; keyframe++) {
            for (int end = point + part.clouds[keyframe].size(); point < end; point++) {
                if (points.weight(point) >= MIN_WEIGHT) {
                    int at = next[surface.patchOf(point)]++;
                    unknown[at] = 3 * part.nodes[keyframe];
                    pointOf[at] = point;
                }
            }
        }
        normalX = new float[patches];
        normalY = new float[patches];
        inverseWeight = new double[patches];
        inverseSpread = new double[patches];
        lever = new float[count];
        along = new float[count];
        residual = new float[count];
        weight = new float[count];
        for (int patch = 0; patch < patches; patch++) {
            if (start[patch + 1] > start[patch]) {
                measure(patch, surface.patches(), points, pointOf);
                for (int pass = 0; pass <= REWEIGHTINGS; pass++) {
                    fit(patch, points, pointOf, pass == 0 ? 2 * outlierMetres : outlierMetres);
                }
                setLevers(patch, points, pointOf, graph.poses());
            }
        }
    }

    /** Adds −JᵀWr. */
    void addDescent(double[] vector) {
        for (int patch = 0; patch < normalX.length; patch++) {
            for (int at = start[patch]; at < start[patch + 1]; at++) {
                spread(patch, at, -weight[at] * residual[at], vector);
            }
        }
    }

    /** Adds the product of the Schur complement with {@code change}, for one of so many slices of the patches. */
    void addProduct(double[] change, double[] product, int slice, int slices) {
        int length = normalX.length / slices + 1;
        for (int patch = slice * length; patch < Math.min(normalX.length, (slice + 1) * length); patch++) {
            addPatchProduct(patch, change, product);
        }
    }

    /** The refiner's hottest loop, so nothing is called in it. */
    private void addPatchProduct(int patch, double[] change, double[] product) {
        double nx = normalX[patch];
        double ny = normalY[patch];
        int end = start[patch + 1];
        double offset = 0;
        double slope = 0;
        for (int at = start[patch]; at < end; at++) {
            int first = unknown[at];
            double weighted =
                    weight[at] * (nx * change[first] + ny * change[first + 1] + lever[at] * change[first + 2]);
            offset += weighted;
            slope += weighted * along[at];
        }
        offset *= inverseWeight[patch];
        slope *= inverseSpread[patch];
        for (int at = start[patch]; at < end; at++) {
            int first = unknown[at];
            double arm = lever[at];
            double shift = nx * change[first] + ny * change[first + 1] + arm * change[first + 2];
            double force = weight[at] * (shift - offset - slope * along[at]);
            product[first] += force * nx;
            product[first + 1] += force * ny;
            product[first + 2] += force * arm;
        }
    }

    private void spread(int patch, int at, double force, double[] vector) {
        int first = unknown[at];
        vector[first] += force * normalX[patch];
        vector[first + 1] += force * normalY[patch];
        vector[first + 2] += force * lever[at];
    }

    private void measure(int patch, PointCloud patches, PointCloud points, int[] pointOf) {
        double nx = patches.normalX(patch);
        double ny = patches.normalY(patch);
        normalX[patch] = (float) nx;
        normalY[patch] = (float) ny;
        for (int at = start[patch]; at < start[patch + 1]; at++) {
            double dx = points.x(pointOf[at]) - patches.x(patch);
            double dy = points.y(pointOf[at]) - patches.y(patch);
            residual[at] = (float) (nx * dx + ny * dy);
            along[at] = (float) (nx * dy - ny * dx);
        }
    }

    /** Weighs the sightings by their residuals, and takes the best line off those. */
    private void fit(int patch, PointCloud points, int[] pointOf, double outlier) {
        double width = 2 * outlier * outlier;
        double total = 0;
        double sumAlong = 0;
        double sumResidual = 0;
        double squares = 0;
        double products = 0;
        for (int at = start[patch]; at < start[patch + 1]; at++) {
            double fit = width / (width + residual[at] * residual[at]);
            weight[at] = (float) (fit * fit * points.weight(pointOf[at]) / (POINT_SIGMA_METRES * POINT_SIGMA_METRES));
            double w = weight[at];
            total += w;
            sumAlong += w * along[at];
            sumResidual += w * residual[at];
            squares += w * along[at] * along[at];
            products += w * along[at] * residual[at];
        }
        double centre = sumAlong / total;
        double offset = sumResidual / total;
        inverseWeight[patch] = 1 / total;
        inverseSpread[patch] = 1 / (squares - centre * sumAlong + 1 / (SLOPE_SIGMA * SLOPE_SIGMA));
        double slope = (products - centre * sumResidual) * inverseSpread[patch];
        for (int at = start[patch]; at < start[patch + 1]; at++) {
            along[at] -= (float) centre;
            residual[at] -= (float) (offset + slope * along[at]);
        }
        double nx = normalX[patch];
        double ny = normalY[patch];
        normalX[patch] = (float) (nx + slope * ny);
        normalY[patch] = (float) (ny - slope * nx);
    }

    private void setLevers(int patch, PointCloud points, int[] pointOf, double[] poses) {
        for (int at = start[patch]; at < start[patch + 1]; at++) {
            double x = points.x(pointOf[at]) - poses[unknown[at]];
            double y = points.y(pointOf[at]) - poses[unknown[at] + 1];
            lever[at] = (float) (normalY[patch] * x - normalX[patch] * y);
        }
    }
}
