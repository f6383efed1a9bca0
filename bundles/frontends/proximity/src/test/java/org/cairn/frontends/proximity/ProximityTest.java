package org.cairn.frontends.proximity;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;
import org.cairn.api.plugin.Places;
import org.cairn.matchers.correlative.CorrelativePlugin;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class ProximityTest {
    private static final String ID = "proximity";

    private final Hall hall = Hall.furnished(7);
    private int wholeMapSearches;

    /** Each link adds the same uncertainty, and recordings are not connected. */
    private final Context context = new Context() {
        @Override
        public <A extends Annotation> A options(Class<A> type) {
            return Options.defaults(type);
        }

        @Override
        public long seed() {
            return 0;
        }

        @Override
        public int threads() {
            return 1;
        }

        @Override
        public void report(String name, double value) {}

        @Override
        public void state(String state) {}

        @Override
        public void warn(String message) {}

        @Override
        public void inform(String message) {}

        @Override
        public Matcher openMatcher() {
            return openLoopMatcher();
        }

        @Override
        public Matcher openLoopMatcher() {
            Matcher matcher = new CorrelativePlugin().open(this);
            return reference -> {
                Matcher.Target target = matcher.prepare(reference);
                return (query, guess, uncertainty) -> {
                    wholeMapSearches += uncertainty.tt() > 9 ? 1 : 0;
                    return target.match(query, guess, uncertainty);
                };
            };
        }

        @Override
        public Optional<Covariance> uncertainty(MapView view, int from, int to) {
            return Optional.of(Covariance.ofSigmas(0.04, 0.04, 0.006).times(Math.abs(to - from)));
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
    void searchesAnotherBuildingEverLessOftenAndInVain() {
        MapView first = Hall.furnished(8).record(MapView.EMPTY, 60, Hall::lane);
        MapView both = hall.record(first, 1200, step -> new Pose(90, 30, 2).compose(Hall.lane(step)));

        MapView view = recognise(both, first.nodeLimit());

        assertThat(closures(view)).allMatch(link -> link.from() >= first.nodeLimit());
        assertThat(wholeMapSearches).as("in 150 m").isBetween(10, 28);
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
            view = view.apply(places.recognise(start, keyframe), ID);
        }
        return view;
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
