package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.Running;

/** Drives a simulated robot that has one of the faults below, and composes what Cairn publishes as tf2 would. */
final class TransformTrial {
    enum Fault {
        /** tf comes from a filter, and /odom from wheels that are 5% off in turning. */
        FILTERED,
        NO_ODOMETRY,
        LATE_ODOMETRY,
        ODOMETRY_STOPS
    }

    private static final List<Moment> RUN =
            Simulation.of("loop", 1, Map.of("maxRangeMetres", 7)).moments().subList(0, 130);
    private static final Pose BASE_ON_FOOTPRINT = new Pose(0.3, 0, 0);
    private static final int LATE_SCAN = 5;

    private final Fault fault;
    private final RosNetwork network;
    private final NavigableMap<Double, Pose> truth = new TreeMap<>();
    private final List<Link> heard = new ArrayList<>();
    private double stamp = 1000;
    private Pose wheels = Pose.IDENTITY;
    private Pose filter = RosRobot.ODOMETRY_ORIGIN;
    private double odometryStamp;
    private int scan;

    private TransformTrial(Fault fault, RosNetwork network) {
        this.fault = fault;
        this.network = network;
    }

    /** All faults at once, since each spends most of its time waiting. */
    static void runAll(Callable<RosNetwork> networks, Path out) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Callable<Fault>> trials = Stream.of(Fault.values())
                    .<Callable<Fault>>map(fault -> () -> {
                        try (RosNetwork network = networks.call()) {
                            new TransformTrial(fault, network).run(out.resolve(fault.name()));
                        }
                        return fault;
                    })
                    .toList();
            for (Future<Fault> trial : threads.invokeAll(trials)) {
                trial.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private void run(Path out) throws Exception {
        network.staticTf(List.of(
                new Link(0, "base_footprint", "base_link", BASE_ON_FOOTPRINT),
                new Link(0, "base_link", "laser", new Pose(0.1, 0, 0))));
        try (Running cairn = network.startCairn(out)) {
            standUntil(cairn, () -> cairn.output().contains("scans from"));
            while (scan < RUN.size() - 1) {
                move();
                if (scan == RUN.size() / 2) {
                    standUntil(cairn, this::isCurrent);
                }
            }
            if (fault == Fault.ODOMETRY_STOPS) {
                standUntil(cairn, () -> cairn.output().contains("the odometry has stopped"));
            } else {
                standUntil(cairn, this::isCurrent);
            }
            assertThat(cairn.output()).containsPattern(fault == Fault.NO_ODOMETRY ? "no odometry" : "odometry from");
        }
        assertThat(Math.abs(truePose().between(wheels).theta()))
                .as("the wheels' error")
                .isGreaterThan(Math.toRadians(2));
        assertThat(heard)
                .as(fault + ": the frames that were given a parent")
                .extracting(link -> link.parent() + " " + link.child())
                .containsOnly(fault == Fault.NO_ODOMETRY ? "map base_footprint" : "map odom");
    }

    private boolean isCurrent() {
        return !heard.isEmpty()
                && truth.floorEntry(heard.get(heard.size() - 1).stamp() + 1e-6)
                        .getValue()
                        .equals(truePose());
    }

    private void standUntil(Running cairn, BooleanSupplier done) {
        Await.until(() -> fault + " at scan " + scan + ": " + cairn.output(), () -> {
            publish(scan == 0 ? 0.05 : 0.2, 50);
            return done.getAsBoolean();
        });
    }

    private void move() {
        Pose step = RUN.get(scan).truth().between(RUN.get(++scan).truth());
        wheels = wheels.compose(new Pose(step.x(), step.y(), 1.05 * step.theta()));
        Pose onFootprint = BASE_ON_FOOTPRINT.compose(step).compose(BASE_ON_FOOTPRINT.inverse());
        filter = hasOdometry() || fault == Fault.LATE_ODOMETRY ? filter.compose(onFootprint) : filter;
        publish(RUN.get(scan).stamp() - RUN.get(scan - 1).stamp(), 8);
    }

    private boolean hasOdometry() {
        return switch (fault) {
            case FILTERED -> true;
            case NO_ODOMETRY -> false;
            case LATE_ODOMETRY -> scan >= LATE_SCAN;
            case ODOMETRY_STOPS -> scan <= RUN.size() / 2;
        };
    }

    private Pose truePose() {
        return RUN.get(0).truth().between(RUN.get(scan).truth());
    }

    private void publish(double seconds, long pauseMillis) {
        stamp += seconds;
        truth.put(stamp, truePose());
        if (hasOdometry()) {
            odometryStamp = stamp;
            network.odometry(new Link(stamp, "odom", "base_link", wheels));
            network.tf(new Link(stamp, "odom", "base_footprint", filter));
        }
        network.scan(stamp, RUN.get(scan).sweep());
        LockSupport.parkNanos(pauseMillis * 1_000_000);
        network.heard().forEach(this::check);
    }

    /** tf2 composes a chain at the latest time that all of its links reach. */
    private void check(Link link) {
        heard.add(link);
        boolean direct = !link.child().equals("odom");
        Pose composed = (direct ? link.pose() : link.pose().compose(filter)).compose(BASE_ON_FOOTPRINT);
        Pose error = truth.floorEntry(direct ? link.stamp() + 1e-6 : odometryStamp)
                .getValue()
                .between(composed);
        assertThat(error.length()).as(fault + ": metres at scan " + scan).isLessThan(0.05);
        assertThat(Math.toDegrees(Math.abs(error.theta())))
                .as(fault + ": degrees at scan " + scan)
                .isLessThan(1);
    }
}
