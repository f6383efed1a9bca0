package org.cairn.frontends.compassrelaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.lib.histograms.Link;
import org.junit.jupiter.api.Test;

/** Section 3 and the appendices of Duckett et al. */
class RelaxationTest {
    private static final Covariance STATED = Covariance.ofSigmas(0.03, 0.02, 0.01);

    private final Random random = new Random(9);

    @Test
    void equation9MovesAPlaceToTheWeightedMeanOfItsNeighboursViews() {
        MapView view = star(new Pose(1, 0, 0), Covariance.ofSigmas(0.1, 0.2, 1), Covariance.ofSigmas(0.2, 0.1, 1));
        Pose relaxed = iterate(new Relaxation(false, 1), view, 1).estimate(2);
        assertThat(relaxed.x()).isCloseTo((100 * 1 + 25 * 2) / 125.0, within(1e-9));
        assertThat(relaxed.y()).isCloseTo((25 * 0 + 100 * 1) / 125.0, within(1e-9));
    }

    @Test
    void appendixAWeighsLinksByTheirLengthAlone() {
        MapView view = star(new Pose(2, 0, 0), Covariance.ofSigmas(0.01, 0.5, 1), STATED);
        Relaxation circular = new Relaxation(true, 1);
        Pose relaxed = iterate(circular, view, 1).estimate(2);
        assertThat(relaxed.x()).isCloseTo(2, within(1e-9));
        assertThat(relaxed.y()).isCloseTo((0 / 4.0 + 1) / (1 / 4.0 + 1), within(1e-9));
        assertThat(circular.noise()).isEqualTo(LinkNoise.AS_MEASURED);
    }

    @Test
    void energyNeverRisesInASweepAtFixedNoise() {
        for (int trial = 0; trial < 20; trial++) {
            boolean byCompass = trial % 2 == 0;
            LinkNoise noise =
                    new LinkNoise(random.nextDouble(1, 9), random.nextDouble(-0.8, 0.8), random.nextDouble(1, 9), 2);
            MapView view = scattered(lattice(6, 1, 1, byCompass), 20, byCompass ? 0 : Math.PI);
            Springs springs = new Springs(view, random.nextInt(36), byCompass, noise::of);
            double first = springs.energy();
            for (int sweep = 0; sweep < 50; sweep++) {
                double before = springs.energy();
                springs.sweep();
                assertThat(springs.energy()).isLessThanOrEqualTo(before);
            }
            assertThat(springs.energy()).isLessThan(first / 10);
        }
    }

    @Test
    void randomCoordinatesRelaxToTheSameMap() {
        MapView view = lattice(5, 1, 1, true);
        MapView expected = iterate(new Relaxation(false, 1), view, 1000);
        for (int trial = 0; trial < 3; trial++) {
            MapView scattered = scattered(view, 30, 0);
            assertThat(furthestApart(scattered, expected)).isGreaterThan(10);
            assertThat(furthestApart(iterate(new Relaxation(false, 1), scattered, 1000), expected))
                    .isLessThan(0.001);
        }
    }

    @Test
    void appendixBRelaxesHeadingsToAMinimumOfTheGraphsCost() {
        MapView truth = lattice(3, 1, 1, false);
        Springs springs = new Springs(scattered(truth, 0.3, 0.3), 0, false, Link::covariance);
        for (int sweep = 0; sweep < 2000; sweep++) {
            springs.sweep();
        }
        Proposal.Builder proposal = Proposal.on(truth);
        springs.propose(truth, proposal);
        MapView relaxed = apply(truth, proposal);
        assertThat(springs.energy()).isCloseTo(relaxed.chi2(), within(1e-6)).isLessThan(truth.chi2());
        for (int trial = 0; trial < 100; trial++) {
            int place = random.nextInt(1, 9);
            Pose nudged = relaxed.estimate(place).compose(randomPose(1e-4, 1e-4));
            assertThat(apply(relaxed, Proposal.on(relaxed).move(place, nudged)).chi2())
                    .isGreaterThan(relaxed.chi2());
        }
    }

    @Test
    void theNoiseIsEstimatedAlongAndAcrossTheLinks() {
        assertNoise(lattice(14, 1, 1, true), 0.6, 1.6, 0.6, 1.6);
        assertNoise(lattice(14, 3, 3, true), 5.4, 14.4, 5.4, 14.4);
        assertNoise(drivenTwice(3, 1), 6, 12, 0.7, 1.4);
        assertNoise(drivenTwice(1, 3), 0.7, 1.4, 6, 12);
    }

    @Test
    void aTreeLeavesTheNoiseAsItWasMeasured() {
        Proposal.Builder tree = Proposal.on(MapView.EMPTY);
        tree.addKeyframe(Node.NO_SCAN, Pose.IDENTITY);
        link(tree, 0, tree.addKeyframe(Node.NO_SCAN, new Pose(5, 5, 0)), new Pose(1, 0, 0), STATED);
        Relaxation relaxation = new Relaxation(false, 1);
        iterate(relaxation, apply(MapView.EMPTY, tree), 1);
        assertThat(relaxation.noise().along()).isCloseTo(1, within(1e-9));
        assertThat(relaxation.noise().across()).isCloseTo(1, within(1e-9));
    }

    private static void assertNoise(
            MapView view, double leastAlong, double mostAlong, double leastAcross, double mostAcross) {
        Relaxation relaxation = new Relaxation(false, 1);
        iterate(relaxation, view, 60);
        assertThat(relaxation.noise().along()).isBetween(leastAlong, mostAlong);
        assertThat(relaxation.noise().across()).isBetween(leastAcross, mostAcross);
        assertThat(relaxation.noise().shared())
                .isCloseTo(
                        0,
                        within(0.3
                                * Math.sqrt(relaxation.noise().along()
                                        * relaxation.noise().across())));
    }

    /** Place 2 between two fixed ones: place 0 sees it at {@code seen}, and place 1 a metre away at (2, 1). */
    private static MapView star(Pose seen, Covariance first, Covariance second) {
        MapView places = MapView.EMPTY.toBuilder()
                .put(new Node(0, Node.Kind.KEYFRAME, Node.NO_SCAN, true), Pose.IDENTITY)
                .put(new Node(1, Node.Kind.KEYFRAME, Node.NO_SCAN, true), new Pose(3, 1, 0))
                .put(new Node(2, Node.Kind.KEYFRAME, Node.NO_SCAN, false), new Pose(-7, 9, 0))
                .build();
        Proposal.Builder links = Proposal.on(places);
        link(links, 0, 2, seen, first);
        link(links, 2, 1, new Pose(1, 0, 0), second);
        return apply(places, links);
    }

    /** Places at their true poses, whose links err by so many times the stated deviations along and across them. */
    private MapView lattice(int side, double along, double across, boolean byCompass) {
        Proposal.Builder map = Proposal.on(MapView.EMPTY);
        Pose[] truth = new Pose[side * side];
        for (int place = 0; place < truth.length; place++) {
            int row = place / side;
            truth[place] = new Pose(place % side, row, random.nextDouble(-3, 3));
            map.addKeyframe(Node.NO_SCAN, truth[place]);
            for (int from : new int[] {place % side > 0 ? place - 1 : -1, place - side}) {
                if (from >= 0) {
                    Pose step = truth[from].between(truth[place]);
                    Pose travel = new Pose(0, 0, Math.atan2(step.y(), step.x()) - step.theta());
                    Pose error = travel.compose(
                            new Pose(0.03 * along * random.nextGaussian(), 0.02 * across * random.nextGaussian(), 0));
                    double turn = byCompass ? 0 : 0.01 * random.nextGaussian();
                    link(
                            map,
                            from,
                            place,
                            step.compose(new Pose(error.x(), error.y(), turn)),
                            STATED.rotated(travel.theta()));
                }
            }
        }
        return apply(MapView.EMPTY, map);
    }

    /** A corridor in which each link was measured twice. */
    private MapView drivenTwice(double along, double across) {
        Proposal.Builder map = Proposal.on(MapView.EMPTY);
        map.addKeyframe(Node.NO_SCAN, Pose.IDENTITY);
        for (int place = 1; place < 150; place++) {
            Pose first = new Pose(1 + 0.03 * along * random.nextGaussian(), 0.02 * across * random.nextGaussian(), 0);
            Pose second = new Pose(1 + 0.03 * along * random.nextGaussian(), 0.02 * across * random.nextGaussian(), 0);
            map.addKeyframe(Node.NO_SCAN, new Pose(place, 0, 0));
            link(map, place - 1, place, first, STATED);
            link(map, place - 1, place, second, STATED);
        }
        return apply(MapView.EMPTY, map);
    }

    private MapView scattered(MapView view, double metres, double radians) {
        Proposal.Builder moves = Proposal.on(view);
        for (int place = 1; place < view.nodeLimit(); place++) {
            moves.move(place, view.estimate(place).compose(randomPose(metres, radians)));
        }
        return apply(view, moves);
    }

    private Pose randomPose(double metres, double radians) {
        return new Pose(
                metres * random.nextDouble(-1, 1),
                metres * random.nextDouble(-1, 1),
                radians * random.nextDouble(-1, 1));
    }

    private static MapView iterate(Relaxation relaxation, MapView start, int iterations) {
        MapView view = start;
        for (int i = 0; i < iterations; i++) {
            Proposal.Builder proposal = Proposal.on(view);
            relaxation.iterate(view, 0, true, proposal);
            view = apply(view, proposal);
        }
        return view;
    }

    private static double furthestApart(MapView a, MapView b) {
        return IntStream.range(0, a.nodeLimit())
                .mapToDouble(place -> a.estimate(place).distanceTo(b.estimate(place)))
                .max()
                .orElseThrow();
    }

    private static void link(Proposal.Builder map, int from, int to, Pose pose, Covariance covariance) {
        map.addConstraint(Constraint.Kind.TRACKING, new RelativePose(from, to, pose, covariance.toInformation()));
    }

    private static MapView apply(MapView view, Proposal.Builder proposal) {
        return view.apply(proposal.build(), CompassRelaxationPlugin.ID);
    }
}
