package org.cairn.lib.rtps;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/**
 * A call of a ROS 2 service. Clients on Cyclone DDS tell replies apart by 16 bytes at the start of the payload, and
 * those on Fast DDS by the request's identity in the inline QoS.
 */
public final class Request {
    static final int CYCLONE = 0x0110;
    static final int ENCAPSULATION_BYTES = 4;
    static final int CYCLONE_HEADER_BYTES = 16;
    /** Fast DDS used its own id up to 2.13, and the standard one since. */
    static final List<Integer> RELATED_SAMPLE_IDENTITY = List.of(0x800F, 0x0083);

    private final Sample sample;
    private final int headerBytes;
    private final Writer replies;

    private Request(Sample sample, int headerBytes, Writer replies) {
        this.sample = sample;
        this.headerBytes = headerBytes;
        this.replies = replies;
    }

    static Optional<Request> of(Sample sample, int vendor, Writer replies) {
        int headerBytes = vendor == CYCLONE ? CYCLONE_HEADER_BYTES : 0;
        return sample.payload().length < ENCAPSULATION_BYTES + headerBytes
                ? Optional.empty()
                : Optional.of(new Request(sample, headerBytes, replies));
    }

    /** The serialised request, from its encapsulation's header on. */
    public byte[] payload() {
        return withoutHeader(sample.payload(), headerBytes);
    }

    static byte[] withoutHeader(byte[] all, int headerBytes) {
        return ByteBuffer.allocate(all.length - headerBytes)
                .put(all, 0, ENCAPSULATION_BYTES)
                .put(all, ENCAPSULATION_BYTES + headerBytes, all.length - ENCAPSULATION_BYTES - headerBytes)
                .array();
    }

    /** Sends a serialised little-endian response to the caller's participant alone. Any thread may call it. */
    public void reply(byte[] response) {
        ByteBuffer payload = ByteBuffer.allocate(response.length + headerBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(response, 0, ENCAPSULATION_BYTES);
        ParameterList inlineQos = new ParameterList();
        if (headerBytes > 0) {
            ByteBuffer header = ByteBuffer.wrap(sample.payload(), ENCAPSULATION_BYTES, headerBytes)
                    .order((sample.payload()[1] & 1) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            payload.putLong(header.getLong()).putLong(header.getLong());
        } else {
            byte[] identity = identity(client(), sample.sequence());
            RELATED_SAMPLE_IDENTITY.forEach(id -> inlineQos.put(id, identity));
        }
        payload.put(response, ENCAPSULATION_BYTES, response.length - ENCAPSULATION_BYTES);
        replies.write(payload.array(), inlineQos, sample.writer().participant());
    }

    static byte[] identity(Guid client, long sequence) {
        return ByteBuffer.allocate(Guid.BYTES + Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(client.toBytes())
                .putInt((int) (sequence >> Integer.SIZE))
                .putInt((int) sequence)
                .array();
    }

    /** Newer clients name the reader that awaits the reply. */
    private Guid client() {
        return RELATED_SAMPLE_IDENTITY.stream()
                .flatMap(sample.inlineQos()::all)
                .filter(identity -> identity.remaining() >= Guid.BYTES)
                .map(Guid::read)
                .filter(guid -> !guid.isUnknown())
                .findFirst()
                .orElse(sample.writer());
    }
}
