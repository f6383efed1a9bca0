package org.cairn.runtime.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.runtime.quality.Problem.Kind;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;

/** Simulated scans at their true poses, and at poses that are wrong in one known way. */
class QualityTest {
    private static final MapView OFFICE =
            Simulation.of("office", 1, Map.of("maxScans", 700)).trueMap();

    @Test
    void aTrueMapIsGoodWhateverWalksThroughItOrRidesOnTheRobot() {
        assertThat(Quality.of(OFFICE).problems()).isEmpty();
        Quality busy = Quality.of(Simulation.of("building", 2, Map.of("maxScans", 700, "people", 6, "body", "trolley"))
                .trueMap());
        assertThat(busy.verdict()).isEqualTo(Quality.Verdict.GOOD);
        assertThat(busy.line()).matches("Quality: good \\(score 0\\.[89]\\d\\)\\.");
    }

    @Test
    void aJumpIsFoundWhereItHappened() {
        Pose pivot = OFFICE.scanPose(300);
        Pose jump = pivot.compose(new Pose(0.5, 0.5, 0.5)).compose(pivot.inverse());
        Quality quality = Quality.of(moved(OFFICE, (scan, pose) -> scan < 300 ? pose : jump.compose(pose)));
        assertThat(quality.verdict()).isNotEqualTo(Quality.Verdict.GOOD);
        assertThat(quality.problems()).anySatisfy(problem -> {
            assertThat(problem.kind()).isEqualTo(Kind.TRACKING);
            assertThat(300)
                    .isBetween(
                            problem.scans().get(0).first(),
                            problem.scans().get(0).last());
            Problem.Place place = problem.places().get(0);
            assertThat(pivot.distanceTo(new Pose(place.x(), place.y(), 0))).isLessThan(place.radius() + 1);
        });
    }

    @Test
    void theScoreFallsAsDriftGrows() {
        MapView loop = Simulation.of("loop", 1, Map.of("tours", 2)).trueMap();
        List<Quality> judged = DoubleStream.of(0, 0.001, 0.003, 0.01)
                .mapToObj(drift -> Quality.of(drifted(loop, drift)))
                .toList();
        assertThat(judged)
                .extracting(Quality::score)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates();
        assertThat(judged.get(3).verdict()).isEqualTo(Quality.Verdict.BROKEN);
        assertThat(judged.get(3).problems()).extracting(Problem::kind).contains(Kind.CONTRADICTION);
    }

    @Test
    void aGentleBendIsFoundWithNoPlaceSeenTwice() {
        assertThat(Quality.of(drifted(OFFICE, 0.003)).problems())
                .extracting(Problem::kind)
                .contains(Kind.BENT);
    }

    @Test
    void soIsOneSharpKink() {
        int kink = OFFICE.scanCount() / 2;
        Pose at = OFFICE.scanPose(kink);
        Pose turn = at.compose(new Pose(0, 0, 0.06)).compose(at.inverse());
        assertThat(Quality.of(moved(OFFICE, (scan, pose) -> scan < kink ? pose : turn.compose(pose)))
                        .problems())
                .extracting(Problem::kind)
                .contains(Kind.BENT);
    }

    @Test
    void aCorridorThatIsLongerThanTheWheelsSayIsFound() {
        MapView truth = Simulation.of("corridors", 1, Map.of("maxScans", 900, "maxRangeMetres", 6))
                .trueMap();
        List<Pose> poses = new ArrayList<>(List.of(truth.scanPose(0)));
        for (int scan = 1; scan < truth.scanCount(); scan++) {
            Pose step = truth.scanPose(scan - 1).between(truth.scanPose(scan));
            poses.add(poses.get(scan - 1).compose(step).compose(new Pose(scan > 600 ? 0.1 * step.x() : 0, 0, 0)));
        }
        assertThat(Quality.of(truth).problems()).extracting(Problem::kind).doesNotContain(Kind.BENT);
        assertThat(Quality.of(moved(truth, (scan, pose) -> poses.get(scan))).problems())
                .extracting(Problem::kind)
                .contains(Kind.BENT);
    }

    @Test
    void aLoopThatWasLeftOpenIsFoundByItsLook() {
        MapView truth = Simulation.of("office", 1, Map.of("tours", 2, "scansPerSecond", 3))
                .trueMap();
        assertThat(Quality.of(drifted(truth, 0.002)).problems())
                .filteredOn(problem -> problem.kind() == Kind.UNJOINED)
                .isNotEmpty()
                .allSatisfy(problem -> assertThat(
                                truth.scanPose(problem.scans().get(0).first())
                                        .distanceTo(truth.scanPose(
                                                problem.scans().get(1).first())))
                        .isLessThan(10));
    }

    @Test
    void aBareTunnelWithoutOdometryIsNotMeasured() {
        MapView tunnel = Simulation.of("tunnel", 1, Map.of("odometry", false, "maxRangeMetres", 5))
                .trueMap();
        assertThat(Quality.of(tunnel).problems()).extracting(Problem::kind).contains(Kind.UNMEASURED);
    }

    @Test
    void aScannerThatFacesAnotherWayThanWasSaidIsFound() {
        MapView map = Simulation.of(
                        "office",
                        1,
                        Map.of("maxScans", 300, "mountDegrees", 180, "mountMetres", 0, "statedMount", "none"))
                .trueMap();
        MapView sound = moved(map, (scan, pose) -> pose.compose(new Pose(0, 0, Math.PI)));
        assertThat(Quality.of(sound).problems()).extracting(Problem::kind).containsExactly(Kind.MOUNT);
    }

    @Test
    void whatCannotBeCheckedIsNotCalledGood() {
        Quality sonar = Quality.of(Simulation.of("loop", 1, Map.of("scanner", "sonar", "maxScans", 50))
                .trueMap());
        assertThat(sonar.verdict()).isEqualTo(Quality.Verdict.DOUBTFUL);
        assertThat(sonar.problems()).extracting(Problem::kind).containsExactly(Kind.UNCHECKED);
    }

    @Test
    void anyPosesGetAScore() {
        SplittableRandom random = new SplittableRandom(1);
        MapView few = Simulation.of("office", 1, Map.of("maxScans", 60)).trueMap();
        for (double spread : new double[] {1, 1e3, 1e5, 1e7}) {
            Quality quality = Quality.of(moved(
                    few,
                    (scan, pose) ->
                            new Pose(random.nextDouble(spread), random.nextDouble(spread), random.nextDouble(6))));
            assertThat(quality.score()).isBetween(0.0, 1.0);
            assertThat(quality.verdict()).as("a spread of %s m", spread).isNotEqualTo(Quality.Verdict.GOOD);
        }
    }

    /** The heading gains so many radians for each metre. */
    private static MapView drifted(MapView view, double radiansPerMetre) {
        List<Pose> poses = new ArrayList<>(List.of(view.scanPose(0)));
        for (int scan = 1; scan < view.scanCount(); scan++) {
            Pose step = view.scanPose(scan - 1).between(view.scanPose(scan));
            poses.add(poses.get(scan - 1).compose(step).compose(new Pose(0, 0, radiansPerMetre * step.length())));
        }
        return moved(view, (scan, pose) -> poses.get(scan));
    }

    private static MapView moved(MapView view, BiFunction<Integer, Pose, Pose> move) {
        MapBuilder map = view.toBuilder();
        view.nodes().forEach(node -> map.put(node, move.apply(node.scan(), view.estimate(node.id()))));
        return map.build();
    }
}
