package org.cairn.system.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.cairn.api.geometry.Pose;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.CdrReader;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsRobot;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.DdsVendor;
import org.jspecify.annotations.Nullable;

/** A robot under a simulated clock, which stands and scans until it is told to drive. */
final class SimulatedRobot implements AutoCloseable {
    static final List<Moment> RUN =
            Simulation.of("office", 1, Map.of("maxScans", 140)).moments();

    private static final Pose ODOMETRY_ORIGIN = new Pose(20, -7, 1);
    private static final long PAUSE_MILLIS = 20;

    private final DdsRobot robot;
    private final String scanTopic;
    private final Thread thread = new Thread(this::play, "robot");
    private Pose odometry = ODOMETRY_ORIGIN;
    private double stamp = 1000;
    private int scan;
    private int goal;
    private @Nullable Link latest;

    SimulatedRobot(DdsVendor vendor, int domain, String namespace, String scanTopic) throws IOException {
        this.scanTopic = scanTopic;
        robot = new DdsRobot(vendor, domain, namespace);
        robot.staticTf(List.of(new Link(0, "base_footprint", "laser", new Pose(0.1, 0, 0))));
        thread.start();
    }

    DdsPeer peer() {
        return robot.peer();
    }

    /** Where it truly is at a scan, as seen from where it was at another. */
    static Pose truth(int from, int scan) {
        return RUN.get(from).truth().between(RUN.get(scan).truth());
    }

    void driveTo(int last) {
        synchronized (this) {
            goal = last;
        }
        Await.until("scan " + last, () -> scan() == last);
    }

    /** As a simulator does when it is reset. */
    synchronized void restart() {
        scan = 0;
        goal = 0;
        stamp = 10;
        odometry = ODOMETRY_ORIGIN;
    }

    synchronized double stamp() {
        return stamp;
    }

    /** Waits until a new transform puts the robot there, and returns it. */
    Link awaitAt(Pose expected, Supplier<String> said) {
        robot.heard();
        latest = null;
        Await.until(() -> expected + " by " + latest + " after " + said.get(), () -> {
            robot.heard().forEach(link -> latest = link);
            return latest != null && isNear(expected, latest.pose().compose(odometry()));
        });
        return Objects.requireNonNull(latest);
    }

    /** What follows the header of the first pose that is stamped from now on. Tracking may be behind the robot. */
    CdrReader awaitPose(String topic) {
        double now = stamp();
        while (true) {
            CdrReader pose = peer().next(topic);
            if (pose.time() >= now) {
                assertThat(pose.text()).isEqualTo("map");
                return pose;
            }
        }
    }

    /** The transforms that come during two simulated seconds, after those that were under way. */
    List<Link> listen() {
        awaitSeconds(2);
        robot.heard();
        awaitSeconds(2);
        return robot.heard();
    }

    static boolean isNear(Pose expected, Pose found) {
        Pose error = expected.between(found);
        return error.length() < 0.05 && Math.abs(error.theta()) < Math.toRadians(1);
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
        robot.close();
    }

    private void awaitSeconds(double seconds) {
        double until = stamp() + seconds;
        Await.until("the clock", () -> stamp() > until);
    }

    private synchronized int scan() {
        return scan;
    }

    private synchronized Pose odometry() {
        return odometry;
    }

    private void play() {
        while (!Thread.currentThread().isInterrupted()) {
            step();
            LockSupport.parkNanos(PAUSE_MILLIS * 1_000_000);
        }
    }

    private synchronized void step() {
        if (scan < goal) {
            Pose step = truth(scan, ++scan);
            odometry = odometry.compose(new Pose(1.02 * step.x(), step.y(), 1.02 * step.theta()));
        }
        stamp += 0.2;
        robot.clock(stamp);
        robot.tf(new Link(stamp, "odom", "base_footprint", odometry));
        robot.scan(scanTopic, stamp, RUN.get(scan).sweep());
    }
}
