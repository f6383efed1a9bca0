package org.cairn.lib.ros2;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros2.arguments.Arguments;
import org.cairn.lib.ros2.arguments.Identity;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.ros2.arguments.NodeSetup;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Keeps one node for each namespace that a sensor reads. A node stays for a while after its sensor has gone, so that a
 * new version of the sensor takes it over. Thread-safe.
 */
@Component(service = Nodes.class)
public final class Nodes implements AutoCloseable {
    public static final String SCHEME = "ros2";

    private static final Duration LINGER = Duration.ofSeconds(5);

    /** Adds services and topics to each node. */
    public interface Extension {
        /** Returns what undoes it. */
        Runnable attach(MapperNode node);
    }

    private static final class Entry {
        final MapperNode node;
        Runnable detach = () -> {};
        int users;
        int opened;

        Entry(MapperNode node) {
            this.node = node;
        }
    }

    private final Map<String, String> environment;
    private final Duration linger;
    private final Map<String, Entry> entries = new HashMap<>();
    private Arguments arguments = new Arguments(List.of());
    private Identity identity = Identity.SLAM_TOOLBOX;
    private String mapTopic = "";
    private Extension extension = node -> () -> {};

    public Nodes() {
        this(System.getenv(), LINGER);
    }

    public Nodes(Map<String, String> environment, Duration linger) {
        this.linger = linger;
        this.environment = environment;
    }

    /** Says what the command line asks of the nodes that are yet to open; {@code topic} is that of a map server, or empty. */
    public synchronized void configure(Arguments given, Identity chosen, String topic) {
        arguments = given;
        identity = chosen;
        mapTopic = topic;
    }

    /**
     * What a node at an address such as ros2:/robot1 would be.
     *
     * @throws InputException if the address or the arguments are wrong
     */
    public synchronized NodeSetup setupFor(String address) {
        String path = address.substring(SCHEME.length() + 1);
        if (path.startsWith("//") && path.length() > 2) {
            throw new InputException(
                    address,
                    "ROS 2 is found by discovery, not at a host",
                    "Write ros2:/ or ros2:/NAMESPACE, and name other computers in ROS_STATIC_PEERS.");
        }
        return arguments.forNode(identity, Names.namespaceOf(path, address));
    }

    /** Opens a node, or takes it over. Each call needs a {@link #release}. */
    public synchronized MapperNode acquire(String address, Choices choices, Context context) throws IOException {
        NodeSetup setup = setupFor(address);
        Entry entry = entries.get(setup.names().namespace());
        if (entry == null) {
            entry = new Entry(new MapperNode(address, setup, new SharedMap(mapTopic), environment, choices, context));
            entries.put(setup.names().namespace(), entry);
            entry.detach = extension.attach(entry.node);
        } else {
            entry.node.handOver(choices, context);
        }
        entry.users++;
        entry.opened++;
        return entry.node;
    }

    public synchronized void release(MapperNode node) {
        String namespace = node.setup().names().namespace();
        Entry entry = entries.get(namespace);
        if (entry != null && --entry.users == 0) {
            int opened = entry.opened;
            CompletableFuture.delayedExecutor(linger.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(() -> expire(namespace, entry, opened));
        }
    }

    /** Applies to the nodes that are open too, in place of any earlier extension. */
    public synchronized void extend(Extension next) {
        extension = next;
        for (Entry entry : entries.values()) {
            entry.detach.run();
            entry.detach = next.attach(entry.node);
        }
    }

    @Deactivate
    @Override
    public synchronized void close() {
        Map.copyOf(entries).forEach((namespace, entry) -> expire(namespace, entry, entry.opened));
    }

    private synchronized void expire(String namespace, Entry entry, int opened) {
        if (entry.opened == opened && entries.remove(namespace, entry)) {
            entry.detach.run();
            entry.node.close();
        }
    }
}
