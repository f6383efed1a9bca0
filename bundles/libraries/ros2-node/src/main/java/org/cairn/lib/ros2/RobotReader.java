package org.cairn.lib.ros2;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros.BinaryMessages;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Envelope;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.LiveRobot;
import org.cairn.lib.ros.Message;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Turns the robot's messages into readings, on a thread of its own. It goes on while one sensor hands over to the next,
 * so no scan is lost and the transform follows the odometry. Thread-safe.
 */
public final class RobotReader implements AutoCloseable {
    private static final int MAX_MESSAGE_BYTES = 16 << 20;
    private static final int MAX_TF_BYTES = 1 << 20;
    private static final int MAX_WAITING = 4096;
    private static final long MAX_WAITING_BYTES = 64 << 20;

    /**
     * A topic to listen to.
     *
     * @param topic its absolute name
     * @param key what choices and messages call it; tf and tf_static for those two
     */
    public record Input(String topic, String key, Kind kind) {
        Qos qos() {
            return key.equals("tf_static") ? Qos.LATCHED : Qos.BEST_EFFORT;
        }
    }

    private record Arrival(Input input, double received, byte[] bytes) {}

    private final Node node;
    private final RosClock clock;
    private final String name;
    private final String mapFrame;
    private final BooleanSupplier takesScans;
    private final BlockingQueue<Arrival> arrivals = new ArrayBlockingQueue<>(MAX_WAITING);
    private final BlockingQueue<Reading> readings = new ArrayBlockingQueue<>(MAX_WAITING);
    private final AtomicLong waitingBytes = new AtomicLong();
    private final Repeater thread;
    private volatile Set<Input> inputs = Set.of();
    private volatile Choices choices;
    private volatile Context context;
    private volatile LiveRobot robot;
    private volatile long latestScanNanos = System.nanoTime();
    private volatile @Nullable InputException undecided;

    RobotReader(
            Node node,
            RosClock clock,
            String name,
            String mapFrame,
            BooleanSupplier takesScans,
            Choices choices,
            Context context) {
        this.node = node;
        this.clock = clock;
        this.name = name;
        this.mapFrame = mapFrame;
        this.takesScans = takesScans;
        this.choices = choices;
        this.context = context;
        robot = new LiveRobot(name, choices, mapFrame, clock::elapsed, context);
        thread = new Repeater("cairn-ros2-reader", 0, () -> translate(arrivals.take()));
    }

    public LiveRobot robot() {
        return robot;
    }

    /** Listens to these topics and no others. */
    public synchronized void listenTo(Set<Input> wanted) {
        inputs.stream()
                .filter(input -> !wanted.contains(input))
                .forEach(input -> node.unsubscribe(input.topic(), input.kind().type(), input.qos()));
        wanted.stream()
                .filter(input -> !inputs.contains(input))
                .forEach(input -> node.subscribe(
                        input.topic(),
                        input.kind().type(),
                        input.qos(),
                        input.kind().isScan() ? MAX_MESSAGE_BYTES : MAX_TF_BYTES,
                        bytes -> arrive(input, bytes)));
        inputs = Set.copyOf(wanted);
    }

    /** Null if there is none within that time. */
    public @Nullable Reading poll(long millis) throws InterruptedException {
        return readings.poll(millis, TimeUnit.MILLISECONDS);
    }

    public double secondsSinceScan() {
        return (System.nanoTime() - latestScanNanos) / 1e9;
    }

    /** Why the topics and frames are not settled, though scans come. The missing ones may yet appear. */
    public Optional<InputException> undecided() {
        return Optional.ofNullable(undecided).filter(problem -> robot.layout().isEmpty());
    }

    @Override
    public void close() {
        thread.close();
    }

    /** The topic on which the robot's transforms come. */
    Optional<String> tfTopic() {
        return inputs.stream()
                .filter(input -> input.key().equals("tf"))
                .map(Input::topic)
                .findAny();
    }

    /** Other choices start afresh, and subscribe anew to get the static transforms again. */
    synchronized void handOver(Choices next, Context successor) {
        context = successor;
        if (next.equals(choices)) {
            robot.reportTo(successor);
        } else {
            listenTo(Set.of());
            choices = next;
            undecided = null;
            robot = new LiveRobot(name, next, mapFrame, clock::elapsed, successor);
        }
    }

    private void arrive(Input input, byte[] bytes) {
        if (input.kind().isScan()) {
            latestScanNanos = System.nanoTime();
        }
        if (!clock.isRunning() && input.qos() != Qos.LATCHED) {
            return;
        }
        if (waitingBytes.addAndGet(bytes.length) > MAX_WAITING_BYTES
                || !arrivals.offer(new Arrival(input, clock.elapsed(), bytes))) {
            waitingBytes.addAndGet(-bytes.length);
            drop(input, "overload");
        }
    }

    private void translate(Arrival arrival) {
        Input input = arrival.input();
        waitingBytes.addAndGet(-arrival.bytes().length);
        Message message =
                BinaryMessages.read(input.kind(), arrival.bytes(), true).orElse(null);
        if (message == null) {
            drop(input, "malformed");
            return;
        }
        // The node does not hear itself.
        if (message instanceof Message.Links tf
                && takesScans.getAsBoolean()
                && tf.links().stream()
                        .anyMatch(link -> link.parent().equals(mapFrame)
                                && robot.layout()
                                        .filter(layout -> layout.odometryFrame().equals(link.child()))
                                        .isPresent())) {
            context.warn(name + ": another node publishes the transform from " + Failures.quote(mapFrame)
                    + " too. Stop slam_toolbox or AMCL.");
        }
        try {
            robot.accept(
                    new Envelope(input.key(), arrival.received(), message),
                    reading -> pass(
                            reading instanceof Reading.Ranges && !takesScans.getAsBoolean()
                                    ? new Reading.Dropped("paused")
                                    : reading));
        } catch (InputException e) {
            undecided = e;
        }
    }

    private void drop(Input input, String reason) {
        if (input.kind().isScan()) {
            pass(new Reading.Dropped(reason));
        }
    }

    private void pass(Reading reading) {
        while (!readings.offer(reading)) {
            readings.poll();
        }
    }
}
