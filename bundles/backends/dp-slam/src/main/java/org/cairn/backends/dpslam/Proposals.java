package org.cairn.backends.dpslam;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.cairn.api.geometry.Pose;

/**
 * A batch of proposed successors of the particles: resampled, moved, then weighed and culled in passes (Eliazar and
 * Parr, sections 2 and 4). A proposal has no map of its own; it is weighed in its parent's.
 */
final class Proposals {
    /** The log-likelihood of one subset of a scan's beams, from a pose in the selected particle's map. */
    interface Likelihood {
        double of(ParticleMap map, Frame robot, int subset);
    }

    /** What one proposal takes in all the arrays here. */
    static final int BYTES_EACH = 96;

    /** A proposal this far behind the best in log-likelihood is culled. */
    private static final double CULLING_MARGIN = 12;
    /** The paper's hard threshold on what survives culling; each pass takes an equal step towards it. */
    private static final double SURVIVING_SHARE = 0.1;

    private static final int FEWEST_SURVIVORS = 24;
    /** The fewest proposals, in effect, that a spread is fitted to. */
    private static final double FITTED_TO = 10;

    private static final double[] LEAST_VARIANCE = {1e-6, 1e-6, 4e-8};
    private static final int BATCH = 32;

    private final int[] parents;
    private final double[] corrections;
    /** x, y, θ, cos θ and sin θ of each. */
    private final double[] poses;

    private final Noise drawnFrom;
    /** The log-density with which each was drawn, where the score has the motion model's own in it. */
    private final double[] logDrawn;

    private final double[] scores;
    /** The proposals not yet culled, with each parent's side by side. */
    private final int[] live;

    private int liveCount;

    /** Resamples {@code count} parents systematically, and moves each by the motion and a correction from the noise. */
    Proposals(List<Particle> particles, Pose motion, Noise noise, int count, RandomGenerator random) {
        parents = new int[count];
        corrections = new double[3 * count];
        poses = new double[5 * count];
        drawnFrom = noise;
        logDrawn = new double[count];
        scores = new double[count];
        live = new int[count];
        double spacing =
                particles.stream().mapToDouble(particle -> particle.weight).sum() / count;
        double covered = -spacing * random.nextDouble();
        for (int parent = 0; parent < particles.size(); parent++) {
            covered += particles.get(parent).weight;
            Pose moved = particles.get(parent).pose.compose(motion);
            double cos = Math.cos(moved.theta());
            double sin = Math.sin(moved.theta());
            for (int i = liveCount; i < count && i * spacing < covered; i = ++liveCount) {
                live[i] = i;
                parents[i] = parent;
                noise.draw(random, corrections, 3 * i);
                poses[5 * i] = moved.x() + cos * corrections[3 * i] - sin * corrections[3 * i + 1];
                poses[5 * i + 1] = moved.y() + sin * corrections[3 * i] + cos * corrections[3 * i + 1];
                poses[5 * i + 2] = moved.theta() + corrections[3 * i + 2];
                poses[5 * i + 3] = Math.cos(poses[5 * i + 2]);
                poses[5 * i + 4] = Math.sin(poses[5 * i + 2]);
            }
        }
    }

    /** The most of a batch that culling leaves. */
    static int mostSurvivors(int count) {
        return Math.min(count, Math.max(FEWEST_SURVIVORS, (int) (count * SURVIVING_SHARE)));
    }

    /** Weighs the proposals on one subset of the beams after another, and culls after each. */
    void weigh(Likelihood likelihood, int passes, ParallelLoop parallel) {
        for (int pass = 0; pass < passes; pass++) {
            add(likelihood, pass, parallel);
            cull((int) (live.length * Math.pow(SURVIVING_SHARE, Math.min(1, (pass + 1.0) / Math.max(1, passes - 1)))));
        }
    }

    /** Weighs proposals that were not drawn from the motion model, by that too, and culls none. */
    void weighAll(Likelihood likelihood, Noise motionNoise, ParallelLoop parallel) {
        for (int i = 0; i < liveCount; i++) {
            scores[i] = motionNoise.logDensity(corrections, 3 * i);
            logDrawn[i] = drawnFrom.logDensity(corrections, 3 * i);
        }
        add(likelihood, 0, parallel);
    }

    private void add(Likelihood likelihood, int subset, ParallelLoop parallel) {
        parallel.run((liveCount + BATCH - 1) / BATCH, (batch, map, frame) -> {
            int selected = -1;
            for (int at = batch * BATCH; at < Math.min(liveCount, (batch + 1) * BATCH); at++) {
                int i = live[at];
                if (parents[i] != selected) {
                    selected = parents[i];
                    map.select(selected);
                }
                frame.set(poses[5 * i], poses[5 * i + 1], poses[5 * i + 3], poses[5 * i + 4]);
                scores[i] += likelihood.of(map, frame, subset);
            }
        });
    }

    /** The survivors, best first. */
    int[] best(int limit) {
        return Arrays.stream(live, 0, liveCount)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .limit(limit)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    int parent(int proposal) {
        return parents[proposal];
    }

    double score(int proposal) {
        return scores[proposal];
    }

    Pose pose(int proposal) {
        return new Pose(poses[5 * proposal], poses[5 * proposal + 1], poses[5 * proposal + 2]);
    }

    /** The posterior of the correction, from importance weights that are flattened until more than a few have a say. */
    Noise spread() {
        double[] weights = flattenedWeights();
        double[] mean = new double[3];
        double[][] covariance = new double[3][3];
        for (int row = 0; row < 3; row++) {
            for (int at = 0; at < liveCount; at++) {
                mean[row] += weights[at] * corrections[3 * live[at] + row];
            }
            covariance[row][row] = LEAST_VARIANCE[row];
            for (int column = 0; column <= row; column++) {
                for (int at = 0; at < liveCount; at++) {
                    covariance[row][column] += weights[at]
                            * (corrections[3 * live[at] + row] - mean[row])
                            * (corrections[3 * live[at] + column] - mean[column]);
                }
            }
        }
        return new Noise(mean, covariance);
    }

    private double[] flattenedWeights() {
        double[] importance = liveScores();
        Arrays.setAll(importance, at -> importance[at] - logDrawn[live[at]]);
        double top = Arrays.stream(importance).max().orElseThrow();
        double[] weights = new double[liveCount];
        for (double power = 1; ; power *= 0.7) {
            double sum = 0;
            double squares = 0;
            for (int at = 0; at < liveCount; at++) {
                weights[at] = Math.exp(power * (importance[at] - top));
                sum += weights[at];
                squares += weights[at] * weights[at];
            }
            if (sum * sum >= squares * Math.min(FITTED_TO, liveCount / 2.0)) {
                double total = sum;
                return Arrays.stream(weights).map(weight -> weight / total).toArray();
            }
        }
    }

    private void cull(int limit) {
        if (liveCount <= FEWEST_SURVIVORS) {
            return;
        }
        double[] sorted = liveScores();
        Arrays.sort(sorted);
        double bar = Math.max(sorted[liveCount - 1] - CULLING_MARGIN, sorted[Math.max(0, liveCount - limit)]);
        bar = Math.min(bar, sorted[liveCount - FEWEST_SURVIVORS]);
        int kept = 0;
        for (int at = 0; at < liveCount; at++) {
            if (scores[live[at]] >= bar) {
                live[kept++] = live[at];
            }
        }
        liveCount = kept;
    }

    private double[] liveScores() {
        double[] values = new double[liveCount];
        Arrays.setAll(values, at -> scores[live[at]]);
        return values;
    }
}
