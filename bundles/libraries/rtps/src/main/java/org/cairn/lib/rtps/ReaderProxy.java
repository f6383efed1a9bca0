package org.cairn.lib.rtps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a writer keeps for one remote reader. Each has its own queue and rate, so a slow or silent reader delays no
 * other, and holds on to at most one sample more than the history does.
 */
final class ReaderProxy {
    private static final long HEARTBEAT_NANOS = 50_000_000;
    private static final long SLOWEST_HEARTBEAT_NANOS = 2_000_000_000;
    /** Bytes a second; a loss lowers the rate and a whole delivery raises it. */
    private static final double LEAST_RATE = 2e6;

    private static final double MOST_RATE = 32e6;
    /** Well within a reader's usual socket buffer. */
    private static final double BURST_BYTES = 48 << 10;

    /** A sample that the reader has not acknowledged, and the fragments of it that are still to be sent. */
    private static final class Outgoing {
        final Sample sample;
        final int fragments;
        final BitSet unsent = new BitSet();

        Outgoing(Sample sample) {
            this.sample = sample;
            fragments = Math.max(1, (sample.payload().length - 1) / PacketWriter.FRAGMENT_BYTES + 1);
            unsent.set(0, fragments);
        }
    }

    private final int writer;
    private final RemoteEndpoint reader;
    private final PacketWriter.Route route;
    private final boolean reliable;
    private final int depth;
    private final PacketWriter out;
    private final NavigableMap<Long, Outgoing> queue = new TreeMap<>();
    /** A volatile reader may skip all that its first heartbeat covers, so it gets nothing until it has answered one. */
    private boolean listening;

    private long lastSent;
    private long acknowledged;
    private int lastAck = Integer.MIN_VALUE;
    private long heartbeatNanos = HEARTBEAT_NANOS;
    private long lastHeartbeat;
    private boolean heartbeatDue = true;
    private double rate = 4 * LEAST_RATE;
    private double allowance = BURST_BYTES;
    private long lastPump;

    /** {@code before} is the number up to which samples are not for this reader. */
    ReaderProxy(int writer, RemoteEndpoint reader, int depth, long before, PacketWriter out) {
        this.writer = writer;
        this.depth = depth;
        this.out = out;
        this.reader = reader;
        route = reader.route();
        reliable = reader.topic().reliable();
        listening = !reliable || reader.topic().latched();
        lastSent = before;
    }

    int queued() {
        return queue.size();
    }

    RemoteEndpoint reader() {
        return reader;
    }

    /** Whether the reader has lost what it had, as it does when this participant's lease runs out there. */
    boolean hasForgotten(Submessage.AckNack ack) {
        return ack.missing().base() <= 1 && acknowledged > 1;
    }

    void add(Sample sample) {
        queue.put(sample.sequence(), new Outgoing(sample));
        // A large sample is finished even when it is outdated, or a slow link would never deliver any.
        boolean underWay = listening && queue.firstEntry().getValue().fragments > 1;
        if (queue.size() > depth + (underWay ? 1 : 0)) {
            queue.remove(underWay ? queue.higherKey(queue.firstKey()) : queue.firstKey());
        }
    }

    void take(Submessage.AckNack ack) {
        if (!reliable || ack.count() == lastAck) {
            return;
        }
        lastAck = ack.count();
        heartbeatNanos = HEARTBEAT_NANOS;
        boolean lacks = !ack.missing().offsets().isEmpty();
        // What is neither final nor asks for anything only prompts a heartbeat.
        listening |= ack.isFinal() || lacks;
        heartbeatDue |= !ack.isFinal() && !lacks;
        Map<Long, Outgoing> delivered = queue.headMap(Math.min(ack.missing().base(), lastSent + 1));
        if (delivered.values().stream().anyMatch(done -> done.fragments > 1)) {
            rate = Math.min(MOST_RATE, 1.5 * rate);
        }
        delivered.clear();
        acknowledged = ack.missing().base();
        ack.missing().numbers().filter(number -> number <= lastSent).forEach(number -> {
            Outgoing lost = queue.get(number);
            if (lost == null) {
                out.add(writer, route, new Submessage.Gap(number, new NumberSet(number + 1, new BitSet())));
            } else if (lost.unsent.isEmpty()) {
                lost.unsent.set(0, lost.fragments);
            }
        });
    }

    void take(Submessage.NackFrag nack) {
        Outgoing lost = queue.get(nack.sequence());
        heartbeatNanos = HEARTBEAT_NANOS;
        if (lost != null) {
            rate = Math.max(LEAST_RATE, 0.8 * rate);
            nack.missing()
                    .numbers()
                    .filter(number -> number >= 1 && number <= lost.fragments)
                    .forEach(number -> lost.unsent.set((int) number - 1));
        }
    }

    /** Sends what the rate allows, and says whether more is waiting for it. */
    boolean pump(long now) {
        allowance = Math.min(BURST_BYTES, allowance + rate * Math.max(0, now - lastPump) / 1e9);
        lastPump = now;
        boolean waiting = false;
        for (Iterator<Outgoing> samples = queue.values().iterator(); listening && !waiting && samples.hasNext(); ) {
            Outgoing next = samples.next();
            while (!next.unsent.isEmpty() && allowance > 0) {
                send(next);
            }
            waiting = !next.unsent.isEmpty();
            if (!reliable && !waiting) {
                samples.remove();
            }
        }
        boolean unanswered = !listening || (!queue.isEmpty() && queue.firstKey() <= lastSent);
        if (reliable && (heartbeatDue || (unanswered && !waiting && now - lastHeartbeat >= heartbeatNanos))) {
            heartbeatNanos = heartbeatDue ? heartbeatNanos : Math.min(SLOWEST_HEARTBEAT_NANOS, heartbeatNanos * 5 / 4);
            heartbeatDue = false;
            lastHeartbeat = now;
            long first = queue.isEmpty() ? lastSent + 1 : queue.firstKey();
            out.add(
                    writer,
                    route,
                    new Submessage.Heartbeat(first, Math.max(first - 1, lastSent), out.nextCount(), false));
        }
        return waiting;
    }

    private void send(Outgoing next) {
        Sample sample = next.sample;
        int fragment = next.unsent.nextSetBit(0);
        next.unsent.clear(fragment);
        int from = fragment * PacketWriter.FRAGMENT_BYTES;
        byte[] bytes = Arrays.copyOfRange(
                sample.payload(), from, Math.min(sample.payload().length, from + PacketWriter.FRAGMENT_BYTES));
        out.add(
                writer,
                route,
                next.fragments == 1
                        ? new Submessage.Data(sample.sequence(), sample.inlineQos(), bytes)
                        : new Submessage.DataFrag(
                                sample.sequence(),
                                sample.inlineQos(),
                                fragment + 1,
                                PacketWriter.FRAGMENT_BYTES,
                                sample.payload().length,
                                bytes));
        allowance -= bytes.length;
        if (next.unsent.isEmpty()) {
            // After a repair, a skipped number or many fragments, the reader should say at once what it lacks.
            heartbeatDue |= sample.sequence() != lastSent + 1 || next.fragments > 1;
            lastSent = Math.max(lastSent, sample.sequence());
        }
    }
}
