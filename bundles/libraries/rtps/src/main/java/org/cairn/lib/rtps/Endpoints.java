package org.cairn.lib.rtps;

import java.nio.BufferUnderflowException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** A participant's own readers and writers, matched with those of others by the simple endpoint discovery protocol. */
final class Endpoints {
    private static final int PUBLICATIONS_WRITER = 0x3C2;
    private static final int PUBLICATIONS_READER = 0x3C7;
    private static final int SUBSCRIPTIONS_WRITER = 0x4C2;
    private static final int SUBSCRIPTIONS_READER = 0x4C7;
    private static final int USER_WRITER = 0x03;
    private static final int USER_READER = 0x04;
    private static final int MAX_REMOTE = 20_000;
    private static final int MAX_ANNOUNCEMENTS = 10_000;
    /** Announcements may carry a description of their type. */
    private static final int MAX_ANNOUNCEMENT_BYTES = 1 << 20;

    private static final Topic PUBLICATIONS = new Topic("DCPSPublication", "", true, true);
    private static final Topic SUBSCRIPTIONS = new Topic("DCPSSubscription", "", true, true);

    final Map<Integer, Writer> writers = new LinkedHashMap<>();
    final Map<Integer, Reader> readers = new LinkedHashMap<>();
    final Map<Guid, RemoteEndpoint> remote = new HashMap<>();

    private final Guid local;
    private final Outlet outlet;
    private final Function<Guid, Optional<RemoteParticipant>> participants;
    private final Writer publications;
    private final Writer subscriptions;
    private int made;

    Endpoints(Guid local, Outlet outlet, Function<Guid, Optional<RemoteParticipant>> participants) {
        this.local = local;
        this.outlet = outlet;
        this.participants = participants;
        publications = addWriter(PUBLICATIONS_WRITER, PUBLICATIONS, MAX_ANNOUNCEMENTS);
        subscriptions = addWriter(SUBSCRIPTIONS_WRITER, SUBSCRIPTIONS, MAX_ANNOUNCEMENTS);
        addReader(PUBLICATIONS_READER, PUBLICATIONS, MAX_ANNOUNCEMENT_BYTES, sample -> announced(sample, true));
        addReader(SUBSCRIPTIONS_READER, SUBSCRIPTIONS, MAX_ANNOUNCEMENT_BYTES, sample -> announced(sample, false));
    }

    static boolean isBuiltin(Guid guid) {
        return (guid.entity() & 0xC0) == 0xC0;
    }

    Writer writer(Topic topic, int depth) {
        return writers.values().stream()
                .filter(writer -> writer.topic().equals(topic))
                .findAny()
                .orElseGet(() -> {
                    Writer writer = addWriter(++made << Byte.SIZE | USER_WRITER, topic, depth);
                    publications.write(
                            RemoteEndpoint.announcement(writer.guid(), topic), Disposal.keyed(writer.guid()), null);
                    remote.values().forEach(this::match);
                    return writer;
                });
    }

    void listen(Topic topic, int maxSampleBytes, Consumer<Sample> listener) {
        reader(topic).ifPresentOrElse(reader -> reader.listen(listener), () -> {
            Reader reader = addReader(++made << Byte.SIZE | USER_READER, topic, maxSampleBytes, listener);
            subscriptions.write(RemoteEndpoint.announcement(reader.guid(), topic), Disposal.keyed(reader.guid()), null);
            remote.values().forEach(this::match);
        });
    }

    void stopListening(Topic topic) {
        reader(topic).map(Reader::guid).ifPresent(guid -> {
            readers.remove(guid.entity());
            subscriptions.write(Disposal.key(RemoteEndpoint.GUID, guid), Disposal.inlineQos(guid), null);
        });
    }

    void met(RemoteParticipant other) {
        match(new RemoteEndpoint(other.builtin(PUBLICATIONS_WRITER), PUBLICATIONS, true));
        match(new RemoteEndpoint(other.builtin(PUBLICATIONS_READER), PUBLICATIONS, false));
        match(new RemoteEndpoint(other.builtin(SUBSCRIPTIONS_WRITER), SUBSCRIPTIONS, true));
        match(new RemoteEndpoint(other.builtin(SUBSCRIPTIONS_READER), SUBSCRIPTIONS, false));
    }

    void forget(Predicate<Guid> gone) {
        remote.keySet().removeIf(gone);
        writers.values().forEach(writer -> writer.unmatch(gone));
        readers.values().forEach(reader -> reader.unmatch(gone));
    }

    void take(PacketReader.Received received) {
        Writer writer = writers.get(received.to());
        if (writer != null) {
            writer.take(received.from(), received.content());
        }
        // A listener may add or remove readers.
        for (Reader reader : List.copyOf(readers.values())) {
            if (received.to() == 0 || received.to() == reader.guid().entity()) {
                reader.take(received.from(), received.content());
            }
        }
    }

    /** Sends what is due, and says whether more is waiting for its turn. */
    boolean pump(long now) {
        readers.values().forEach(reader -> reader.pump(now));
        boolean waiting = false;
        for (Writer writer : writers.values()) {
            waiting |= writer.pump(now);
        }
        return waiting;
    }

    private Optional<Reader> reader(Topic topic) {
        return readers.values().stream()
                .filter(reader -> reader.topic().equals(topic))
                .findAny();
    }

    private Writer addWriter(int entity, Topic topic, int depth) {
        return writers.computeIfAbsent(entity, first -> new Writer(local.with(entity), topic, depth, outlet));
    }

    private Reader addReader(int entity, Topic topic, int maxSampleBytes, Consumer<Sample> listener) {
        return readers.computeIfAbsent(
                entity, first -> new Reader(local.with(entity), topic, maxSampleBytes, outlet.packets(), listener));
    }

    private void announced(Sample sample, boolean isWriter) {
        Guid owner = sample.writer().participant();
        try {
            if (Disposal.is(sample.inlineQos())) {
                Disposal.subject(sample, RemoteEndpoint.GUID)
                        .filter(guid -> guid.participant().equals(owner))
                        .ifPresent(guid -> forget(guid::equals));
            } else if (remote.size() < MAX_REMOTE) {
                participants
                        .apply(owner)
                        .flatMap(participant ->
                                RemoteEndpoint.read(ParameterList.ofPayload(sample.payload()), participant, isWriter))
                        .ifPresent(endpoint -> {
                            remote.put(endpoint.route().guid(), endpoint);
                            match(endpoint);
                        });
            }
        } catch (BufferUnderflowException malformed) {
            // The participant's other endpoints may be sound.
        }
    }

    private void match(RemoteEndpoint endpoint) {
        if (endpoint.isWriter()) {
            readers.values().forEach(reader -> reader.match(endpoint));
        } else {
            writers.values().forEach(writer -> writer.match(endpoint));
        }
    }
}
