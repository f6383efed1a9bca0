package org.cairn.lib.rtps;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A member of a DDS domain. Thread-safe. One thread of its own receives, repairs and announces; it also calls the
 * listeners, which have to hand their work on and return at once. Asking again for an endpoint that exists takes it
 * over, which its peers do not notice.
 */
public final class Participant implements AutoCloseable {
    private static final long IDLE_MILLIS = 10;
    private static final int MAX_REQUEST_BYTES = 64 << 10;

    private final Guid guid;
    private final Outlet outlet;
    private final Peers peers;
    private final Endpoints endpoints;
    private final Thread thread = new Thread(this::run, "cairn-rtps");
    private volatile boolean closed;
    private volatile @Nullable Exception failure;

    Participant(Transport transport, int domain, String userData) {
        SecureRandom random = new SecureRandom();
        // The first two bytes are the vendor's id.
        guid = new Guid(random.nextLong() >>> Short.SIZE, random.nextInt(), Guid.PARTICIPANT);
        outlet = new Outlet(new PacketWriter(guid, transport), transport);
        peers = new Peers(guid, domain, userData, outlet);
        endpoints = new Endpoints(guid, outlet, peers::get);
        thread.setDaemon(true);
        thread.start();
    }

    /** Joins a domain; {@code userData} is announced with the participant. */
    public static Participant join(Domain domain, String userData) throws IOException {
        return new Participant(new Udp(domain), domain.id(), userData);
    }

    public Guid guid() {
        return guid;
    }

    /** {@code depth} is how many samples are kept for each reader, and for readers to come if the topic is latched. */
    public Writer publish(Topic topic, int depth) {
        synchronized (outlet) {
            return endpoints.writer(topic, depth);
        }
    }

    /** The listener gets serialised messages, from the encapsulation's header on. Larger ones are skipped. */
    public void subscribe(Topic topic, int maxBytes, Consumer<byte[]> listener) {
        listen(topic, maxBytes, sample -> listener.accept(sample.payload()));
    }

    public void unsubscribe(Topic topic) {
        synchronized (outlet) {
            endpoints.stopListening(topic);
        }
    }

    /** Offers a service of ROS 2; {@code depth} is how many replies are kept for each client. */
    public void serve(Topic requests, Topic replies, int depth, Consumer<Request> listener) {
        Writer writer = publish(replies, depth);
        listen(
                requests,
                MAX_REQUEST_BYTES,
                sample -> peers.get(sample.writer().participant())
                        .flatMap(client -> Request.of(sample, client.vendor(), writer))
                        .ifPresent(listener));
    }

    /** A client of a service of ROS 2; {@code depth} is how many requests are kept for a server that is behind. */
    public Client client(Topic requests, Topic replies, int depth) {
        // Announced before the writer, so that a server knows where to reply.
        listen(replies, MAX_REQUEST_BYTES, sample -> {});
        Client client = new Client(publish(requests, depth), outlet, peers);
        listen(replies, MAX_REQUEST_BYTES, client::take);
        return client;
    }

    /** What the other participants publish. */
    public List<Topic> offered() {
        synchronized (outlet) {
            return endpoints.remote.values().stream()
                    .filter(RemoteEndpoint::isWriter)
                    .map(RemoteEndpoint::topic)
                    .toList();
        }
    }

    public List<Guid> readers() {
        synchronized (outlet) {
            return endpoints.readers.values().stream()
                    .map(Reader::guid)
                    .filter(id -> !Endpoints.isBuiltin(id))
                    .toList();
        }
    }

    public List<Guid> writers() {
        synchronized (outlet) {
            return endpoints.writers.values().stream()
                    .map(Writer::guid)
                    .filter(id -> !Endpoints.isBuiltin(id))
                    .toList();
        }
    }

    /** How many samples have been skipped for their size. */
    public long oversized() {
        synchronized (outlet) {
            return endpoints.readers.values().stream()
                    .mapToLong(Reader::oversized)
                    .sum();
        }
    }

    /** Throws what has stopped the participant's thread, if anything has. */
    public void check() throws IOException {
        Exception cause = failure;
        if (cause != null) {
            throw new IOException("the DDS participant failed: " + cause, cause);
        }
    }

    /** Tells the peers, and frees the sockets. */
    @Override
    public void close() {
        closed = true;
        outlet.transport().wake();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listen(Topic topic, int maxBytes, Consumer<Sample> listener) {
        synchronized (outlet) {
            endpoints.listen(topic, maxBytes, sample -> {
                if (!Disposal.is(sample.inlineQos())) {
                    listener.accept(sample);
                }
            });
        }
    }

    private void run() {
        try (Transport transport = outlet.transport()) {
            while (!closed) {
                transport.receive(pump() ? 1 : IDLE_MILLIS, this::take);
            }
            synchronized (outlet) {
                peers.leave();
                outlet.flush(false);
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
        }
    }

    private boolean pump() {
        synchronized (outlet) {
            long now = System.nanoTime();
            peers.pump(now, endpoints);
            boolean waiting = endpoints.pump(now);
            outlet.flush(false);
            return waiting;
        }
    }

    private void take(ByteBuffer packet, InetAddress host) {
        List<PacketReader.Received> submessages = PacketReader.read(packet, guid);
        synchronized (outlet) {
            long now = System.nanoTime();
            submessages.forEach(received -> peers.take(received, host, now, endpoints));
        }
    }
}
