package org.cairn.backends.dpslam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Options;
import org.junit.jupiter.api.Test;

/** The motion model, the observation model and culling, each by itself. */
class ModelsTest {
    private static final double CELL_METRES = 0.03;
    private static final Hall HALL = new Hall(4, 3);
    private static final Pose ROBOT = new Pose(0.4, -0.7, 0.5);

    private final Ancestry ancestry = new Ancestry();
    private final ParticleMap map = new ParticleMap(ancestry);
    private final Frame frame = new Frame(CELL_METRES);
    private final Outline scan = new Outline(HALL.scan(ROBOT), CELL_METRES);

    @Property(tries = 200, seed = "1")
    void aSurfaceSurvivesPacking(
            @ForAll @DoubleRange(min = -4, max = 4) double angle,
            @ForAll @DoubleRange(min = -7, max = 7) double offset,
            @ForAll @IntRange(min = 1, max = 4095) int weight) {
        long surface = Surface.of(Math.cos(angle), Math.sin(angle), offset, weight);
        assertThat(surface).isBetween(1L, (1L << 48) - 1);
        assertThat(Surface.weight(surface)).isEqualTo(weight);
        assertThat(Surface.distance(surface, 0.5, 1))
                .isCloseTo(0.5 * Math.cos(angle) + Math.sin(angle) - offset, within(0.003));
    }

    @Test
    void theMotionModelLearnsTheOdometersBiasAndNoise() {
        MotionModel model = new MotionModel();
        Random random = new Random(1);
        Motion stride = new Motion(new Pose(0.5, 0, 0), 0, 0);
        for (int step = 0; step < 600; step++) {
            double[] miss = {random.nextGaussian(-0.03, 0.02), 0, random.nextGaussian(0.01, 0.005)};
            model.learn(stride, Noise.independent(miss, 1e-8, 1e-8, 1e-8));
        }
        Noise learnt = model.predict(stride);
        assertThat(learnt.mean(0)).isCloseTo(-0.03, within(0.003));
        assertThat(learnt.mean(2)).isCloseTo(0.01, within(0.001));
        assertThat(Math.sqrt(learnt.variance(0))).isCloseTo(0.02, within(0.007));
        assertThat(Math.sqrt(learnt.variance(2))).isCloseTo(0.005, within(0.002));
    }

    @Test
    void theMotionModelLearnsThatTheOdometerIsAheadOfTheLaser() {
        MotionModel model = new MotionModel();
        Pose stride = new Pose(0.3, 0, 0);
        for (int step = 0; step < 200; step++) {
            double speedUp = step % 2 == 0 ? 0.1 : -0.1;
            double[] miss = {-0.5 * speedUp, 0, 0};
            model.learn(new Motion(stride, speedUp, 0), Noise.independent(miss, 1e-8, 1e-8, 1e-8));
        }
        assertThat(model.predict(new Motion(stride, 0.1, 0)).mean(0)).isCloseTo(-0.05, within(0.003));
        assertThat(model.predict(new Motion(stride, 0, 0)).mean(0)).isCloseTo(0, within(0.003));
    }

    @Test
    void aMissedWallCountsAsMuchAsTheWorstFitToIt() {
        List<Sightings> maps = List.of(new Sightings(), new Sightings(), new Sightings());
        maps.forEach(Sightings::clear);
        maps.get(0).noteGain(7, 2.5);
        maps.get(1).noteGain(7, 1.25);

        Sightings.makeUpForMisses(maps);

        assertThat(maps).map(each -> each.logLikelihood(frame, model(false))).containsExactly(0.0, 0.0, 1.25);
    }

    @Test
    void keptSightingsWeighANearbyPoseAsCastingDoes() {
        draw(HALL);
        ObservationModel model = model(false);
        Sightings sightings = new Sightings();
        model.sight(map, scan, frame.set(ROBOT), sightings);
        double atTheTruth = sightings.logLikelihood(frame, model);

        frame.set(ROBOT.compose(new Pose(0.04, -0.04, 0.008)));
        assertThat(sightings.logLikelihood(frame, model)).isLessThan(0.9 * atTheTruth);

        frame.set(ROBOT.compose(new Pose(0.02, -0.02, 0.008)));
        double nearby = sightings.logLikelihood(frame, model);
        model.sight(map, scan, frame, sightings);
        assertThat(nearby).isCloseTo(sightings.logLikelihood(frame, model), within(0.04 * nearby));
    }

    @Test
    void aWholeBeamStopsAtTheFirstObstruction() {
        draw(HALL);
        assertThat(model(true).explainedShare(map, scan, frame.set(ROBOT))).isGreaterThan(0.95);
        draw(new Hall(3, 2));
        assertThat(model(true).explainedShare(map, scan, frame.set(ROBOT))).isLessThan(0.1);
        assertThat(model(false).explainedShare(map, scan, frame)).isGreaterThan(0.95);
    }

    @Test
    void cullingFindsTheSameBestProposalWithFarFewerCasts() {
        draw(HALL);
        AtomicInteger subsets = new AtomicInteger();
        Pose culled = bestOf2000(6, subsets);
        assertThat(subsets.get()).as("of 12000").isLessThan(4000);
        assertThat(culled).isEqualTo(bestOf2000(1, subsets));
    }

    private Pose bestOf2000(int passes, AtomicInteger subsets) {
        ObservationModel model = model(false);
        Noise noise = Noise.independent(new double[3], 0.01, 0.01, 0.01);
        Proposals proposals =
                new Proposals(List.of(new Particle(ROBOT, 1, null)), Pose.IDENTITY, noise, 2000, new Random(1));
        Proposals.Likelihood counted = (itsMap, robot, subset) -> {
            subsets.incrementAndGet();
            return model.logLikelihood(itsMap, scan, robot, subset, passes);
        };
        proposals.weigh(counted, passes, new ParallelLoop(ancestry, 1, CELL_METRES));
        return proposals.best(1).get(0).pose;
    }

    private void draw(Hall hall) {
        MapUpdate update = new MapUpdate(CELL_METRES);
        map.select(0);
        update.compute(map, new Outline(hall.scan(ROBOT), CELL_METRES), frame.set(ROBOT));
        update.applyTo(ancestry, 0);
        map.select(0);
    }

    private static ObservationModel model(boolean wholeBeams) {
        return new ObservationModel(Options.of(DpSlamOptions.class, Map.of("wholeBeams", wholeBeams)));
    }
}
