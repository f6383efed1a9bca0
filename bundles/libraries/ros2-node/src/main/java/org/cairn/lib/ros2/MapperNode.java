package org.cairn.lib.ros2;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.Map;
import java.util.Optional;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros.Broadcast;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros2.arguments.Identity;
import org.cairn.lib.ros2.arguments.NodeSetup;
import org.cairn.lib.ros2.arguments.Parameter;
import org.cairn.lib.ros2.arguments.Parameters;
import org.cairn.lib.rtps.Writer;

/**
 * The node that stands in for slam_toolbox or AMCL, with all that must not lapse when its sensor is swapped: its place in
 * the network, its lifecycle and parameters, what it knows of the robot, and the transform. Thread-safe.
 */
public final class MapperNode {
    private static final double USUAL_PERIOD_SECONDS = 0.02;
    private static final double SHORTEST_PERIOD_SECONDS = 0.005;
    private static final int TF_DEPTH = 100;
    private static final int MAX_CLOCK_BYTES = 64;

    private final NodeSetup setup;
    private final Node node;
    private final RosClock clock;
    private final Lifecycle lifecycle;
    private final SharedMap map;
    private final RobotReader reader;
    private final Repeater transforms;
    private volatile Context context;
    private volatile boolean paused;
    private volatile Runnable clockJumps = () -> {};
    private double sentStamp;

    MapperNode(
            String name,
            NodeSetup setup,
            SharedMap map,
            Map<String, String> environment,
            Choices choices,
            Context context)
            throws IOException {
        this.setup = setup;
        this.map = map;
        this.context = context;
        Parameters parameters = setup.parameters();
        node = new Node(setup, environment, this::warn);
        clock = new RosClock(parameters.flag(Parameter.USE_SIM_TIME));
        boolean activatesItself = setup.identity() == Identity.AMCL
                ? parameters.flag(Parameter.AUTOSTART)
                : !parameters.flag(Parameter.MANAGED);
        lifecycle = new Lifecycle(node, setup.names(), clock, activatesItself);
        new ParameterServices(parameters).offer(node);
        reader = new RobotReader(
                node, clock, name, setup.mapFrame(), () -> !paused && obstacle().isEmpty(), choices, context);
        if (parameters.flag(Parameter.USE_SIM_TIME)) {
            node.subscribe(
                    setup.names().resolve("/clock"),
                    "rosgraph_msgs/Clock",
                    Qos.BEST_EFFORT,
                    MAX_CLOCK_BYTES,
                    this::tick);
        }
        double period = parameters.number(Parameter.TRANSFORM_PERIOD);
        transforms = new Repeater(
                "cairn-ros2-tf",
                period == 0 ? USUAL_PERIOD_SECONDS : Math.max(SHORTEST_PERIOD_SECONDS, period),
                this::publishTransform);
    }

    public NodeSetup setup() {
        return setup;
    }

    public Node node() {
        return node;
    }

    public RosClock clock() {
        return clock;
    }

    public SharedMap map() {
        return map;
    }

    public RobotReader reader() {
        return reader;
    }

    public boolean isActive() {
        return lifecycle.state() == Lifecycle.State.ACTIVE;
    }

    /** What keeps the node from using scans, other than a pause. */
    public Optional<String> obstacle() {
        if (!isActive()) {
            return Optional.of("the node is " + lifecycle.state().label());
        }
        return !clock.isRunning()
                ? Optional.of("waiting for /clock")
                : map.isAwaited() ? Optional.of("waiting for a map") : Optional.empty();
    }

    public boolean isPaused() {
        return paused;
    }

    /** While paused, scans are dropped and the transform stays as it is. */
    public void pause(boolean pause) {
        paused = pause;
    }

    /** Withholds the transform until the next scan is mapped, since the map or the robot's place in it is another. */
    public void withdrawTransform() {
        reader.robot().mapped(MapView.EMPTY, false);
    }

    /** The listener hears when the simulated clock jumps back. */
    public void onClockJump(Runnable listener) {
        clockJumps = listener;
    }

    void handOver(Choices choices, Context successor) {
        context = successor;
        reader.handOver(choices, successor);
    }

    void close() {
        transforms.close();
        reader.close();
        lifecycle.close();
        node.close();
    }

    private void warn(String message) {
        context.warn(message);
    }

    private void tick(byte[] message) {
        try {
            if (clock.tick(Fields.cdr(message).stamp())) {
                node.inTurn("/clock", () -> {
                    warn("/clock has jumped back, so the robot may have been put elsewhere.");
                    clockJumps.run();
                });
            }
        } catch (BufferUnderflowException malformed) {
            // The next one follows shortly.
        }
    }

    private void publishTransform() {
        Parameters parameters = setup.parameters();
        boolean wanted = parameters.flag(Parameter.TF_BROADCAST) && parameters.number(Parameter.TRANSFORM_PERIOD) > 0;
        Optional<String> topic = reader.tfTopic();
        if (!wanted || topic.isEmpty()) {
            return;
        }
        // Made early, so that listeners have found it by the first transform.
        Writer writer = node.publish(topic.get(), Kind.TF.type(), Qos.RELIABLE, TF_DEPTH);
        if (isActive() && reader.robot().broadcast() instanceof Broadcast.Known known) {
            Message.Link link = known.dated(parameters.number(
                    setup.identity() == Identity.AMCL ? Parameter.TRANSFORM_TOLERANCE : Parameter.TRANSFORM_TIMEOUT));
            if (link.stamp() != sentStamp) {
                sentStamp = link.stamp();
                writer.write(new Cdr()
                        .int32(1)
                        .header(link.stamp(), link.parent())
                        .text(link.child())
                        .pose(link.transform())
                        .toBytes());
            }
        }
    }
}
