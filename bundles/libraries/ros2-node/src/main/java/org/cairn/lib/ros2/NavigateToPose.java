package org.cairn.lib.ros2;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Progress;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros.Transform;
import org.cairn.lib.rtps.Client;
import org.cairn.lib.rtps.Guid;
import org.jspecify.annotations.Nullable;

/**
 * A client of Nav2's action navigate_to_pose, with one goal at a time. It reads outcomes off the status topic, whose type,
 * unlike the result's, is the same in every release. Thread-safe.
 */
public final class NavigateToPose implements AutoCloseable {
    private static final int MAX_STATUS_BYTES = 1 << 20;
    private static final int ID_BYTES = 16;
    private static final int EXECUTING = 2;
    private static final int SUCCEEDED = 4;

    /** A goal that Nav2 has not taken by then is sent again, since it may just be starting. */
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(3);

    private static final long LEAVING_MILLIS = 1000;

    /** One sending of a goal. The network's thread sets its state. */
    private record Sent(UUID id, Pose pose, Optional<Guid> server, long nanos, AtomicReference<Progress> state) {}

    private final MapperNode node;
    private final Consumer<String> warnings;
    private final String action;
    private final Client goals;
    private final Client cancellations;

    /** The first half of every goal's id, which tells ours from those of others. */
    private final long owner = new SecureRandom().nextLong();

    private long count;
    private volatile @Nullable Sent current;
    private volatile CountDownLatch cancelled = new CountDownLatch(0);

    public NavigateToPose(MapperNode node, Consumer<String> warnings) {
        this.node = node;
        this.warnings = warnings;
        action = node.setup().names().resolve("navigate_to_pose");
        cancellations = node.node().client(action + "/_action/cancel_goal", "action_msgs::srv::dds_::CancelGoal");
        node.node()
                .subscribe(
                        action + "/_action/status",
                        "action_msgs/GoalStatusArray",
                        Qos.LATCHED,
                        MAX_STATUS_BYTES,
                        this::heard);
        goals = node.node().client(action + "/_action/send_goal", "nav2_msgs::action::dds_::NavigateToPose_SendGoal");
    }

    /** As {@link org.cairn.api.plugin.Sensor#drive}. A new goal preempts the last, so that the robot need not stop. */
    public synchronized Progress drive(@Nullable Pose goal) {
        Sent sent = current;
        if (goal == null) {
            current = null;
            Optional.ofNullable(sent).map(Sent::id).ifPresent(this::cancel);
            return Progress.NO_GOAL;
        }
        if (sent == null || !sent.pose().equals(goal) || !sent.server().equals(goals.server())) {
            send(goal);
            return Progress.UNDER_WAY;
        }
        Progress state = Objects.requireNonNull(sent.state().get());
        if (state == Progress.ARRIVED || state == Progress.FAILED) {
            current = null;
            return state;
        }
        if (state == Progress.NO_GOAL && System.nanoTime() - sent.nanos() > RETRY_NANOS) {
            warnings.accept(
                    action + (sent.server().isEmpty() ? ": nobody serves it." : ": its server does not take the goal.")
                            + " The explorer waits for Nav2.");
            send(goal);
        }
        return Progress.UNDER_WAY;
    }

    /** Cancels the goal, and gives that a moment to arrive before the node leaves the network. */
    @Override
    public void close() {
        drive(null);
        try {
            if (cancellations.server().isPresent() && !cancelled.await(LEAVING_MILLIS, TimeUnit.MILLISECONDS)) {
                warnings.accept(action + ": Nav2 has not confirmed that its goal is cancelled.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void send(Pose goal) {
        Sent sent = new Sent(
                new UUID(owner, ++count),
                goal,
                goals.server(),
                System.nanoTime(),
                new AtomicReference<>(Progress.NO_GOAL));
        current = sent;
        // With no stamp Nav2 takes the latest transform, and with no behaviour tree its usual one.
        Cdr request = withId(sent.id())
                .header(0, node.setup().mapFrame())
                .pose(Transform.of(goal))
                .text("");
        goals.call(
                request.toBytes(),
                reply -> read(reply, response -> {
                    if (response.octet() != 0) {
                        sent.state().compareAndSet(Progress.NO_GOAL, Progress.UNDER_WAY);
                    }
                }));
    }

    private void cancel(UUID id) {
        CountDownLatch answer = new CountDownLatch(1);
        cancelled = answer;
        cancellations.call(withId(id).time(0).toBytes(), reply -> answer.countDown());
    }

    private void heard(byte[] message) {
        read(message, list -> {
            for (int left = list.count(ID_BYTES); left > 0; left--) {
                ByteBuffer id = ByteBuffer.allocate(ID_BYTES);
                while (id.hasRemaining()) {
                    id.put((byte) list.octet());
                }
                list.stamp();
                heard(new UUID(id.getLong(0), id.getLong(Long.BYTES)), list.octet());
            }
        });
    }

    private void heard(UUID id, int status) {
        Sent sent = current;
        if (sent != null && sent.id().equals(id)) {
            sent.state()
                    .set(
                            status < SUCCEEDED
                                    ? Progress.UNDER_WAY
                                    : status == SUCCEEDED ? Progress.ARRIVED : Progress.FAILED);
        } else if (sent == null && id.getMostSignificantBits() == owner && status <= EXECUTING) {
            // The cancellation overtook its goal, or that had not yet preempted this one.
            cancel(id);
        }
    }

    private static Cdr withId(UUID id) {
        return new Cdr()
                .octets(ByteBuffer.allocate(ID_BYTES)
                        .putLong(id.getMostSignificantBits())
                        .putLong(id.getLeastSignificantBits())
                        .array());
    }

    private void read(byte[] message, Consumer<Fields> reader) {
        try {
            reader.accept(Fields.cdr(message));
        } catch (BufferUnderflowException malformed) {
            warnings.accept(action + ": a message does not fit its type, and is ignored.");
        }
    }
}
