package org.cairn.lib.ros2;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.rtps.Guid;
import org.cairn.lib.rtps.Participant;
import org.cairn.lib.rtps.Topic;
import org.cairn.lib.rtps.Writer;

/**
 * Tells other nodes which endpoints are this node's, which is what {@code ros2 node list} shows. Humble's ids are longer
 * than those of later releases, and a node misreads the other length, so it waits to learn which the robot uses.
 */
final class GraphAnnouncer implements AutoCloseable {
    private static final Topic GRAPH =
            new Topic("ros_discovery_info", "rmw_dds_common::msg::dds_::ParticipantEntitiesInfo_", true, true);
    private static final int OLD_ID_BYTES = 24;
    private static final int NEW_ID_BYTES = 16;
    private static final int HEADER_BYTES = 4;
    private static final int MAX_BYTES = 1 << 20;
    private static final double PERIOD_SECONDS = 0.2;
    /** A reader that says nothing itself for this long is a tool, and gets the newer form. */
    private static final int PATIENT_ROUNDS = 15;

    private final Participant participant;
    private final Names names;
    private final Writer writer;
    private final Repeater repeater;
    private volatile int idBytes;
    private int rounds;
    private byte[] announced = new byte[0];

    GraphAnnouncer(Participant participant, Names names, String release) {
        this.participant = participant;
        this.names = names;
        writer = participant.publish(GRAPH, 1);
        if (release.isBlank()) {
            participant.subscribe(GRAPH, MAX_BYTES, message -> idBytes = idBytes == 0 ? idBytesIn(message) : idBytes);
        } else {
            idBytes = List.of("foxy", "galactic", "humble").contains(release) ? OLD_ID_BYTES : NEW_ID_BYTES;
        }
        repeater = new Repeater("cairn-ros2-graph", PERIOD_SECONDS, this::announce);
    }

    @Override
    public void close() {
        repeater.close();
    }

    /** The longer id ends in zeros, where the shorter is followed by the number of nodes and a name's length. */
    private static int idBytesIn(byte[] message) {
        boolean padded = message.length > HEADER_BYTES + OLD_ID_BYTES
                && ByteBuffer.wrap(message).getLong(HEADER_BYTES + NEW_ID_BYTES) == 0;
        return padded ? OLD_ID_BYTES : NEW_ID_BYTES;
    }

    private void announce() {
        rounds = writer.hasReaders() ? rounds + 1 : 0;
        int length = idBytes == 0 && rounds > PATIENT_ROUNDS ? NEW_ID_BYTES : idBytes;
        if (length == 0) {
            return;
        }
        BiConsumer<Cdr, Guid> id = (out, guid) -> out.octets(Arrays.copyOf(guid.toBytes(), length));
        Cdr message = new Cdr();
        id.accept(message, participant.guid());
        message.int32(1)
                .text(names.namespace().isEmpty() ? "/" : names.namespace())
                .text(names.node());
        byte[] bytes = message.list(participant.readers(), id)
                .list(participant.writers(), id)
                .toBytes();
        if (!Arrays.equals(bytes, announced)) {
            announced = bytes;
            writer.write(bytes);
        }
    }
}
