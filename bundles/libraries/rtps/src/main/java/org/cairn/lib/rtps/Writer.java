package org.cairn.lib.rtps;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Publishes on one topic. Thread-safe, and never waits for a reader. */
public final class Writer {
    /** How long a reply waits for its client's reader to be discovered. */
    private static final long ADDRESSED_NANOS = 10_000_000_000L;

    /** A sample for one participant, or for all if that is null. */
    private record Kept(Sample sample, @Nullable Guid addressee, long nanos) {
        boolean isFor(Guid reader) {
            return addressee == null || addressee.equals(reader.participant());
        }
    }

    private final Guid guid;
    private final Topic topic;
    private final int depth;
    private final Outlet outlet;
    private final Deque<Kept> history = new ArrayDeque<>();
    private final Map<Guid, ReaderProxy> readers = new HashMap<>();
    private long sequence;

    Writer(Guid guid, Topic topic, int depth, Outlet outlet) {
        this.guid = guid;
        this.topic = topic;
        this.depth = depth;
        this.outlet = outlet;
    }

    /** Takes a serialised message, from its encapsulation's header on, which must not change afterwards. */
    public void write(byte[] payload) {
        write(payload, new ParameterList(), null);
    }

    public boolean hasReaders() {
        synchronized (outlet) {
            return !readers.isEmpty();
        }
    }

    /** The participant of one of its readers. */
    Optional<Guid> anyReader() {
        return readers.keySet().stream().findAny().map(Guid::participant);
    }

    long nextSequence() {
        return sequence + 1;
    }

    Guid guid() {
        return guid;
    }

    Topic topic() {
        return topic;
    }

    /** The most samples that any reader holds on to. */
    int backlog() {
        synchronized (outlet) {
            return readers.values().stream().mapToInt(ReaderProxy::queued).max().orElse(0);
        }
    }

    void write(byte[] payload, ParameterList inlineQos, @Nullable Guid addressee) {
        synchronized (outlet) {
            Kept kept = new Kept(new Sample(guid, ++sequence, inlineQos, payload), addressee, System.nanoTime());
            if (topic.latched() || addressee != null) {
                history.addLast(kept);
                if (history.size() > depth) {
                    history.removeFirst();
                }
            }
            readers.forEach((reader, proxy) -> {
                if (kept.isFor(reader)) {
                    proxy.add(kept.sample());
                }
            });
            outlet.flush(pump(kept.nanos()));
        }
    }

    void match(RemoteEndpoint reader) {
        Guid id = reader.route().guid();
        if (topic.serves(reader.topic()) && !readers.containsKey(id)) {
            List<Sample> owed = history.stream()
                    .filter(kept -> kept.addressee() == null ? reader.topic().latched() : kept.isFor(id))
                    .map(Kept::sample)
                    .toList();
            long before = owed.isEmpty() ? sequence : owed.get(0).sequence() - 1;
            ReaderProxy proxy = new ReaderProxy(guid.entity(), reader, depth, before, outlet.packets());
            owed.forEach(proxy::add);
            readers.put(id, proxy);
        }
    }

    void unmatch(Predicate<Guid> gone) {
        readers.keySet().removeIf(gone);
    }

    void take(Guid from, Submessage content) {
        ReaderProxy proxy = readers.get(from);
        if (proxy != null && content instanceof Submessage.AckNack ack) {
            if (topic.latched() && proxy.hasForgotten(ack)) {
                readers.remove(from);
                match(proxy.reader());
            } else {
                proxy.take(ack);
            }
        } else if (proxy != null && content instanceof Submessage.NackFrag nack) {
            proxy.take(nack);
        }
    }

    /** Sends what is due, and says whether more is waiting for its turn. */
    boolean pump(long now) {
        while (!topic.latched()
                && !history.isEmpty()
                && now - history.getFirst().nanos() > ADDRESSED_NANOS) {
            history.removeFirst();
        }
        boolean waiting = false;
        for (ReaderProxy proxy : readers.values()) {
            waiting |= proxy.pump(now);
        }
        return waiting;
    }
}
