package org.cairn.lib.rtps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Receives one topic. All that it holds back, for all of its writers, is at most thrice the largest sample. */
final class Reader {
    private final Guid guid;
    private final Topic topic;
    private final int maxSampleBytes;
    private final PacketWriter out;
    private final Map<Guid, WriterProxy> writers = new HashMap<>();
    private Consumer<Sample> listener;
    private long heldBytes;
    private long oversized;

    Reader(Guid guid, Topic topic, int maxSampleBytes, PacketWriter out, Consumer<Sample> listener) {
        this.guid = guid;
        this.topic = topic;
        this.maxSampleBytes = maxSampleBytes;
        this.out = out;
        this.listener = listener;
    }

    Guid guid() {
        return guid;
    }

    Topic topic() {
        return topic;
    }

    long heldBytes() {
        return heldBytes;
    }

    long oversized() {
        return oversized;
    }

    void listen(Consumer<Sample> successor) {
        listener = successor;
    }

    void match(RemoteEndpoint writer) {
        if (writer.topic().serves(topic)) {
            writers.computeIfAbsent(
                    writer.route().guid(),
                    first -> new WriterProxy(guid.entity(), writer.route(), topic.reliable(), maxSampleBytes, out));
        }
    }

    void unmatch(Predicate<Guid> gone) {
        writers.keySet().removeIf(gone);
        heldBytes = writers.values().stream().mapToLong(WriterProxy::heldBytes).sum();
    }

    void take(Guid from, Submessage content) {
        WriterProxy proxy = writers.get(from);
        if (proxy == null) {
            return;
        }
        List<Sample> ready = new ArrayList<>();
        heldBytes -= proxy.heldBytes();
        proxy.take(content, ready::add, () -> oversized++);
        heldBytes += proxy.heldBytes();
        while (heldBytes > 3L * maxSampleBytes) {
            WriterProxy largest = Collections.max(writers.values(), Comparator.comparingLong(WriterProxy::heldBytes));
            heldBytes -= largest.heldBytes();
            largest.shed();
            heldBytes += largest.heldBytes();
        }
        ready.forEach(listener);
    }

    void pump(long now) {
        writers.values().forEach(proxy -> proxy.pump(now));
    }
}
