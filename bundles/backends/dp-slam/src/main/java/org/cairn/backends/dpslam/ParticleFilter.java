package org.cairn.backends.dpslam;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;

/** The filter of Eliazar and Parr, "DP-SLAM", with proposals in rounds and maps of surfaces. */
final class ParticleFilter implements Filter {
    static final double LONGEST_STEP_METRES = 0.7;
    static final double LONGEST_STEP_RADIANS = 0.6;

    /** Between keyframes, a step is due when a return at a typical range has become this uncertain. */
    private static final double STEP_SIGMA_METRES = 0.05;

    private static final double TYPICAL_RANGE_METRES = 3;

    /** With fewer returns a scan says too little to be weighed. */
    private static final int FEWEST_RETURNS = 10;
    /** A scan is explained if this share of its returns lie on the best particle's walls. */
    private static final double EXPLAINED = 0.3;

    private static final double SEARCH_METRES = 0.25;
    private static final double SEARCH_RADIANS = 0.25;
    private static final int SEARCH_ROUNDS = 5;
    private static final int SEARCH_PROPOSALS = 3000;
    /** A wide search always finds something a little better, so it has to find something much better. */
    private static final double SEARCH_GAIN = 0.25;

    private final DpSlamOptions options;
    private final Ancestry ancestry = new Ancestry();
    private final MotionModel motionModel;
    private final ObservationModel observationModel;
    private final ParallelLoop parallel;
    private final RandomGenerator random;
    private final List<MapUpdate> updates = new ArrayList<>();
    private final List<Sightings> sightings = new ArrayList<>();
    /** Best first. */
    private List<Particle> particles;

    ParticleFilter(DpSlamOptions options, MotionModel motionModel, Pose start, RandomGenerator random, int threads) {
        this.options = options;
        this.motionModel = motionModel;
        this.random = random;
        observationModel = new ObservationModel(options);
        parallel = new ParallelLoop(ancestry, threads, options.cellMetres());
        particles = List.of(new Particle(start, 1, null));
    }

    @Override
    public Particle best() {
        return particles.get(0);
    }

    @Override
    public Ancestry ancestry() {
        return ancestry;
    }

    @Override
    public void addToRoot(Scan scan, Pose pose) {
        map(new Outline(scan, options.cellMetres()), List.of(new Particle(pose, 1, null)));
    }

    @Override
    public boolean isDue(Motion motion, boolean keyframe) {
        Noise noise = motionModel.predict(motion);
        double variance = noise.variance(0) + TYPICAL_RANGE_METRES * TYPICAL_RANGE_METRES * noise.variance(2);
        return keyframe
                || motion.change().length() > LONGEST_STEP_METRES
                || Math.abs(motion.change().theta()) > LONGEST_STEP_RADIANS
                || variance > STEP_SIGMA_METRES * STEP_SIGMA_METRES;
    }

    @Override
    public Fit step(Motion reported, Scan scan) {
        Pose motion = reported.change();
        Outline outline = new Outline(scan, options.cellMetres());
        Noise noise = motionModel.predict(reported);
        if (outline.count < FEWEST_RETURNS) {
            coast(motion, noise, outline);
            return Fit.EXPLAINED;
        }
        Proposals proposals = propose(motion, noise, outline, options.rounds(), options.proposals() / options.rounds());
        double share = explainedShare(proposals, outline);
        if (share >= EXPLAINED) {
            motionModel.learn(reported, proposals.posterior());
            keep(proposals, outline);
            return Fit.EXPLAINED;
        }
        Noise wide = noise.widened(SEARCH_METRES, SEARCH_RADIANS);
        Proposals search = propose(motion, wide, outline, SEARCH_ROUNDS, SEARCH_PROPOSALS);
        if (explainedShare(search, outline) >= share + SEARCH_GAIN) {
            advance(Generation.likeliest(particles, search, options.particles()), outline);
            return Fit.RECOVERED;
        }
        if (share > 0) {
            keep(proposals, outline);
        } else {
            coast(motion, noise, outline);
        }
        return Fit.UNEXPLAINED;
    }

    /** The first round is the paper's. Each later one draws its corrections from where the last found good ones. */
    private Proposals propose(Pose motion, Noise noise, Outline outline, int rounds, int each) {
        Proposals proposals = new Proposals(particles, motion, noise, each, random);
        int passes = options.cullingPasses();
        proposals.weigh(
                (map, robot, subset) -> observationModel.logLikelihood(map, outline, robot, subset, passes),
                passes,
                parallel);
        for (int round = 1; round < rounds; round++) {
            Noise found = proposals.posterior();
            sight(motion.compose(found.mean()), outline);
            proposals = new Proposals(particles, motion, found, each, random);
            proposals.weighAll(
                    (map, robot, subset) -> sightings.get(map.particle()).logLikelihood(robot, observationModel),
                    noise,
                    parallel);
        }
        return proposals;
    }

    private void sight(Pose motion, Outline outline) {
        while (sightings.size() < particles.size()) {
            sightings.add(new Sightings());
        }
        parallel.run(particles.size(), (particle, map, frame) -> {
            map.select(particle);
            frame.set(particles.get(particle).pose.compose(motion));
            observationModel.sight(map, outline, frame, sightings.get(particle));
        });
        Sightings.makeUpForMisses(sightings.subList(0, particles.size()));
    }

    private double explainedShare(Proposals proposals, Outline outline) {
        Sample best = proposals.best(1).get(0);
        double[] share = new double[1];
        parallel.run(1, (index, map, frame) -> {
            map.select(best.parent);
            share[index] = observationModel.explainedShare(map, outline, best.placed(frame));
        });
        return share[0];
    }

    /** After one round a parent's proposals are too few and too scattered to say how good its map is. */
    private void keep(Proposals proposals, Outline outline) {
        advance(
                options.rounds() == 1
                        ? Generation.likeliest(particles, proposals, options.particles())
                        : Generation.apportioned(particles, proposals, options.particles()),
                outline);
    }

    private void coast(Pose motion, Noise noise, Outline outline) {
        Pose expected = motion.compose(noise.mean());
        List<Particle> next = particles.stream()
                .map(parent -> new Particle(parent.pose.compose(expected), parent.weight, parent))
                .toList();
        advance(new Generation(next, IntStream.range(0, next.size()).boxed().toList()), outline);
    }

    private void advance(Generation next, Outline outline) {
        ancestry.resample(next.parents().stream().mapToInt(Integer::intValue).toArray());
        particles = next.particles();
        map(outline, particles);
    }

    private void map(Outline outline, List<Particle> generation) {
        while (updates.size() < generation.size()) {
            updates.add(new MapUpdate(options.cellMetres()));
        }
        parallel.run(generation.size(), (particle, map, frame) -> {
            map.select(particle);
            updates.get(particle).compute(map, outline, frame.set(generation.get(particle).pose));
        });
        for (int particle = 0; particle < generation.size(); particle++) {
            updates.get(particle).applyTo(ancestry, particle);
        }
    }
}
