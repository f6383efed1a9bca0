package org.cairn.frontends.localmaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;

class LocalMapsFrontendTest {
    private static final List<PosedScan> LOOP = simulate("loop", 1, Map.of("tours", 2, "maxScans", 330));
    private static final List<PosedScan> STRETCH = LOOP.subList(0, 100);
    private static final Map<String, ?> ROOMY = Map.of("maxFeatures", 200);

    @Test
    void itFollowsATourWithOrWithoutOdometryAndWithTwoScanners() {
        assertThat(new Drive(Map.of()).through(LOOP).metresOff()).isLessThan(0.05);
        for (Map<String, ?> robot : List.of(Map.of("odometry", false), Map.of("secondScanner", true))) {
            assertThat(new Drive(Map.of()).through(simulate("loop", 2, robot)).metresOff())
                    .as("%s", robot)
                    .isLessThan(0.08);
        }
    }

    @Test
    void aMapClosesWhenItHasEnoughFeatures() {
        assertThat(new Drive(ROOMY).through(STRETCH).figure("local_maps")).isEqualTo(1);
        assertThat(new Drive(Map.of("maxFeatures", 10)).through(STRETCH).figure("local_maps"))
                .isGreaterThan(2);
    }

    @Test
    void aMapClosesWhenTheRobotIsUncertainInIt() {
        List<PosedScan> tunnel = simulate("tunnel", 1, Map.of("maxScans", 130));
        assertThat(new Drive(Map.of("maxUncertaintyMetres", 2)).through(tunnel).figure("local_maps"))
                .isEqualTo(1);
        Drive drive = new Drive(Map.of("maxUncertaintyMetres", 0.1)).through(tunnel);
        assertThat(drive.figure("local_maps")).isBetween(3, 4);
        Covariance link = drive.links(Constraint.Kind.TRACKING)
                .get(1)
                .information()
                .toCovariance()
                .orElseThrow();
        assertThat(link.xx()).as("along the tunnel").isGreaterThan(20 * link.yy());
    }

    @Test
    void aMapClosesWhenNothingIsMatched() {
        Drive drive = new Drive(ROOMY).through(STRETCH);
        drive.through(Collections.nCopies(3, roomOfSide(7)));
        assertThat(drive.figure("local_maps")).isEqualTo(1);
        drive.through(List.of(roomOfSide(7)));
        assertThat(drive.figure("local_maps")).isEqualTo(2);
        assertThat(drive.links(Constraint.Kind.ODOMETRY)).hasSize(1);
    }

    @Test
    void aSlipOfTheOdometryIsSeenThrough() {
        Pose before = STRETCH.get(49).scan().odometry();
        Pose slip = before.compose(new Pose(0.1, 0, 0.2)).compose(before.inverse());
        List<PosedScan> slipped = STRETCH.stream()
                .map(posed -> posed.scan().index() < 50 ? posed : withOdometry(posed, slip))
                .toList();
        assertThat(new Drive(Map.of()).through(slipped).metresOff()).isLessThan(0.03);
    }

    @Test
    void aLoopFusesTwoMapsWhichThenMeasureIt() {
        Drive drive = roundTheLoop();
        int loop = proposeLoop(drive, new Pose(0.06, -0.04, 0.01), "recogniser");
        RelativePose firstLink = drive.links(Constraint.Kind.TRACKING).get(0);

        drive.through(LOOP.subList(LOOP.size() - 1, LOOP.size()));

        assertThat(drive.figure("loops_fused")).isEqualTo(1);
        RelativePose measured = (RelativePose) drive.view.constraint(loop).measurement();
        Pose truth = drive.truthAt(measured.from()).between(drive.truthAt(measured.to()));
        assertThat(measured.pose().distanceTo(truth)).isLessThan(0.015);
        assertThat(drive.links(Constraint.Kind.LOOP)).hasSize(1);
        assertThat(drive.links(Constraint.Kind.TRACKING).get(0).pose()).isNotEqualTo(firstLink.pose());
    }

    @Test
    void aLoopThatTheFeaturesDenyIsLeftAsItWasProposed() {
        Drive drive = roundTheLoop();
        int loop = proposeLoop(drive, new Pose(1.3, 0.6, 0.8), "recogniser");
        Constraint proposed = drive.view.constraint(loop);
        drive.through(LOOP.subList(LOOP.size() - 1, LOOP.size()));
        assertThat(drive.figure("loops_fused")).isZero();
        assertThat(drive.view.constraint(loop)).isEqualTo(proposed);
    }

    @Test
    void anOperatorsLoopIsLeftAlone() {
        Drive drive = roundTheLoop();
        proposeLoop(drive, Pose.IDENTITY, Constraint.OPERATOR);
        drive.through(LOOP.subList(LOOP.size() - 1, LOOP.size()));
        assertThat(drive.figure("loops_fused")).isZero();
    }

    @Test
    void turningBackUpdatesTheEarlierMapAndItsLinks() {
        List<PosedScan> out = simulate("loop", 1, Map.of("drift", 0, "maxScans", 200));
        List<PosedScan> back = new ArrayList<>(simulate("loop", 2, Map.of("drift", 0, "maxScans", 200)));
        Collections.reverse(back);
        Drive drive = new Drive(Map.of("maxFeatures", 30)).through(out);
        assertThat(drive.figure("local_maps")).isGreaterThan(1);
        assertThat(drive.figure("revisits")).isZero();
        RelativePose firstLink = drive.links(Constraint.Kind.TRACKING).get(0);

        drive.through(back);

        assertThat(drive.figure("revisits")).isPositive();
        assertThat(drive.links(Constraint.Kind.TRACKING).get(0).pose()).isNotEqualTo(firstLink.pose());
        assertThat(drive.links(Constraint.Kind.LOOP))
                .hasSize(drive.figure("revisits"))
                .allMatch(link -> link.chi2(drive::truthAt) < 16);
    }

    @Test
    void aLinkThatSomeoneElseChangedIsNotOverwritten() {
        Drive drive = new Drive(ROOMY).through(STRETCH.subList(0, 50));
        RelativePose theirs = new RelativePose(
                0, 1, new Pose(1, 0, 0), Covariance.ofSigmas(1, 1, 1).toInformation());
        drive.view = drive.view.apply(
                Proposal.on(drive.view).replaceConstraint(0, theirs).build(), "other");
        drive.through(STRETCH.subList(50, 100));
        assertThat(drive.view.constraint(0).measurement()).isEqualTo(theirs);
    }

    /** Through too many maps for the first to adjoin the last, so that only a recogniser can tie them. */
    private static Drive roundTheLoop() {
        return new Drive(Map.of("maxFeatures", 25)).through(LOOP);
    }

    /** From the first keyframe to the latest, wrong by so much. */
    private static int proposeLoop(Drive drive, Pose error, String author) {
        int last = drive.view.nodeLimit() - 1;
        Pose pose = drive.truthAt(0).between(drive.truthAt(last)).compose(error);
        Proposal.Builder proposal = Proposal.on(drive.view);
        int id = proposal.addConstraint(
                Constraint.Kind.LOOP,
                new RelativePose(
                        0, last, pose, Covariance.ofSigmas(0.1, 0.1, 0.02).toInformation()));
        drive.view = drive.view.apply(proposal.build(), author);
        return id;
    }

    private static PosedScan roomOfSide(double metres) {
        PosedScan last = STRETCH.get(STRETCH.size() - 1);
        Scan scan = last.scan();
        var beams = scan.sweep().finder().beams();
        float[] ranges = new float[scan.beamCount()];
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] = (float) (metres / (Math.abs(beams.cos(beam)) + Math.abs(beams.sin(beam))));
        }
        Sweep sweep = new Sweep(scan.sweep().finder(), ranges);
        return new PosedScan(new Scan(0, 0, 0, sweep, scan.odometry(), Double.NaN, Pose.IDENTITY), last.pose());
    }

    private static PosedScan withOdometry(PosedScan posed, Pose shift) {
        Scan scan = posed.scan();
        Pose odometry = shift.compose(scan.odometry());
        return new PosedScan(new Scan(0, 0, 0, scan.sweep(), odometry, Double.NaN, Pose.IDENTITY), posed.pose());
    }

    private static List<PosedScan> simulate(String world, long seed, Map<String, ?> robot) {
        return Simulation.of(world, seed, robot).scans();
    }
}
