package org.cairn.backends.dpslam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Options;
import org.cairn.testing.ScanRun;
import org.junit.jupiter.api.Test;

class DpSlamBackendTest {
    private static final Hall HALL = new Hall(4, 3);
    private static final int LAP = 60;
    private static final Pose DRIFT = new Pose(0.008, 0, 0.006);
    private static final double CLOSE_METRES = 0.04;

    @Test
    void takesTheDriftOutOfOdometryAndLeavesConstraintsThatAgree() {
        ScanRun run = filter(Map.of(), 1);
        drive(run, LAP + 2, DRIFT);
        MapView map = run.finish();

        ScanRun unfiltered = new ScanRun(Map.of(), 1);
        drive(unfiltered, LAP + 2, DRIFT);
        assertThat(worstError(unfiltered.finish(), 0)).isGreaterThan(0.4);
        assertThat(worstError(map, 0)).isLessThan(CLOSE_METRES);
        assertThat(map.constraintCount()).isEqualTo(map.nodeCount() - 1);
        assertThat(map.chi2()).as("what a graph back-end would undo").isLessThan(1e-9);
        assertThat(run.warnings()).isEmpty();
        assertThat(run.figure("live_ancestors")).isBetween(61.0, 119.0);
        assertThat(run.figure("coalescence_depth_steps")).isBetween(1.0, run.figure("max_coalescence_depth_steps"));
        assertThat(run.figure("map_entries")).as("cells along 28 m of wall").isGreaterThan(28 / 0.03);
    }

    @Test
    void keepsRivalMapsWhereNothingTellsThemApart() {
        ScanRun run = filter(Map.of(), 1);
        driveDownACorridor(run, 40);
        assertThat(run.figure("coalescence_depth_steps")).isGreaterThan(30);
    }

    @Test
    void thePapersOwnSettingsTrackToo() {
        ScanRun run = filter(Map.of("rounds", 1, "wholeBeams", true, "proposals", 2000), 2);
        drive(run, 13, DRIFT);
        assertThat(worstError(run.finish(), 0)).isLessThan(CLOSE_METRES);
    }

    @Test
    void thePapersOwnFilterTracksWithManyMapsAndNoOtherOptions() {
        ScanRun run = filter(Map.of("paper", true, "particles", 1), 2);
        drive(run, 8, DRIFT);
        assertThat(run.figure("live_ancestors")).isGreaterThan(20);
        assertThat(worstError(run.finish(), 0)).isLessThan(0.1);
    }

    @Test
    void oneParticleKeepsOneMap() {
        ScanRun run = filter(Map.of("particles", 1), 1);
        drive(run, 13, DRIFT);
        assertThat(run.figure("live_ancestors")).isOne();
        assertThat(run.figure("max_coalescence_depth_steps")).isZero();
    }

    @Test
    void theNumberOfThreadsChangesNothing() {
        List<List<Pose>> trajectories = IntStream.of(1, 2, 5)
                .mapToObj(threads -> {
                    ScanRun run = filter(Map.of(), threads);
                    drive(run, 20, DRIFT);
                    return trajectory(run.finish());
                })
                .toList();
        assertThat(trajectories).containsOnly(trajectories.get(0));
    }

    @Test
    void swappedInItLeavesThePastAloneAndLocalisesInIt() {
        ScanRun run = new ScanRun(Map.of(), 1);
        drive(run, LAP, Pose.IDENTITY);
        drive(run, 1, new Pose(0.12, 0, 0));
        List<Pose> past = trajectory(run.view());
        // Without its ranges the misplaced scan is no part of the root, so only the older ones can correct what
        // follows.
        run.commit(Proposal.on(run.view()).forgetRanges(LAP).build());

        run.swapIn(new DpSlamPlugin());
        drive(run, 15, DRIFT);

        assertThat(trajectory(run.finish())).startsWith(past.toArray(Pose[]::new));
        assertThat(worstError(run.view(), LAP + 6)).isLessThan(CLOSE_METRES);
    }

    @Test
    void followsAMapThatSomeoneElseMoved() {
        ScanRun run = filter(Map.of(), 1);
        drive(run, 13, DRIFT);
        Pose shift = new Pose(5, -2, 1);
        MapView before = run.view();
        Proposal.Builder moves = Proposal.on(before);
        before.nodes().forEach(node -> moves.move(node.id(), shift.compose(before.estimate(node.id()))));
        run.commit(moves.build());

        drive(run, 12, DRIFT);

        assertThat(run.finish().scanPose(24).distanceTo(shift.compose(truth(24))))
                .isLessThan(CLOSE_METRES);
    }

    @Test
    void saysSoAndFindsThePoseAfterTheWheelsSlip() {
        ScanRun run = filter(Map.of(), 1);
        drive(run, LAP, DRIFT);
        // A skid that the odometer misses altogether, so the motion model allows next to nothing.
        Pose skidded = truth(LAP - 1).compose(new Pose(0.4, -0.3, 0.5));
        run.add(HALL.scan(skidded), Pose.IDENTITY, true);

        assertThat(run.warnings()).containsExactly("no particle explains scan 60; a wider search found its pose");
        assertThat(run.finish().scanPose(LAP).distanceTo(skidded)).isLessThan(CLOSE_METRES);
    }

    @Test
    void saysSoAndMapsOnWhenNothingFits() {
        ScanRun run = filter(Map.of(), 1);
        drive(run, 12, DRIFT);
        Hall elsewhere = new Hall(7, 6);
        run.add(elsewhere.scan(truth(12)), truth(11).between(truth(12)), true);
        assertThat(run.states()).last().isEqualTo("no particle explains the scans");

        for (int scan = 13; scan < 25; scan++) {
            run.add(
                    elsewhere.scan(truth(scan)),
                    truth(scan - 1).between(truth(scan)).compose(DRIFT),
                    true);
        }
        assertThat(run.states()).last().isEqualTo("tracking");
        assertThat(run.warnings()).singleElement().asString().startsWith("no particle explains scan 12;");
        assertThat(run.figure("unexplained_scans")).isOne();
        MapView map = run.finish();
        assertThat(map.scanPose(12)
                        .between(map.scanPose(24))
                        .distanceTo(truth(12).between(truth(24))))
                .isLessThan(CLOSE_METRES);
    }

    @Test
    void coastsThroughScansWithNoReturns() {
        ScanRun run = filter(Map.of(), 1);
        drive(run, 12, DRIFT);
        for (int scan = 12; scan < 16; scan++) {
            run.add(
                    new Hall(50, 50).scan(truth(scan)),
                    truth(scan - 1).between(truth(scan)).compose(DRIFT),
                    true);
        }
        drive(run, 9, DRIFT);
        assertThat(worstError(run.finish(), 18)).isLessThan(CLOSE_METRES);
    }

    /** Proposals that hang back end more beams on mapped walls, which must not count in their favour. */
    @Test
    void doesNotShortenAFeaturelessCorridor() {
        ScanRun run = filter(Map.of(), 1);
        driveDownACorridor(run, 80);
        assertThat(run.finish().scanPose(80).x()).isCloseTo(20, within(0.4));
    }

    @Test
    void refusesWhatCannotFitInTheHeap() {
        long gigabyte = 1L << 30;
        DpSlamPlugin.requireRoom(
                Options.of(DpSlamOptions.class, Map.of("proposals", 9000, "particles", 300)), gigabyte);
        Map.of("particles", 30_000, "proposals", 10_000_000)
                .forEach((option, count) -> assertThatThrownBy(() -> DpSlamPlugin.requireRoom(
                                Options.of(DpSlamOptions.class, Map.of(option, count)), gigabyte))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll("dp-slam." + option, "1024", "-Xmx"));
    }

    @Test
    void warnsOfMoreParticlesThanCullingLeaves() {
        assertThat(filter(Map.of("particles", 400, "rounds", 1), 1).warnings())
                .singleElement()
                .asString()
                .contains("at most 300");
    }

    private static ScanRun filter(Map<String, ?> options, int threads) {
        return new ScanRun(options, threads).swapIn(new DpSlamPlugin());
    }

    /** Carries on round the circle, with an error in each scan's motion. */
    private static void drive(ScanRun run, int scans, Pose error) {
        for (int i = 0; i < scans; i++) {
            int scan = run.view().scanCount();
            Pose motion =
                    scan == 0 ? truth(0) : truth(scan - 1).between(truth(scan)).compose(error);
            run.add(HALL.scan(truth(scan)), motion, scan % 3 == 0);
        }
    }

    private static void driveDownACorridor(ScanRun run, int strides) {
        Pose stride = new Pose(0.25, 0, 0);
        for (int scan = 0; scan <= strides; scan++) {
            run.add(new Hall(500, 1).scan(new Pose(0.25 * scan, 0, 0)), scan == 0 ? Pose.IDENTITY : stride, true);
        }
    }

    private static Pose truth(int scan) {
        double angle = 2 * Math.PI * scan / LAP;
        return new Pose(1.5 * Math.sin(angle), -1.5 * Math.cos(angle), angle);
    }

    private static List<Pose> trajectory(MapView map) {
        return IntStream.range(0, map.scanCount()).mapToObj(map::scanPose).toList();
    }

    private static double worstError(MapView map, int fromScan) {
        return IntStream.range(fromScan, map.scanCount())
                .mapToDouble(scan -> map.scanPose(scan).distanceTo(truth(scan)))
                .max()
                .orElseThrow();
    }
}
