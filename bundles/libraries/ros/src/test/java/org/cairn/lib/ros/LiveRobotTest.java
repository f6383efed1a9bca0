package org.cairn.lib.ros;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.testing.Hall;
import org.cairn.testing.PlainContext;
import org.junit.jupiter.api.Test;

/** A robot drives along x at 1 m/s, and the map knows its true pose. Its odometry frame starts 50 m away. */
class LiveRobotTest {
    private static final Pose ORIGIN = new Pose(50, 0, 1);

    private final PlainContext context = new PlainContext(Map.of());
    private double now = 100;
    private final LiveRobot robot = new LiveRobot(
            "bot", new Choices("", "", "", "", "", "", "", new HeightBand(0, 1)), "map", () -> now, context);
    private MapView view = MapView.EMPTY;

    @Test
    void withholdsTheTransformWhileOdometryIsAwayAndForgetsItsOldFrame() {
        drive(1, ORIGIN);
        assertJoins("odom", ORIGIN.inverse());
        drive(1.5, null);
        assertWithheld("the odometry has stopped");
        assertThat(context.warnings()).singleElement().asString().contains("the odometry has stopped");
        now += 0.1;
        tf("tf", "odom", "base_link", Pose.IDENTITY);
        assertWithheld("since the odometry began");
        drive(1, new Pose(7, 0, 0));
        assertJoins("odom", new Pose(-7, 0, 0));
    }

    @Test
    void claimsTheBaseOnlyAfterTenSecondsAndWithNoOdometryTopic() {
        drive(9, null);
        assertWithheld("waiting");
        robot.expectOdometry(true);
        drive(2, null);
        assertWithheld("Odometry topic");
        robot.expectOdometry(false);
        assertJoins("base_link", truth());
        assertThat(((Broadcast.Known) robot.broadcast()).dated(0.5).stamp()).isEqualTo(now);
        tf("tf", "map", "base_link", truth());
        drive(1, ORIGIN);
        assertJoins("odom", ORIGIN.inverse());
    }

    @Test
    void takesAFixedOdometryFrameForTheRoot() {
        tf("tf_static", "odom", "base_link", new Pose(2, 0, 0));
        drive(4, null);
        assertJoins("odom", truth().compose(new Pose(-2, 0, 0)));
    }

    @Test
    void givesNoFrameASecondParent() {
        tf("tf_static", "world", "odom", Pose.IDENTITY);
        drive(1, ORIGIN);
        assertWithheld("has the parent 'world'");
    }

    @Test
    void saysNothingWhileLostOrAfterTheScansStop() {
        drive(1, ORIGIN);
        now += 4;
        assertWithheld("the scans have stopped");
        robot.mapped(view, false);
        assertWithheld("not been found");
    }

    @Test
    void usesNoPoseFromBeforeTheRobotWasLocated() {
        drive(1, ORIGIN);
        robot.mapped(view, false);
        // The first scan that is located lies past the latest odometry.
        drive(0.1, null);
        assertWithheld("no scan has been mapped since");
        drive(0.1, ORIGIN);
        assertJoins("odom", ORIGIN.inverse());
    }

    private Pose truth() {
        return new Pose(now - 100, 0, 0);
    }

    private void drive(double seconds, Pose odometryOrigin) {
        for (int step = 0; step < 10 * seconds; step++) {
            now += 0.1;
            if (odometryOrigin != null) {
                tf("tf", "odom", "base_link", odometryOrigin.compose(truth()));
            }
            robot.accept(
                    new Envelope("scan", now, new Message.Laser(now, "base_link", 0, 1, 0, 0, 9, new float[] {1})),
                    this::map);
        }
    }

    private void tf(String topic, String parent, String child, Pose pose) {
        Message.Link link = new Message.Link(now, parent, child, Transform.of(pose));
        robot.accept(new Envelope(topic, now, new Message.Links(List.of(link))), this::map);
    }

    private void map(Reading reading) {
        if (reading instanceof Reading.Ranges ranges) {
            Scan scan = new Scan(view.scanCount(), 0, ranges.stamp(), ranges.sweep(), null, Double.NaN, Pose.IDENTITY);
            Pose pose = new Pose(ranges.stamp() - 100, 0, 0);
            view = view.scanCount() == 0
                    ? view.startRecording("bot", scan, pose)
                    : view.append(
                            scan,
                            Proposal.on(view)
                                    .place(scan.index(), 0, view.estimate(0).between(pose))
                                    .build(),
                            "test");
            robot.mapped(view, true);
        }
    }

    private void assertJoins(String child, Pose expected) {
        assertThat(robot.broadcast()).isInstanceOfSatisfying(Broadcast.Known.class, known -> {
            assertThat(known.link().child()).isEqualTo(child);
            assertThat(Hall.gap(known.link().transform().planar(), expected)).isLessThan(1e-6);
        });
    }

    private void assertWithheld(String reason) {
        assertThat(robot.broadcast())
                .isInstanceOfSatisfying(
                        Broadcast.Withheld.class,
                        withheld -> assertThat(withheld.reason()).contains(reason));
    }
}
