package org.cairn.lib.rtps;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Names an entity: its participant by the first twelve bytes, and itself by the last four. */
public record Guid(long host, int instance, int entity) {
    static final int BYTES = 16;
    static final int PARTICIPANT = 0x1C1;

    /** Identifiers are arrays of bytes, so they are read alike in either byte order. */
    static Guid read(ByteBuffer in) {
        Guid participant = readPrefix(in);
        return participant.with(readEntity(in));
    }

    static Guid readPrefix(ByteBuffer in) {
        long host = (long) readEntity(in) << Integer.SIZE | Integer.toUnsignedLong(readEntity(in));
        return new Guid(host, readEntity(in), PARTICIPANT);
    }

    static int readEntity(ByteBuffer in) {
        return in.order() == ByteOrder.BIG_ENDIAN ? in.getInt() : Integer.reverseBytes(in.getInt());
    }

    Guid with(int otherEntity) {
        return new Guid(host, instance, otherEntity);
    }

    Guid participant() {
        return with(PARTICIPANT);
    }

    boolean isUnknown() {
        return host == 0 && instance == 0;
    }

    public byte[] toBytes() {
        return ByteBuffer.allocate(BYTES)
                .putLong(host)
                .putInt(instance)
                .putInt(entity)
                .array();
    }
}
