package org.cairn.runtime.mapper.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.SavedMap;
import org.junit.jupiter.api.Test;

class GraphTest {
    private static final Pose STEP = new Pose(1, 0, 0);
    private static final Covariance NOISE = Covariance.ofSigmas(0.1, 0.1, 0.01);

    @Test
    void uncertaintyGrowsAlongThePathAndShrinksAcrossALoop() {
        MapView chain = chain(11);
        Covariance far = new PathUncertainty(chain, 0).to(10).orElseThrow();
        assertThat(far.xx()).isCloseTo(10 * 0.01, within(1e-12));
        assertThat(far.yy()).isCloseTo(10 * 0.01 + 285 * 1e-4, within(1e-12));

        MapView looped = linked(chain, new RelativePose(0, 10, STEP, NOISE.toInformation()));
        assertThat(new PathUncertainty(looped, 0).to(10).orElseThrow().xx()).isCloseTo(0.01, within(1e-12));
        MapView cut = chain.apply(Proposal.on(chain).setEnabled(4, false).build(), "test");
        assertThat(new PathUncertainty(cut, 0).to(10)).isEmpty();
    }

    @Test
    void theNewerMapMovesIntoPlaceAtItsFirstClosureWhicheverWayThatPoints() {
        MapView both = new Concatenation(new TreeMap<>(Map.of("a", saved(chain(3)), "b", saved(chain(4)))))
                .whole()
                .view();
        Pose seen = new Pose(0.5, -0.2, 2);
        for (RelativePose closure : List.of(
                new RelativePose(1, 5, seen, NOISE.toInformation()),
                new RelativePose(5, 1, seen, NOISE.toInformation()))) {
            Joining joining = Joining.after(linked(both, closure), both.constraintLimit());
            assertThat(joining.moved().stream()).containsExactly(3, 4, 5, 6);
            assertThat(joining.view().chi2()).isCloseTo(0, within(1e-12));
            assertThat(joining.view().estimate(2)).isEqualTo(both.estimate(2));
        }
    }

    @Test
    void parallelLinksFuseToTheirWeightedMean() {
        RelativePose first = new RelativePose(0, 1, STEP, NOISE.toInformation());
        RelativePose back = new RelativePose(
                1, 0, new Pose(-1.4, 0, 0), NOISE.times(1.0 / 3).toInformation());
        RelativePose fused = Lifelong.fused(first, back);
        assertThat(fused.pose().x()).isCloseTo(1.3, within(1e-9));
        assertThat(fused.information().get(0, 0)).isCloseTo(400, within(1e-9));
    }

    @Test
    void lifelongMappingKeepsTheRangesOfTheLatestScans() {
        MapView start = chain(1);
        MapBuilder parked = start.toBuilder();
        IntStream.range(1, 600).forEach(index -> parked.put(scan(index, 0), new Placement(0, Pose.IDENTITY)));
        MapView pruned = new Lifelong(start).prune(parked.build(), 300);
        assertThat(pruned.scan(299).beamCount()).isZero();
        assertThat(pruned.scan(300).beamCount()).isPositive();
    }

    @Test
    void localisingKeepsAWindowAndLetsGoOfTheMapWhenLost() {
        Localisation localisation = new Localisation(saved(chain(3)));
        MapView view = grown(localisation.freshWorkingCopy().startRecording("robot", scan(3, 1), Pose.IDENTITY), 50);
        view = linked(view, new RelativePose(0, 45, new Pose(42, 0, 0), NOISE.toInformation()));

        Localisation.Pruned found = localisation.prune(view, 20);
        assertThat(found.justLost()).isFalse();
        assertThat(found.view().nodeCount()).isEqualTo(3 + 30 + 5);
        assertThat(found.view().scanPose(10)).isEqualTo(view.scanPose(10));

        Localisation.Pruned lost = localisation.prune(grown(found.view(), 70), 20);
        assertThat(lost.justLost()).isTrue();
        assertThat(Links.connected(lost.view(), 69, 0)).isFalse();
    }

    private static SavedMap saved(MapView view) {
        return new SavedMap(view, List.of());
    }

    private static MapView linked(MapView view, Measurement closure) {
        Proposal.Builder proposal = Proposal.on(view);
        proposal.addConstraint(Constraint.Kind.LOOP, closure);
        return view.apply(proposal.build(), "test");
    }

    private static MapView chain(int keyframes) {
        return grown(MapView.EMPTY.startRecording("test", scan(0, 0), Pose.IDENTITY), keyframes);
    }

    private static MapView grown(MapView start, int nodeLimit) {
        MapView view = start;
        for (int id = view.nodeLimit(); id < nodeLimit; id++) {
            Proposal.Builder proposal = Proposal.on(view);
            proposal.addKeyframe(id, view.estimate(id - 1).compose(STEP));
            proposal.addConstraint(Constraint.Kind.TRACKING, new RelativePose(id - 1, id, STEP, NOISE.toInformation()));
            view = view.append(scan(id, view.recordings().size() - 1), proposal.build(), "test");
        }
        return view;
    }

    private static Scan scan(int index, int recording) {
        Sweep sweep = new Sweep(new RangeFinder("front", new Fan(Pose.IDENTITY, 0, 1, 1), 0, 9, 0), new float[] {1});
        return new Scan(index, recording, index, sweep, null, Double.NaN, Pose.IDENTITY);
    }
}
