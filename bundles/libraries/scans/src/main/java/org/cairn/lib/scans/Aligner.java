package org.cairn.lib.scans;

import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;

/**
 * Robust point-to-line alignment of a cloud with a surface, by Gauss-Newton with the guess as a prior. The robust
 * kernel starts as wide as the guess is uncertain and narrows to the scanner's noise. Not thread-safe.
 */
public final class Aligner {
    private static final int MIN_PAIRS = 4;
    private static final double MIN_WEIGHT = 0.005;
    private static final double ON_PATCH_METRES = 0.06;
    private static final double MIN_SEARCH_METRES = 0.25;
    private static final double MAX_SEARCH_METRES = 1;
    /** The lever by which a turn is compared with a shift. */
    private static final double TYPICAL_RANGE_METRES = 5;

    private static final double SETTLED_METRES = 0.001;
    /** Pairs are kept while the points have moved less than this. */
    private static final double PAIRING_SLACK_METRES = 0.02;

    private static final double NARROWING = 0.5;

    private final double noise;
    private final int maxIterations;
    private final LinePairs pairs = new LinePairs();

    /**
     * Makes an aligner.
     *
     * @param noiseMetres the distance from a wall at which a point starts to count as an outlier
     */
    public Aligner(double noiseMetres, int maxIterations) {
        this.noise = noiseMetres;
        this.maxIterations = maxIterations;
    }

    public Aligner() {
        this(0.05, 20);
    }

    /** Finds the cloud's frame in the surface's, starting from the guess; empty if too few points find a wall. */
    public Optional<Match> align(Surface surface, PointCloud cloud, Pose guess, Covariance uncertainty) {
        return align(surface, cloud, guess, uncertainty, guess, uncertainty);
    }

    /** The same from a {@code start} that is within about {@code startError} of the answer, as a search finds it. */
    public Optional<Match> align(
            Surface surface, PointCloud cloud, Pose guess, Covariance uncertainty, Pose start, Covariance startError) {
        Information prior = uncertainty.toInformation();
        double shift = Math.min(MAX_SEARCH_METRES / 2, startError.largestSigma());
        double turn = Math.min(0.2, Math.sqrt(startError.tt()));
        Pose pose = start;
        double moved = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            if (moved > PAIRING_SLACK_METRES) {
                pair(surface, cloud, pose, shift, turn);
                moved = 0;
            }
            if (pairs.size() < MIN_PAIRS) {
                return Optional.empty();
            }
            pairs.linearise(pose, noise, shift, turn);
            Pose step = pairs.step(prior, pose.between(guess));
            pose = pose.compose(step);
            double stride = step.length() + TYPICAL_RANGE_METRES * Math.abs(step.theta());
            double width = shift + TYPICAL_RANGE_METRES * turn;
            if (stride < SETTLED_METRES && width < noise) {
                break;
            }
            moved += stride;
            double narrowing = stride < width / 10 ? NARROWING * NARROWING : NARROWING;
            shift *= narrowing;
            turn *= narrowing;
        }
        return Optional.of(new Match(pose, pairs.covariance(), pairs.explained() / matchable(cloud)));
    }

    private void pair(Surface surface, PointCloud cloud, Pose pose, double shift, double turn) {
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        Neighbours neighbours = surface.neighbours();
        pairs.clear(cloud.size);
        int patch = Neighbours.NONE;
        for (int i = 0; i < cloud.size; i++) {
            if (!isMatchable(cloud, i)) {
                continue;
            }
            double range = Math.sqrt(cloud.x[i] * cloud.x[i] + cloud.y[i] * cloud.y[i]);
            double x = pose.x() + cos * cloud.x[i] - sin * cloud.y[i];
            double y = pose.y() + sin * cloud.x[i] + cos * cloud.y[i];
            double nx = cos * cloud.normalX[i] - sin * cloud.normalY[i];
            double ny = sin * cloud.normalX[i] + cos * cloud.normalY[i];
            patch = find(neighbours, patch, x, y, nx, ny, MIN_SEARCH_METRES + 2 * (shift + range * turn));
            if (patch != Neighbours.NONE && isMatchable(surface.patches(), patch)) {
                pairs.add(cloud, i, range, surface.patches(), patch);
            }
        }
    }

    /** Tries the cheap searches first: most points are on the last point's patch, the next, or one close by. */
    private static int find(Neighbours neighbours, int hint, double x, double y, double nx, double ny, double radius) {
        int patch = neighbours.facingNear(hint, x, y, nx, ny, ON_PATCH_METRES);
        for (int wide = 0; wide < 2 && patch == Neighbours.NONE; wide++) {
            patch = neighbours.nearestFacing(
                    x, y, nx, ny, wide == 0 ? MIN_SEARCH_METRES / 2 : Math.min(MAX_SEARCH_METRES, radius));
        }
        return patch;
    }

    private static int matchable(PointCloud cloud) {
        int count = 0;
        for (int i = 0; i < cloud.size; i++) {
            count += isMatchable(cloud, i) ? 1 : 0;
        }
        return Math.max(1, count);
    }

    private static boolean isMatchable(PointCloud cloud, int point) {
        return cloud.weight[point] > MIN_WEIGHT;
    }
}
