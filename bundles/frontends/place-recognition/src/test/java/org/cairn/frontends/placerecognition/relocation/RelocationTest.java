package org.cairn.frontends.placerecognition.relocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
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
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated scans 25 cm apart, tracked without error but for the drift that a test puts in. */
class RelocationTest {
    private static final int SCANS_A_METRE = 4;
    private static final int SCANS_A_KEYFRAME = 6;
    private static final Pose ELSEWHERE = new Pose(200, -70, 2);
    private static final List<PosedScan> OFFICE = simulate("office", 1, 0, 110);

    private final List<Pose> truth = new ArrayList<>();
    private final List<RelativePose> loops = new ArrayList<>();
    private MapView view = MapView.EMPTY;
    /** The map as the latest proposal would leave it. */
    private MapView proposed = MapView.EMPTY;

    private Covariance drift = Covariance.ofSigmas(0.05, 0.05, 0.01);
    private Relocation relocation = open(Map.of());

    @ParameterizedTest
    @ValueSource(ints = {3, 24, 52, 70})
    void aRobotThatWasCarriedIsFoundWithinTenMetres(int startMetres) {
        learn(OFFICE);
        drive(simulate("office", 2, startMetres, 10), ELSEWHERE, true);
        assertThat(loops).isNotEmpty().allMatch(this::isRight);
    }

    @Test
    void aRobotInAnotherBuildingIsNotFound() {
        learn(OFFICE);
        drive(simulate("building", 2, 0, 30), ELSEWHERE, true);
        assertThat(loops).noneMatch(loop -> recordingOf(loop.from()) != recordingOf(loop.to()));
    }

    @Test
    void amongIdenticalCorridorsItWaitsForTheHall() {
        learn(simulate("corridors", 1, 0, 125));
        List<PosedScan> scans = simulate("corridors", 2, 33, 30);
        drive(scans.subList(0, 12 * SCANS_A_METRE), ELSEWHERE, true);
        assertThat(loops).isEmpty();
        drive(scans.subList(12 * SCANS_A_METRE, scans.size()), ELSEWHERE, false);
        assertThat(loops).isNotEmpty().allMatch(this::isRight);
    }

    @Test
    void aLoopIsClosedAfterAnyDriftThatTheGraphAllows() {
        drift = Covariance.ofSigmas(8, 8, 0.5);
        learn(OFFICE);
        drive(simulate("office", 2, 0, 25), new Pose(9, -12, 0.6), false);
        assertThat(loops).isNotEmpty().allMatch(this::isRight);
    }

    @Test
    void aMatchThatTheGraphDeniesHasToLast() {
        relocation = open(Map.of("overruleMetres", 20));
        learn(OFFICE);
        List<PosedScan> scans = simulate("office", 2, 0, 45);
        Pose jump = new Pose(3, -4, 0.1);
        drive(scans.subList(0, 15 * SCANS_A_METRE), jump, false);
        assertThat(loops).isEmpty();
        drive(scans.subList(15 * SCANS_A_METRE, scans.size()), jump, false);
        assertThat(loops).isNotEmpty().allMatch(this::isRight);
        assertThat(loops)
                .as("back to where the match began")
                .anyMatch(loop -> view.node(loop.to()).scan() < OFFICE.size() + 15 * SCANS_A_METRE);
    }

    @Test
    void aCarryWithinARecordingIsUndoneWhereItHappened() {
        relocation = open(Map.of("overruleMetres", 5));
        learn(OFFICE);
        int before = view.nodeLimit() - 1;
        List<PosedScan> scans = simulate("office", 2, 20, 25).subList(3, 100);
        // Tracking noticed nothing, and goes on from where the robot was picked up.
        Pose unnoticed = truth.get(truth.size() - 1).compose(scans.get(0).pose().inverse());
        drive(scans.subList(0, SCANS_A_KEYFRAME), unnoticed, false);
        Proposal.Builder tracking = Proposal.on(view);
        Pose stale = view.estimate(0).between(view.estimate(before + 1));
        int misled = tracking.addConstraint(
                Constraint.Kind.LOOP, new RelativePose(0, before + 1, stale, drift.toInformation()));
        view = view.apply(tracking.build(), "test");

        for (int i = SCANS_A_KEYFRAME; loops.isEmpty() && i < scans.size(); i++) {
            drive(scans.subList(i, i + 1), unnoticed, false);
        }

        assertThat(loops).isNotEmpty().allMatch(this::isRight);
        assertThat(proposed.constraint(misled).enabled()).isFalse();
        assertThat(proposed.chi2() / loops.size()).isLessThan(1);
        for (int scan = 0; scan < truth.size(); scan++) {
            assertThat(proposed.scanPose(scan).distanceTo(truth.get(scan))).isLessThan(0.1);
        }
    }

    @Test
    void aPlaceWhoseScansAreForgottenIsForgotten() {
        learn(OFFICE);
        Proposal.Builder forgetting = Proposal.on(view);
        IntStream.range(0, 40 * SCANS_A_METRE).forEach(forgetting::forgetRanges);
        view = view.apply(forgetting.build(), "test");
        drive(simulate("office", 2, 3, 10), ELSEWHERE, true);
        assertThat(loops).isEmpty();
        drive(simulate("office", 2, 70, 10), ELSEWHERE, true);
        assertThat(loops).isNotEmpty().allMatch(this::isRight);
    }

    private Relocation open(Map<String, ?> options) {
        return new Relocation(
                Options.of(RelocationOptions.class, options),
                1,
                (map, from, to) -> Optional.of(drift).filter(any -> recordingOf(from) == recordingOf(to)),
                warning -> {});
    }

    private void learn(List<PosedScan> scans) {
        scans.forEach(posed -> add(posed, Pose.IDENTITY, truth.isEmpty()));
        relocation.catchUp(view);
    }

    /** The loops that are proposed are noted, and not committed. */
    private void drive(List<PosedScan> scans, Pose frame, boolean newRecording) {
        for (int i = 0; i < scans.size(); i++) {
            int next = view.nodeLimit();
            add(scans.get(i), frame, newRecording && i == 0);
            if (view.hasNode(next)) {
                proposed = view.apply(relocation.recognise(view, next), "relocation");
                proposed.constraints().stream()
                        .filter(constraint ->
                                constraint.author().equals("relocation") && constraint.kind() == Constraint.Kind.LOOP)
                        .forEach(loop -> loops.add((RelativePose) loop.measurement()));
            }
        }
    }

    private void add(PosedScan posed, Pose frame, boolean newRecording) {
        Scan scan = posed.scan().numbered(truth.size(), view.recordings().size() - (newRecording ? 0 : 1));
        Pose estimate = frame.compose(posed.pose());
        truth.add(posed.pose());
        if (newRecording) {
            view = view.startRecording("test", scan, estimate);
            return;
        }
        Proposal.Builder proposal = Proposal.on(view);
        int keyframe = view.nodeLimit() - 1;
        if (posed.scan().index() % SCANS_A_KEYFRAME == 0) {
            Pose step = view.estimate(keyframe).between(estimate);
            proposal.addConstraint(
                    Constraint.Kind.TRACKING,
                    new RelativePose(
                            keyframe, proposal.addKeyframe(scan.index(), estimate), step, drift.toInformation()));
        } else {
            proposal.place(scan.index(), keyframe, view.estimate(keyframe).between(estimate));
        }
        view = view.append(scan, proposal.build(), "test");
    }

    private boolean isRight(RelativePose loop) {
        Pose expected = truth.get(view.node(loop.from()).scan())
                .between(truth.get(view.node(loop.to()).scan()));
        Pose error = expected.between(loop.pose());
        return error.length() < 0.05 && Math.abs(error.theta()) < 0.01;
    }

    private int recordingOf(int keyframe) {
        return view.scan(view.node(keyframe).scan()).recording();
    }

    private static List<PosedScan> simulate(String world, long seed, int startMetres, int metres) {
        return Simulation.of(
                        world,
                        seed,
                        Map.of("scansPerSecond", 2, "startMetres", startMetres, "maxScans", SCANS_A_METRE * metres))
                .scans();
    }
}
