package org.cairn.sensors.ros2;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Progress;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.ros.Broadcast;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.ros2.NavigateToPose;
import org.cairn.lib.ros2.Nodes;
import org.cairn.lib.ros2.RobotReader;
import org.cairn.lib.ros2.arguments.Identity;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** Takes a node over, has it listen to the right topics as they appear, and delivers its readings. */
final class Ros2Sensor implements Sensor {
    private static final long REVIEW_MILLIS = 100;
    /** Discovery takes a few seconds, and a robot's nodes start in any order. */
    private static final double PATIENCE_SECONDS = 10;

    private record Started(String name, MapperNode node, Topics topics, GridPublisher grids) {}

    private final Nodes nodes;
    private final Ros2Options options;
    private final Context context;
    private final long openedNanos = System.nanoTime();
    private volatile @Nullable Started started;
    private @Nullable NavigateToPose nav2;
    private long reviewDueNanos = openedNanos;

    Ros2Sensor(Nodes nodes, Ros2Options options, Context context) {
        this.nodes = nodes;
        this.options = options;
        this.context = context;
    }

    @Override
    public void start(Source source) {
        Topics topics = new Topics(nodes.setupFor(source.name()), options, source.name());
        MapperNode node;
        try {
            node = nodes.acquire(source.name(), topics.choices(), context);
        } catch (IOException e) {
            throw new InputException(
                    source.name(),
                    "the node cannot join the network (" + Failures.reason(e) + ")",
                    "Check that loopback is up, or try another ROS_DOMAIN_ID.",
                    e);
        }
        node.map().keepIn(options.mapFolder());
        started = new Started(source.name(), node, topics, new GridPublisher(node));
        context.inform(
                source.name() + ": this is the node " + node.setup().names().fullName() + "."
                        + (node.isActive() ? "" : " It waits for a lifecycle manager to activate it."));
    }

    @Override
    public @Nullable Reading read() throws IOException, InterruptedException {
        Started open = Objects.requireNonNull(started, "The sensor has not been started");
        while (true) {
            if (System.nanoTime() - reviewDueNanos >= 0) {
                reviewDueNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(REVIEW_MILLIS);
                if (!review(open)) {
                    return null;
                }
            }
            Reading reading = open.node().reader().poll(REVIEW_MILLIS);
            if (reading != null) {
                return reading;
            }
        }
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void mapped(MapView view, Fix fix) {
        Started open = started;
        if (open != null) {
            open.node().reader().robot().mapped(view, fix.located());
            // What amcl shows is the container's fixed map, without the robot's own scans.
            if (open.node().setup().identity() != Identity.AMCL) {
                open.node().map().tracked(view);
            }
        }
    }

    @Override
    public boolean canDrive() {
        return true;
    }

    @Override
    public synchronized Progress drive(MapView view, @Nullable Pose goal) {
        Started open = started;
        if (nav2 == null && open != null && goal != null) {
            nav2 = new NavigateToPose(open.node(), context::warn);
        }
        return nav2 == null || open == null ? Progress.NO_GOAL : nav2.drive(isMapping(open.node()) ? goal : null);
    }

    private static boolean isMapping(MapperNode node) {
        return !node.isPaused() && node.obstacle().isEmpty();
    }

    @Override
    public synchronized void close() {
        Started open = started;
        started = null;
        Optional.ofNullable(nav2).ifPresent(NavigateToPose::close);
        if (open != null) {
            nodes.release(open.node());
            open.grids().close();
        }
    }

    /** False once the robot has been silent for too long. */
    private boolean review(Started open) throws IOException {
        MapperNode node = open.node();
        node.node().check();
        if (!isMapping(node)) {
            drive(MapView.EMPTY, null);
        }
        Optional<InputException> trouble = subscribe(open).or(node.reader()::undecided);
        double silent = node.reader().secondsSinceScan();
        boolean settled = node.reader().robot().layout().isPresent();
        double waited = (System.nanoTime() - openedNanos) / 1e9;
        if (options.giveUpSeconds() > 0 && silent >= options.giveUpSeconds()) {
            if (!settled) {
                throw trouble.orElseGet(() -> silence(open));
            }
            context.inform(open.name() + ": no scan for " + options.giveUpSeconds() + " s, so the recording ends.");
            return false;
        }
        if (!settled && waited > PATIENCE_SECONDS) {
            context.warn(trouble.orElseGet(() -> silence(open)).getMessage() + " Cairn keeps waiting.");
        }
        if (node.node().oversized() > 0) {
            context.report("oversized_messages", (double) node.node().oversized());
            context.warn(open.name() + ": a message is past its limit of size, and was skipped.");
        }
        context.state(node.obstacle()
                .or(() -> trouble.map(Throwable::getMessage))
                .orElseGet(() -> node.reader().robot().broadcast() instanceof Broadcast.Withheld withheld
                        ? "no transform is published: " + withheld.reason()
                        : node.isPaused() ? "paused" : "scanning"));
        return true;
    }

    /** Returns what keeps it from choosing the scans. */
    private static Optional<InputException> subscribe(Started open) {
        RobotReader reader = open.node().reader();
        Map<String, RobotReader.Input> offered =
                open.topics().offered(open.node().node().topics());
        reader.robot().expectOdometry(offered.values().stream().anyMatch(input -> input.kind() == Kind.ODOMETRY));
        Set<RobotReader.Input> inputs = new HashSet<>(open.topics().transforms());
        try {
            inputs.addAll(open.topics().wanted(offered, reader.robot().layout()));
            return Optional.empty();
        } catch (InputException undecided) {
            return Optional.of(undecided);
        } finally {
            reader.listenTo(inputs);
        }
    }

    private static InputException silence(Started open) {
        Map<String, String> topics = open.node().node().topics();
        if (topics.isEmpty()) {
            return new InputException(
                    open.name(),
                    "no other node is heard",
                    "Check ROS_DOMAIN_ID and the discovery range, and that the robot uses Fast DDS or Cyclone DDS with no discovery server.");
        }
        if (!open.node().clock().isRunning()) {
            return new InputException(
                    open.name(),
                    "use_sim_time is set, and nothing comes on /clock",
                    "Start the simulation, or unset it.");
        }
        List<String> scans = topics.keySet().stream()
                .filter(topic -> Kind.of(topics.getOrDefault(topic, ""))
                        .filter(Kind::isScan)
                        .isPresent())
                .toList();
        return new InputException(
                open.name(),
                "no scans come, and the network's scan topics are " + Choices.listed(scans),
                "Start the scanner's driver, or give the robot's namespace as ros2:/NAMESPACE.");
    }
}
