package org.cairn.lib.ros2;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.ros2.arguments.NodeSetup;
import org.cairn.lib.rtps.Client;
import org.cairn.lib.rtps.Domain;
import org.cairn.lib.rtps.Participant;
import org.cairn.lib.rtps.Topic;
import org.cairn.lib.rtps.Writer;
import org.cairn.lib.text.Failures;

/**
 * The topics and services of a node. Names are absolute, and types as in sensor_msgs/LaserScan. Asking again for what
 * exists takes it over, which other nodes do not notice. Thread-safe.
 */
public final class Node implements AutoCloseable {
    private static final int MAX_WAITING_CALLS = 64;
    private static final int MAX_SMALL_BYTES = 64 << 10;
    private static final int REPLIES_KEPT = 32;
    private static final int SLOW_REPLIES_KEPT = 4;

    private final Participant participant;
    private final Names names;
    private final Consumer<String> warnings;
    private final GraphAnnouncer announcer;
    /** Apart, so that saving a map never makes a lifecycle manager wait. */
    private final ExecutorService quick = executor("cairn-ros2-services");

    private final ExecutorService slow = executor("cairn-ros2-map-services");

    Node(NodeSetup setup, Map<String, String> environment, Consumer<String> warnings) throws IOException {
        this.warnings = warnings;
        names = setup.names();
        participant = Participant.join(Domain.of(environment), "enclave=" + setup.enclave() + ";");
        announcer = new GraphAnnouncer(participant, names, environment.getOrDefault("ROS_DISTRO", ""));
    }

    /** {@code depth} is how many messages are kept for a reader that is behind. */
    public Writer publish(String topic, String type, Qos qos, int depth) {
        return participant.publish(qos.topic(topic, type), depth);
    }

    /** The listener runs on the network's thread, and has to return at once. Larger messages are skipped. */
    public void subscribe(String topic, String type, Qos qos, int maxBytes, Consumer<byte[]> listener) {
        participant.subscribe(qos.topic(topic, type), maxBytes, listener);
    }

    public void unsubscribe(String topic, String type, Qos qos) {
        participant.unsubscribe(qos.topic(topic, type));
    }

    /** Takes small messages in turn with the calls of {@link #serveInTurn}. */
    public void hearInTurn(String topic, String type, Consumer<Fields> listener) {
        subscribe(
                topic,
                type,
                Qos.RELIABLE,
                MAX_SMALL_BYTES,
                message -> inTurn(topic, () -> listener.accept(Fields.cdr(message))));
    }

    /** Runs a task in turn with the calls of {@link #serveInTurn}; {@code place} names it if it fails. False if too many wait. */
    public boolean inTurn(String place, Runnable task) {
        return submit(slow, place, task);
    }

    /** Offers a service that answers at once, under a name that is yet to be resolved. */
    public void serve(String name, String type, Function<Fields, Cdr> handler) {
        offer(name, type, quick, REPLIES_KEPT, handler);
    }

    /** The same for one that works on the map. Such calls are taken one at a time. */
    public void serveInTurn(String name, String type, Function<Fields, Cdr> handler) {
        offer(name, type, slow, type.equals("nav_msgs/GetMap") ? SLOW_REPLIES_KEPT : REPLIES_KEPT, handler);
    }

    /** A client of the service with this absolute name; {@code stem} is its type on the wire, up to _Request_. */
    Client client(String service, String stem) {
        return participant.client(requests(service, stem), replies(service, stem), REPLIES_KEPT);
    }

    /** The types of the topics that other nodes publish. */
    public Map<String, String> topics() {
        Map<String, String> types = new TreeMap<>();
        for (Topic topic : participant.offered()) {
            if (topic.name().startsWith("rt/") && topic.type().endsWith("_")) {
                types.put(
                        topic.name().substring(2),
                        topic.type().substring(0, topic.type().length() - 1).replace("::msg::dds_::", "/"));
            }
        }
        return types;
    }

    /** How many messages have been skipped for their size. */
    public long oversized() {
        return participant.oversized();
    }

    /** Throws what has cut the node off from the network, if anything has. */
    public void check() throws IOException {
        participant.check();
    }

    @Override
    public void close() {
        announcer.close();
        quick.shutdown();
        slow.shutdown();
        participant.close();
    }

    private void offer(String name, String type, ExecutorService executor, int depth, Function<Fields, Cdr> handler) {
        String service = names.resolve(name);
        String stem = type.replace("/", "::srv::dds_::");
        participant.serve(
                requests(service, stem),
                replies(service, stem),
                depth,
                request -> submit(
                        executor,
                        service,
                        () -> request.reply(
                                handler.apply(Fields.cdr(request.payload())).toBytes())));
    }

    private static Topic requests(String service, String stem) {
        return new Topic("rq" + service + "Request", stem + "_Request_", true, false);
    }

    private static Topic replies(String service, String stem) {
        return new Topic("rr" + service + "Reply", stem + "_Response_", true, false);
    }

    private boolean submit(ExecutorService executor, String place, Runnable task) {
        try {
            executor.execute(() -> {
                try {
                    task.run();
                } catch (BufferUnderflowException malformed) {
                    warnings.accept(place + ": a message does not fit its type, and is ignored.");
                } catch (RuntimeException e) {
                    warnings.accept(place + ": " + Failures.reason(e));
                }
            });
            return true;
        } catch (RejectedExecutionException full) {
            warnings.accept("Over " + MAX_WAITING_CALLS + " calls are waiting, so further ones go unanswered.");
            return false;
        }
    }

    private static ExecutorService executor(String name) {
        return new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING_CALLS), work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
