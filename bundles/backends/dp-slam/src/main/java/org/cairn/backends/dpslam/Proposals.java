package org.cairn.backends.dpslam;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.cairn.api.geometry.Pose;

/** A batch of successors of the particles, by steps 1 to 3 of Eliazar and Parr's section 2 and the culling of section 4. */
final class Proposals {
    /** The log-likelihood of one subset of a scan's beams, from a pose in the selected particle's map. */
    interface Likelihood {
        double of(ParticleMap map, Frame robot, int subset);
    }

    /** A sample this far behind the best in log-likelihood is culled. */
    private static final double CULLING_MARGIN = 12;
    /** The paper's hard threshold on what survives culling; each pass takes an equal step towards it. */
    private static final double SURVIVING_SHARE = 0.1;

    private static final int FEWEST_SURVIVORS = 24;
    private static final int BATCH = 32;

    private final Noise drawnFrom;
    /** Those not yet culled, with each parent's side by side. */
    private final List<Sample> samples = new ArrayList<>();

    /** Steps 1 and 2: resamples {@code count} parents, and moves each by the motion and a draw of the noise. */
    Proposals(List<Particle> particles, Pose motion, Noise noise, int count, RandomGenerator random) {
        drawnFrom = noise;
        for (int parent : resample(particles, count, random)) {
            samples.add(new Sample(parent, particles.get(parent).pose.compose(motion), noise.draw(random)));
        }
    }

    /** The most of a batch that culling leaves. */
    static int mostSurvivors(int count) {
        return Math.min(count, Math.max(FEWEST_SURVIVORS, (int) (count * SURVIVING_SHARE)));
    }

    /** Step 3: weighs the samples on one subset of the beams after another, and culls after each. */
    void weigh(Likelihood likelihood, int passes, ParallelLoop parallel) {
        int count = samples.size();
        for (int pass = 0; pass < passes; pass++) {
            addScores(likelihood, pass, parallel);
            cull((int) (count * Math.pow(SURVIVING_SHARE, Math.min(1, (pass + 1.0) / Math.max(1, passes - 1)))));
        }
    }

    /** Weighs samples that were not drawn from the motion model, by that too, and culls none. */
    void weighAll(Likelihood likelihood, Noise motionNoise, ParallelLoop parallel) {
        for (Sample sample : samples) {
            sample.score = motionNoise.logDensity(sample.correction);
            sample.logDrawn = drawnFrom.logDensity(sample.correction);
        }
        addScores(likelihood, 0, parallel);
    }

    /** The survivors, best first. */
    List<Sample> best(int limit) {
        return samples.stream()
                .sorted(Comparator.comparingDouble(sample -> -sample.score))
                .limit(limit)
                .toList();
    }

    /** Of the correction. */
    Noise posterior() {
        return Posterior.of(samples);
    }

    /** Systematic resampling: evenly spaced points on the summed weights each pick a particle. */
    private static int[] resample(List<Particle> particles, int count, RandomGenerator random) {
        double spacing =
                particles.stream().mapToDouble(particle -> particle.weight).sum() / count;
        double offset = random.nextDouble();
        int[] parents = new int[count];
        int parent = 0;
        double summed = particles.get(0).weight;
        for (int i = 0; i < count; i++) {
            while ((i + offset) * spacing >= summed && parent + 1 < particles.size()) {
                summed += particles.get(++parent).weight;
            }
            parents[i] = parent;
        }
        return parents;
    }

    private void addScores(Likelihood likelihood, int subset, ParallelLoop parallel) {
        parallel.run((samples.size() + BATCH - 1) / BATCH, (batch, map, frame) -> {
            int selected = -1;
            for (Sample sample : samples.subList(batch * BATCH, Math.min(samples.size(), (batch + 1) * BATCH))) {
                if (sample.parent != selected) {
                    selected = sample.parent;
                    map.select(selected);
                }
                sample.score += likelihood.of(map, sample.placed(frame), subset);
            }
        });
    }

    private void cull(int limit) {
        double[] scores =
                samples.stream().mapToDouble(sample -> sample.score).sorted().toArray();
        int count = scores.length;
        if (count > FEWEST_SURVIVORS) {
            double wanted = Math.max(scores[count - 1] - CULLING_MARGIN, scores[Math.max(0, count - limit)]);
            double bar = Math.min(wanted, scores[count - FEWEST_SURVIVORS]);
            samples.removeIf(sample -> sample.score < bar);
        }
    }
}
