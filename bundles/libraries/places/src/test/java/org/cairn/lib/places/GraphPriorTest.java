package org.cairn.lib.places;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

/** One lap of a hall, with a keyframe every four scans, and a closure from the first keyframe to the last. */
class GraphPriorTest {
    private static final Optional<Covariance> SURE = Optional.of(Covariance.ofSigmas(0.03, 0.03, 0.005));
    private static final RelativePose CLOSURE = closure(Pose.IDENTITY);
    private static final Pose JUMP = new Pose(2, -1, 1.5);

    private final Hall hall = Hall.furnished(3);

    @Property(tries = 15, seed = "1")
    void theLinkThatJumpedGivesWay(@ForAll long seed) {
        Random random = new Random(seed);
        int landing = random.nextInt(10, 190);
        MapView broken =
                jumping(landing, new Pose(random.nextGaussian(), random.nextGaussian(), random.nextDouble(1, 5)));

        MapView mended = overruled(broken);

        assertThat(Hall.worstError(mended)).isLessThan(1e-6);
        assertThat(mended.chi2()).isLessThan(1e-6);
        assertThat(mended.since(broken).constraints()).containsExactly((landing - 1) / 4);
    }

    @Test
    void linksThatTheirScansBearOutNeverDo() {
        MapView sound = hall.record(MapView.EMPTY, 200, Hall::lane);
        Proposal.Builder proposal = Proposal.on(sound);

        assertThat(new GraphPrior().explain(sound, closure(JUMP), SURE).surprise())
                .isGreaterThan(Surprise.MAX);
        assertThat(new GraphPrior().overrule(sound, closure(JUMP), SURE, proposal))
                .isEmpty();
        assertThat(proposal.build().isEmpty()).isTrue();
    }

    @Test
    void butOneAcrossABlackoutMay() {
        MapView view = MapView.EMPTY.startRecording("hall", hall.scan(0, Hall.lane(0), null), Hall.lane(0));
        for (int scan = 1; scan < 8; scan++) {
            Scan seen = hall.scan(scan, Hall.lane(0), null);
            float[] none = new float[seen.beamCount()];
            Arrays.fill(none, Float.NaN);
            Scan blank =
                    new Scan(scan, 0, scan, new Sweep(seen.sweep().finder(), none), null, Double.NaN, Pose.IDENTITY);
            view = view.append(
                    blank, Proposal.on(view).place(scan, 0, Pose.IDENTITY).build(), "test");
        }
        Proposal.Builder next = Proposal.on(view);
        int link = next.addConstraint(
                Constraint.Kind.TRACKING,
                new RelativePose(0, next.addKeyframe(8, Hall.lane(0)), Pose.IDENTITY, Hall.LINK.toInformation()));
        view = view.append(hall.scan(8, Hall.lane(0), null), next.build(), "test");

        assertThat(LinkSupport.agreement(view.scan(0), view.scan(8), Pose.IDENTITY))
                .isGreaterThan(0.9);
        assertThat(LinkSupport.of(view, view.constraint(link))).isLessThan(2);
    }

    @Test
    void whereTheScansShareLittleTheWheelsDecide() {
        assertThat(supportOfSparseLink(Pose.IDENTITY)).isGreaterThan(Surprise.MAX);
        assertThat(supportOfSparseLink(JUMP)).isLessThan(5);
        assertThat(supportOfSparseLink(null)).isLessThan(5);
    }

    @Test
    void norDoesOneThatAnOperatorPinned() {
        MapView broken = jumping(102, JUMP);
        MapView pinned = broken.apply(Proposal.on(broken).setEnabled(25, true).build(), Constraint.OPERATOR);

        assertThat(overruled(pinned)).isSameAs(pinned);
    }

    @Test
    void aClosureThatWasMisledGoesWithIt() {
        MapView broken = jumping(102, JUMP);
        Proposal.Builder misled = Proposal.on(broken);
        Pose believed = broken.estimate(5).between(broken.estimate(30));
        int id = misled.addConstraint(
                Constraint.Kind.LOOP, new RelativePose(5, 30, believed, Hall.LINK.toInformation()));

        MapView mended = overruled(broken.apply(misled.build(), "test"));

        assertThat(mended.constraint(id).enabled()).isFalse();
        assertThat(Hall.worstError(mended)).isLessThan(1e-6);
    }

    @Test
    void surpriseGrowsWithTheCorrectionAndWithTheRoomForChance() {
        Covariance wide = Covariance.ofSigmas(3, 3, 0.1);
        Pose metre = new Pose(1, 0, 0);

        assertThat(Surprise.ofDrift(Pose.IDENTITY, Covariance.ZERO)).isZero();
        assertThat(Surprise.ofDrift(metre, wide))
                .isGreaterThan(Surprise.ofDrift(Pose.IDENTITY, wide))
                .isGreaterThan(Surprise.ofDrift(metre, wide.times(0.1)))
                .isLessThan(Surprise.ofDrift(metre, Covariance.ZERO));
    }

    /** Of a link that stands still between two scans of one return each. */
    private double supportOfSparseLink(Pose wheels) {
        Sweep full = hall.scan(0, Hall.lane(0), null).sweep();
        float[] ranges = new float[full.count()];
        Arrays.fill(ranges, Float.NaN);
        ranges[0] = full.range(0);
        Sweep sparse = new Sweep(full.finder(), ranges);
        MapView view = MapView.EMPTY.startRecording(
                "hall", new Scan(0, 0, 0, sparse, Pose.IDENTITY, Double.NaN, Pose.IDENTITY), Pose.IDENTITY);
        Proposal.Builder next = Proposal.on(view);
        int link = next.addConstraint(
                Constraint.Kind.TRACKING,
                new RelativePose(0, next.addKeyframe(1, Pose.IDENTITY), Pose.IDENTITY, Hall.LINK.toInformation()));
        view = view.append(new Scan(1, 0, 1, sparse, wheels, Double.NaN, Pose.IDENTITY), next.build(), "test");
        return LinkSupport.of(view, view.constraint(link));
    }

    private MapView jumping(int landing, Pose jump) {
        Pose shift = Hall.lane(landing).compose(jump).compose(Hall.lane(landing).inverse());
        return hall.record(
                MapView.EMPTY, 200, step -> (step < landing ? Pose.IDENTITY : shift).compose(Hall.lane(step)));
    }

    private static MapView overruled(MapView view) {
        Proposal.Builder proposal = Proposal.on(view);
        new GraphPrior().overrule(view, CLOSURE, SURE, proposal);
        return view.apply(proposal.build(), "test");
    }

    private static RelativePose closure(Pose error) {
        return new RelativePose(0, 49, Hall.lane(0).between(Hall.lane(196)).compose(error), Hall.LINK.toInformation());
    }
}
