package org.cairn.frontends.scangraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.Aligner;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class ScanGraphTest {
    private static final int STEPS = 120;
    private static final IntFunction<Pose> DRIFTING = Hall.drifting(new Pose(0.004, 0, 0.003));
    private static final Matcher ALIGNING = reference -> {
        Surface surface = new Surface(PointCloud.of(reference, 0.05));
        return (query, guess, uncertainty) ->
                new Aligner().align(surface, PointCloud.of(query, 0.05), guess, uncertainty);
    };

    private final Hall hall = Hall.furnished(5);

    @Property(tries = 5, seed = "1")
    void takesTheDriftOutOfOdometry(@ForAll long seed) {
        Hall other = Hall.furnished(seed);

        MapView view = track(ALIGNING, step -> other.scan(step, Hall.lane(step), DRIFTING.apply(step)));

        assertThat(Hall.gap(DRIFTING.apply(STEPS), Hall.lane(STEPS))).isGreaterThan(1);
        assertThat(Hall.worstError(view)).isLessThan(0.05);
        assertThat(view.constraints()).hasSizeBetween(20, 35).allMatch(link -> link.kind() == Constraint.Kind.TRACKING);
    }

    /** With exact covariances the median χ² would be 2.4. */
    @Test
    void theLinksCovariancesPredictTheDrift() {
        double[] chi2 = IntStream.range(0, 15)
                .mapToObj(Hall::furnished)
                .map(other -> track(ALIGNING, step -> other.scan(step, Hall.lane(step), DRIFTING.apply(step))))
                .mapToDouble(ScanGraphTest::driftChi2)
                .sorted()
                .toArray();

        assertThat(chi2[chi2.length / 2]).isBetween(0.8, 7.0);
    }

    private static double driftChi2(MapView view) {
        Covariance drift = Covariance.ZERO;
        for (Constraint constraint : view.constraints()) {
            RelativePose link = (RelativePose) constraint.measurement();
            drift = drift.carriedBy(link.pose())
                    .plus(link.information().toCovariance().orElseThrow());
        }
        int last = view.nodeLimit() - 1;
        return Gaussians.chi2(view.estimate(last), Hall.lane(view.node(last).scan()), drift);
    }

    @Test
    void needsNoOdometry() {
        assertThat(Hall.worstError(track(ALIGNING, step -> hall.scan(step, Hall.lane(step), null))))
                .isLessThan(0.05);
    }

    @Test
    void overrulesOdometryThatJumps() {
        Pose jump = Hall.lane(60)
                .compose(new Pose(0.3, 0, 0.3))
                .compose(Hall.lane(60).inverse());

        MapView view = track(
                ALIGNING,
                step -> hall.scan(step, Hall.lane(step), (step < 60 ? Pose.IDENTITY : jump).compose(Hall.lane(step))));

        assertThat(Hall.worstError(view)).isLessThan(0.05);
    }

    @Test
    void followsTheScansWhileOdometryIsStuck() {
        MapView view = track(ALIGNING, step -> hall.scan(step, Hall.lane(step), Hall.lane(Math.min(step, 60))));

        assertThat(Hall.gap(view.scanPose(STEPS), Hall.lane(STEPS))).isLessThan(0.3);
    }

    @Test
    void fallsBackToWeakOdometryLinksWhereNothingMatches() {
        IntFunction<Scan> scans = step -> hall.scan(step, Hall.lane(step), DRIFTING.apply(step));

        MapView blind = track(reference -> (query, guess, uncertainty) -> Optional.empty(), scans);

        assertThat(Hall.gap(blind.scanPose(STEPS), DRIFTING.apply(STEPS))).isLessThan(1e-9);
        assertThat(blind.constraints()).isNotEmpty().allMatch(link -> link.kind() == Constraint.Kind.ODOMETRY);
        assertThat(sigma(blind)).isGreaterThan(4 * sigma(track(ALIGNING, scans)));
    }

    @Test
    void theOdometersScaleIsLearntWhereScansMatchAndUsedWhereNoneDoes() {
        Matcher blindLater =
                reference -> (query, guess, uncertainty) -> query.get(0).scan().index() > STEPS / 2
                        ? Optional.empty()
                        : ALIGNING.prepare(reference).match(query, guess, uncertainty);
        IntFunction<Scan> scans = step -> {
            Pose truth = Hall.lane(step);
            return hall.scan(step, truth, new Pose(1.05 * truth.x(), 1.05 * truth.y(), truth.theta()));
        };

        double learnt = Hall.worstError(track(blindLater, scans));
        double nominal = Hall.worstError(track(blindLater, scans, Map.of("calibrate", false)));

        assertThat(learnt).isLessThan(nominal / 3);
    }

    @Test
    void aPartialFitThatTurnsAgainstTheWheelsLeavesTheHeadingInDoubt() {
        IntFunction<Scan> scans = step -> hall.scan(step, Hall.lane(step), DRIFTING.apply(step));
        Matcher partial = reference -> (query, guess, uncertainty) -> ALIGNING.prepare(reference)
                .match(query, guess, uncertainty)
                .map(match -> new Match(match.pose(), match.covariance(), 0.35));

        assertThat(covariance(track(partial, scans)).tt())
                .isGreaterThan(4 * covariance(track(ALIGNING, scans)).tt());
    }

    private static double sigma(MapView view) {
        return covariance(view).largestSigma();
    }

    private static Covariance covariance(MapView view) {
        return view.constraint(5).measurement().information().toCovariance().orElseThrow();
    }

    private static MapView track(Matcher matcher, IntFunction<Scan> scans) {
        return track(matcher, scans, Map.of());
    }

    private static MapView track(Matcher matcher, IntFunction<Scan> scans, Map<String, ?> options) {
        Frontend frontend = new ScanGraph(matcher, Options.of(ScanGraphOptions.class, options), (name, value) -> {});
        MapView view = MapView.EMPTY.startRecording("hall", scans.apply(0), Hall.lane(0));
        for (int step = 1; step <= STEPS; step++) {
            Scan scan = scans.apply(step);
            view = view.append(scan, frontend.track(view, scan), "scan-graph");
        }
        return view;
    }
}
