package org.cairn.backends.dpslam;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;

/** The filter just as Eliazar and Parr describe it, with the figures of their section 4 and a binary grid. */
final class PaperFilter implements Filter {
    static final int PROPOSALS = 9000;
    private static final int CULLING_PASSES = 6;
    private static final double STEP_METRES = 0.2;
    private static final double SIGMA_METRES = 0.05;

    // The paper gives neither.
    private static final double STEP_RADIANS = 0.2;
    /** A beam that meets nothing, or something further off than this, counts as if it were off by this much. */
    private static final double MOST_SIGMAS = 3;

    private static final long OCCUPIED = 1;

    private final double cellMetres;
    private final Ancestry ancestry = new Ancestry();
    /** It never learns, and so keeps the figures of the paper's robot. */
    private final MotionModel motionModel = new MotionModel();

    private final ParallelLoop parallel;
    private final RandomGenerator random;
    /** Best first. */
    private List<Particle> particles;

    PaperFilter(double cellMetres, Pose start, RandomGenerator random, int threads) {
        this.cellMetres = cellMetres;
        this.random = random;
        parallel = new ParallelLoop(ancestry, threads, cellMetres);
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
        map(new Outline(scan, cellMetres), List.of(new Particle(pose, 1, null)));
    }

    @Override
    public boolean isDue(Motion motion, boolean keyframe) {
        return motion.change().length() >= STEP_METRES
                || Math.abs(motion.change().theta()) >= STEP_RADIANS;
    }

    @Override
    public Fit step(Motion reported, Scan scan) {
        Outline outline = new Outline(scan, cellMetres);
        Noise noise = motionModel.predict(new Motion(reported.change(), 0, 0)).plain();
        Proposals proposals = new Proposals(particles, reported.change(), noise, PROPOSALS, random);
        proposals.weigh((map, robot, subset) -> logLikelihood(map, outline, robot, subset), CULLING_PASSES, parallel);
        Generation next = Generation.likeliest(particles, proposals, Proposals.mostSurvivors(PROPOSALS));
        ancestry.resample(next.parents().stream().mapToInt(Integer::intValue).toArray());
        particles = next.particles();
        map(outline, particles);
        return Fit.EXPLAINED;
    }

    /** Section 2.1: the logarithm of ∏ P(δ), where δ is Gaussian. */
    private double logLikelihood(ParticleMap map, Outline scan, Frame robot, int subset) {
        double sigma = SIGMA_METRES / cellMetres;
        double sum = 0;
        for (int i = subset; i < scan.count; i += CULLING_PASSES) {
            double sigmas =
                    Math.min(MOST_SIGMAS, Math.abs(discrepancy(map, scan, robot, i, MOST_SIGMAS * sigma)) / sigma);
            sum -= sigmas * sigmas / 2;
        }
        return sum;
    }

    /** δ: cells along the beam from its first obstruction to its return. The cast ends {@code beyond} the return. */
    private static double discrepancy(ParticleMap map, Outline scan, Frame robot, int i, double beyond) {
        double endX = robot.x(scan.x[i], scan.y[i]);
        double endY = robot.y(scan.x[i], scan.y[i]);
        double alongX = robot.turnedX(scan.beamX[i], scan.beamY[i]);
        double alongY = robot.turnedY(scan.beamX[i], scan.beamY[i]);
        double step = 1 / Math.max(Math.abs(alongX), Math.abs(alongY));
        for (double along = -step * Math.floor(scan.range[i] / step); along <= beyond; along += step) {
            double column = Math.floor(endX + along * alongX);
            double row = Math.floor(endY + along * alongY);
            if (map.at(SharedGrid.cell((int) column, (int) row)) != SharedGrid.UNKNOWN) {
                return (endX - column - 0.5) * alongX + (endY - row - 0.5) * alongY;
            }
        }
        return beyond;
    }

    /** Section 4: the cell of each return is occupied, and stays so for all the particle's successors. */
    private void map(Outline scan, List<Particle> generation) {
        int[][] found = new int[generation.size()][];
        parallel.run(generation.size(), (particle, map, frame) -> {
            map.select(particle);
            frame.set(generation.get(particle).pose);
            found[particle] = IntStream.range(0, scan.count)
                    .map(i -> SharedGrid.cell((int) Math.floor(frame.x(scan.x[i], scan.y[i])), (int)
                            Math.floor(frame.y(scan.x[i], scan.y[i]))))
                    .filter(cell -> map.at(cell) == SharedGrid.UNKNOWN)
                    .toArray();
        });
        for (int particle = 0; particle < found.length; particle++) {
            for (int cell : found[particle]) {
                ancestry.observe(particle, cell, OCCUPIED);
            }
        }
    }
}
