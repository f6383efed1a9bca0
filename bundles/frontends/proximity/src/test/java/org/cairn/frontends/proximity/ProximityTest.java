package org.cairn.frontends.proximity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Places;
import org.cairn.matchers.correlative.CorrelativePlugin;
import org.cairn.testing.Hall;
import org.cairn.testing.PlainContext;
import org.junit.jupiter.api.Test;

class ProximityTest {
    private static final String ID = "proximity";

    private final Hall hall = Hall.furnished(7);
    private Covariance perLink = Covariance.ofSigmas(0.04, 0.04, 0.006);

    /** Each link adds the same uncertainty, and recordings are not connected. */
    private final PlainContext context = new PlainContext(Map.of()) {
        @Override
        public Matcher openLoopMatcher() {
            return new CorrelativePlugin().open(this);
        }

        @Override
        public Optional<Covariance> uncertainty(MapView view, int from, int to) {
            return Optional.of(perLink.times(Math.abs(to - from)))
                    .filter(any -> recording(view, from) == recording(view, to));
        }
    };

    @Test
    void closesALoopAfterDrift() {
        MapView drifted = hall.record(MapView.EMPTY, 240, Hall.drifting(new Pose(0.001, 0, 0.0005)));

        MapView closed = recognise(drifted, 0);

        assertThat(Hall.worstError(drifted)).isGreaterThan(0.5);
        assertThat(closures(closed)).isNotEmpty().allSatisfy(link -> assertIsTrue(closed, link, 0));
    }

    @Test
    void findsARecordingWhoseFrameIsUnrelated() {
        MapView first = hall.record(MapView.EMPTY, 120, Hall::lane);
        MapView both = hall.record(first, 40, step -> new Pose(90, 30, 2).compose(Hall.lane(step)));

        MapView joined = recognise(both, first.nodeLimit());

        assertThat(closures(joined)).hasSizeGreaterThanOrEqualTo(3).allSatisfy(link -> assertIsTrue(joined, link, 120));
    }

    @Test
    void closesALoopFarBeyondTheSearchAroundTheEstimate() {
        perLink = Covariance.ofSigmas(8, 8, 0.01);
        MapView drifted = hall.record(
                MapView.EMPTY,
                240,
                step -> new Pose(Math.min(12, Math.max(0, step - 100) / 4) * 5, 0, 0).compose(Hall.lane(step)));
        Proposal.Builder unseen = Proposal.on(drifted);
        IntStream.range(100, 150).forEach(unseen::forgetRanges);

        MapView closed = recognise(drifted.apply(unseen.build(), "test"), 0);

        assertThat(closures(closed))
                .anyMatch(link -> drifted.estimate(link.from()).distanceTo(drifted.estimate(link.to())) > 50)
                .allSatisfy(link -> assertIsTrue(closed, link, 0));
    }

    @Test
    void aWrongLinkGivesWayToALoopThatIsWellConfirmed() {
        Pose twist = Hall.lane(122)
                .compose(new Pose(3, 1, 1.7))
                .compose(Hall.lane(122).inverse());
        MapView broken =
                hall.record(MapView.EMPTY, 280, step -> (step < 122 ? Pose.IDENTITY : twist).compose(Hall.lane(step)));

        MapView mended = recognise(broken, 0);

        assertThat(Hall.worstError(broken)).isGreaterThan(5);
        assertThat(Hall.worstError(mended)).isLessThan(0.1);
        assertThat(context.warnings()).singleElement().asString().contains("scan 122");
    }

    @Test
    void anotherBuildingIsNotJoined() {
        MapView first = Hall.furnished(8).record(MapView.EMPTY, 200, Hall::lane);
        MapView both = hall.record(first, 300, step -> new Pose(90, 30, 2).compose(Hall.lane(step)));

        assertThat(closures(recognise(both, first.nodeLimit())))
                .isNotEmpty()
                .allMatch(link -> link.from() >= first.nodeLimit());
    }

    @Test
    void takesBackAClosureThatTheGraphContradicts() {
        MapView view = hall.record(MapView.EMPTY, 100, Hall::lane);
        Proposal.Builder closures = Proposal.on(view);
        Pose truth = view.estimate(2).between(view.estimate(20));
        int wrong = closures.addConstraint(
                Constraint.Kind.LOOP,
                new RelativePose(2, 20, truth.compose(new Pose(2, 1, 0.3)), Hall.LINK.toInformation()));

        assertThat(recognise(view.apply(closures.build(), ID), 20)
                        .constraint(wrong)
                        .enabled())
                .isFalse();
        assertThat(recognise(view.apply(closures.build(), Constraint.OPERATOR), 20)
                        .constraint(wrong)
                        .enabled())
                .as("an operator's")
                .isTrue();
    }

    @Test
    void keepsATrueClosureThatTheBackendHasNotAppliedYet() {
        MapView view = hall.record(MapView.EMPTY, 100, Hall::lane);
        Proposal.Builder closure = Proposal.on(view).move(20, view.estimate(20).compose(new Pose(2, 0, 0)));
        int id = closure.addConstraint(
                Constraint.Kind.LOOP,
                new RelativePose(2, 20, view.estimate(2).between(view.estimate(20)), Hall.LINK.toInformation()));

        assertThat(recognise(view.apply(closure.build(), ID), 20).constraint(id).enabled())
                .isTrue();
    }

    private MapView recognise(MapView start, int firstKeyframe) {
        Places places = new ProximityPlugin().open(context);
        MapView view = start;
        for (int keyframe = firstKeyframe; keyframe < start.nodeLimit(); keyframe++) {
            view = view.apply(places.recognise(view, keyframe), ID);
        }
        return view;
    }

    private static int recording(MapView view, int keyframe) {
        return view.scan(view.node(keyframe).scan()).recording();
    }

    private static List<RelativePose> closures(MapView view) {
        return view.constraints().stream()
                .filter(constraint -> constraint.kind() == Constraint.Kind.LOOP)
                .map(constraint -> (RelativePose) constraint.measurement())
                .toList();
    }

    private static void assertIsTrue(MapView view, RelativePose link, int firstScanOfQuery) {
        Pose truth = Hall.lane(view.node(link.from()).scan())
                .between(Hall.lane(view.node(link.to()).scan() - firstScanOfQuery));
        assertThat(Hall.gap(truth, link.pose())).isLessThan(0.12);
    }
}
