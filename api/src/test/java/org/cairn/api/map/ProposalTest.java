package org.cairn.api.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.junit.jupiter.api.Test;

class ProposalTest {
    private static final Information SKEWED = Information.of(40, 5, -3, 20, 2, 90);
    private static final Pose STEP = new Pose(1, 0, 0.3);

    @Test
    void aChangeLeavesTheOldViewAloneAndIsListed() {
        MapView before = chain(3);
        MapView after = before.apply(
                Proposal.on(before).move(1, STEP.inverse()).setEnabled(0, false).build(), "test");
        assertThat(before.estimate(1)).isEqualTo(STEP);
        assertThat(after.scanPose(1)).isEqualTo(STEP.inverse());
        assertThat(after.since(before).estimates()).containsExactly(1);
        assertThat(after.since(before).constraints()).containsExactly(0);
        assertThat(after.since(before).placements()).isEmpty();
        assertThat(after.version()).isGreaterThan(before.version());
    }

    @Test
    void aLateProposalGetsFreshIdsAndCarriesNewerKeyframesAlong() {
        MapView old = chain(3);
        Proposal.Builder late = Proposal.on(old).move(2, new Pose(5, 5, 1));
        int landmark = late.addLandmark(1, 1);
        int sighting = late.addConstraint(
                Constraint.Kind.LOOP, new Measurement.RelativePoint(0, landmark, 1, 1, Information.of(1, 0, 1)));
        MapView result = extended(old).apply(late.setEnabled(sighting, false).build(), "late");

        assertThat(result.constraint(3).measurement().nodes()).containsExactly(0, 4);
        assertThat(result.constraint(3).enabled()).isFalse();
        assertThat(result.constraint(2).enabled()).isTrue();
        assertThat(result.estimate(3).distanceTo(new Pose(5, 5, 1).compose(STEP)))
                .isLessThan(1e-12);
        assertThat(result.estimate(4)).isEqualTo(new Pose(1, 1, 0));
    }

    @Test
    void stepsOnWhatHasSinceGoneAreDropped() {
        MapView old = chain(4);
        Proposal.Builder late = Proposal.on(old).move(1, Pose.IDENTITY).setEnabled(1, false);
        late.addConstraint(Constraint.Kind.LOOP, new RelativePose(1, 3, STEP, SKEWED));
        MapView merged = old.apply(Proposal.on(old).merge(1, 0).build(), "test");
        MapView result = merged.apply(late.build(), "late");
        assertThat(result.constraints()).isEqualTo(merged.constraints());
        assertThat(result.hasNode(1)).isFalse();
    }

    @Test
    void mergingKeepsScanPosesAndTheCostOfEveryFormOfMeasurement() {
        MapView start = chain(5);
        Proposal.Builder links = Proposal.on(start).removeConstraint(0).removeConstraint(1);
        Pose error = new Pose(1e-4, -2e-4, 3e-4);
        BiFunction<Integer, Integer, Pose> seen =
                (a, b) -> start.estimate(a).between(start.estimate(b)).compose(error);
        int landmark = links.addLandmark(3, 4);
        Information joint = Information.of(IntStream.range(0, 6)
                .boxed()
                .flatMapToDouble(row -> IntStream.range(row, 6).mapToDouble(column -> column == row ? 20 + row : 1))
                .toArray());
        Stream.of(
                        new RelativePose(1, 3, seen.apply(1, 3), SKEWED),
                        new RelativePose(4, 1, seen.apply(4, 1), SKEWED),
                        new Measurement.Prior(1, start.estimate(1).compose(error), SKEWED),
                        new Measurement.RelativePoint(1, landmark, 2, 3, Information.of(4, 1, 2)),
                        new Measurement.JointPoses(
                                1, List.of(3, 4), List.of(seen.apply(1, 3), seen.apply(1, 4)), joint),
                        new Measurement.JointPoses(
                                4, List.of(3, 1), List.of(seen.apply(4, 3), seen.apply(4, 1)), joint))
                .forEach(measurement -> links.addConstraint(Constraint.Kind.LOOP, measurement));
        MapView before = start.apply(links.build(), "test");
        MapView after = before.apply(Proposal.on(before).merge(1, 0).build(), "test");

        assertThat(after.scansOn(0)).containsExactly(0, 1);
        assertThat(after.scanPose(1).distanceTo(before.scanPose(1))).isCloseTo(0, within(1e-12));
        assertThat(after.constraintsAt(0)).containsExactly(4, 5, 6, 7, 8, 9);
        for (int id : after.constraintsAt(0)) {
            assertThat(after.constraint(id).measurement().chi2(after::estimate))
                    .isCloseTo(before.constraint(id).measurement().chi2(before::estimate), withinPercentage(0.1));
        }
    }

    @Test
    void pluginsCannotOverruleTheOperatorOrMoveAFixedNode() {
        MapView start = chain(3).toBuilder()
                .put(new Node(2, Node.Kind.KEYFRAME, 2, true), STEP)
                .build();
        MapView ruled = start.apply(Proposal.on(start).setEnabled(0, false).build(), Constraint.OPERATOR);
        MapView result = ruled.apply(
                Proposal.on(ruled)
                        .setEnabled(0, true)
                        .removeConstraint(0)
                        .merge(0, 1)
                        .move(2, Pose.IDENTITY)
                        .build(),
                "plugin");
        assertThat(result.constraint(0)).isEqualTo(ruled.constraint(0)).matches(Constraint::pinned);
        assertThat(result.estimate(2)).isEqualTo(STEP);
    }

    @Test
    void nonsenseIsRefusedWhole() {
        MapView view = chain(2);
        Proposal.Builder indefinite = Proposal.on(view);
        indefinite.addConstraint(Constraint.Kind.LOOP, new RelativePose(0, 1, STEP, Information.of(1, 2, 0, 1, 0, 1)));
        assertThatThrownBy(() -> view.apply(indefinite.build(), "test")).hasMessageContaining("indefinite");
        assertThatThrownBy(() -> view.apply(
                        Proposal.on(view).move(1, new Pose(Double.NaN, 0, 0)).build(), "test"))
                .hasMessageContaining("not finite");
        assertThatThrownBy(() -> view.apply(Proposal.on(view).move(7, STEP).build(), "test"))
                .hasMessageContaining("no node 7");
        assertThatThrownBy(() -> view.append(scan(2), Proposal.NONE, "test")).hasMessageContaining("does not place");
    }

    private static MapView chain(int keyframes) {
        MapView view = MapView.EMPTY.startRecording("test", scan(0), Pose.IDENTITY);
        while (view.nodeCount() < keyframes) {
            view = extended(view);
        }
        return view;
    }

    private static MapView extended(MapView view) {
        int last = view.nodeLimit() - 1;
        Proposal.Builder proposal = Proposal.on(view);
        int next = proposal.addKeyframe(view.scanCount(), view.estimate(last).compose(STEP));
        proposal.addConstraint(Constraint.Kind.TRACKING, new RelativePose(last, next, STEP, SKEWED));
        return view.append(scan(view.scanCount()), proposal.build(), "test");
    }

    private static Scan scan(int index) {
        Sweep sweep = new Sweep(new RangeFinder("front", new Fan(Pose.IDENTITY, 0, 0.1, 1), 0, 10, 0), new float[] {1});
        return new Scan(index, 0, index, sweep, null, Double.NaN, Pose.IDENTITY);
    }
}
