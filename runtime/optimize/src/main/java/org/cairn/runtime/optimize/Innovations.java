package org.cairn.runtime.optimize;

import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.NormalEquations;

/**
 * How well an edge that a solved graph lacks agrees with it, given the graph's own uncertainty. That uncertainty comes
 * from a fixed number of samples, so that testing every closure costs about as much as one solve.
 */
final class Innovations {
    private static final int SAMPLES = 32;

    /**
     * The verdict on one edge.
     *
     * @param chi2 its error's squared Mahalanobis length under both uncertainties
     * @param vagueness the logarithm of the factor by which the graph's uncertainty swells the determinant of the
     *     edge's own; the larger it is, the likelier a false edge agrees by chance
     */
    record Innovation(double chi2, double vagueness) {}

    private final Graph solved;
    /** For each node, each sample's x, y and θ. */
    private final float[] samples;

    Innovations(Graph solved) {
        this.solved = solved;
        samples = new float[3 * SAMPLES * solved.nodeCount()];
        NormalEquations equations = new NormalEquations(solved);
        double[] error = new double[3 * solved.nodeCount()];
        SplittableRandom random = new SplittableRandom(solved.edgeCount());
        int count = equations.factor() ? SAMPLES : 0;
        for (int sample = 0; sample < count; sample++) {
            equations.sample(random, error);
            for (int at = 0; at < error.length; at++) {
                samples[3 * (at / 3 * SAMPLES + sample) + at % 3] = (float) error[at];
            }
        }
    }

    /** Tests an edge of another graph over the same nodes. */
    Innovation of(Graph source, int edge) {
        Pose from = solved.pose(source.from(edge));
        Pose to = solved.pose(source.to(edge));
        double[] covariance = covariance(source.from(edge), source.to(edge), to.x() - from.x(), to.y() - from.y());
        double[] error = logarithm(source.measurement(edge).between(from.between(to)));
        // With Ω possibly singular, (Ω⁻¹ + Σ)⁻¹·e is found as (I + Ω·Σ)⁻¹·Ω·e.
        double[] swell = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        double[] pull = new double[3];
        for (int i = 0; i < 3; i++) {
            for (int k = 0; k < 3; k++) {
                double information = source.information(edge, i + k + (i > 0 && k > 0 ? 1 : 0));
                pull[i] += information * error[k];
                for (int j = 0; j < 3; j++) {
                    swell[3 * i + j] += information * covariance[3 * k + j];
                }
            }
        }
        double determinant = determinant(swell);
        double chi2 = 0;
        for (int column = 0; column < 3; column++) {
            double[] replaced = swell.clone();
            for (int row = 0; row < 3; row++) {
                replaced[3 * row + column] = pull[row];
            }
            chi2 += error[column] * determinant(replaced) / determinant;
        }
        return new Innovation(chi2, Math.log(determinant));
    }

    /** Of one node as seen from another, in its own frame. */
    private double[] covariance(int from, int to, double dx, double dy) {
        double cos = Math.cos(solved.poses()[3 * to + 2]);
        double sin = Math.sin(solved.poses()[3 * to + 2]);
        double[] sum = new double[9];
        double[] error = new double[3];
        for (int a = 3 * SAMPLES * from, b = 3 * SAMPLES * to, end = a + 3 * SAMPLES; a < end; a += 3, b += 3) {
            double x = samples[b] - samples[a] + dy * samples[a + 2];
            double y = samples[b + 1] - samples[a + 1] - dx * samples[a + 2];
            error[0] = cos * x + sin * y;
            error[1] = cos * y - sin * x;
            error[2] = samples[b + 2] - samples[a + 2];
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    sum[3 * i + j] += error[i] * error[j] / SAMPLES;
                }
            }
        }
        return sum;
    }

    /** Drift bends into a banana in x and y, but stays nearly Gaussian in the coordinates of the SE(2) logarithm. */
    private static double[] logarithm(Pose pose) {
        double half = pose.theta() / 2;
        double along = half == 0 ? 1 : half / Math.tan(half);
        return new double[] {along * pose.x() + half * pose.y(), along * pose.y() - half * pose.x(), pose.theta()};
    }

    private static double determinant(double[] m) {
        return m[0] * (m[4] * m[8] - m[5] * m[7])
                - m[1] * (m[3] * m[8] - m[5] * m[6])
                + m[2] * (m[3] * m[7] - m[4] * m[6]);
    }
}
