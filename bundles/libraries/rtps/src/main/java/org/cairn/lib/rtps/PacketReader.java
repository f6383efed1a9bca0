package org.cairn.lib.rtps;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes a datagram apart. As the specification asks, an invalid submessage ends it and an unknown one is skipped. */
final class PacketReader {
    static final int MAGIC = 0x52545053;
    static final int HEADER_BYTES = 20;

    /** No writer gets this far, and sums of such numbers cannot overflow. */
    private static final long MAX_SEQUENCE = 1L << 60;

    /**
     * A submessage with its addresses.
     *
     * @param from the remote endpoint
     * @param to the local endpoint's entity; zero for every one that is matched with the sender
     */
    record Received(Guid from, int to, Submessage content) {}

    private PacketReader() {}

    /** The submessages that are meant for a participant. */
    static List<Received> read(ByteBuffer packet, Guid local) {
        List<Received> received = new ArrayList<>();
        try {
            if (packet.order(ByteOrder.BIG_ENDIAN).getInt() != MAGIC || packet.getInt() >>> 24 != 2) {
                return received;
            }
            Guid source = Guid.readPrefix(packet);
            boolean forUs = true;
            while (packet.hasRemaining()) {
                int id = packet.get() & 0xFF;
                int flags = packet.get();
                packet.order((flags & Submessage.LITTLE_ENDIAN) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                int stated = packet.getChar();
                boolean mayBeEmpty = id == Submessage.INFO_TIMESTAMP || id == 1;
                ByteBuffer body = take(packet, stated == 0 && !mayBeEmpty ? packet.remaining() : stated);
                if (id == Submessage.INFO_DESTINATION) {
                    Guid destination = Guid.readPrefix(body);
                    forUs = destination.isUnknown() || destination.equals(local);
                } else if (id == Submessage.INFO_SOURCE) {
                    body.getLong();
                    source = Guid.readPrefix(body);
                } else if (forUs) {
                    read(id, flags, body, source).ifPresent(received::add);
                }
            }
        } catch (BufferUnderflowException invalid) {
            // What came before it stands.
        }
        return received;
    }

    private static Optional<Received> read(int id, int flags, ByteBuffer in, Guid source) {
        boolean isData = id == Submessage.DATA || id == Submessage.DATA_FRAG;
        boolean fromReader = id == Submessage.ACK_NACK || id == Submessage.NACK_FRAG;
        if (!isData && !fromReader && id != Submessage.HEARTBEAT && id != Submessage.GAP) {
            return Optional.empty();
        }
        // After two bytes of flags, data says how far on its inline QoS begins.
        int headerEnd = isData ? take(in, Integer.BYTES).getChar(Short.BYTES) + Integer.BYTES : 0;
        int reader = Guid.readEntity(in);
        int writer = Guid.readEntity(in);
        long number = sequence(in);
        boolean isFinal = (flags & Submessage.FINAL) != 0;
        Submessage content = switch (id) {
            case Submessage.HEARTBEAT -> new Submessage.Heartbeat(number, sequence(in), in.getInt(), isFinal);
            case Submessage.GAP -> new Submessage.Gap(number, NumberSet.read(sequence(in), in));
            case Submessage.ACK_NACK -> new Submessage.AckNack(NumberSet.read(number, in), in.getInt(), isFinal);
            case Submessage.NACK_FRAG -> new Submessage.NackFrag(number, NumberSet.read(in.getInt(), in), in.getInt());
            case Submessage.DATA -> {
                ParameterList qos = inlineQos(in, headerEnd, flags);
                boolean hasPayload = (flags & (Submessage.HAS_DATA | Submessage.HAS_KEY)) != 0;
                yield new Submessage.Data(number, qos, bytes(in, hasPayload ? in.remaining() : 0));
            }
            default -> fragments(number, in, headerEnd, flags);
        };
        return Optional.of(
                new Received(source.with(fromReader ? reader : writer), fromReader ? writer : reader, content));
    }

    private static Submessage fragments(long sequence, ByteBuffer in, int headerEnd, int flags) {
        int first = in.getInt();
        int count = in.getChar();
        int size = in.getChar();
        int total = in.getInt();
        ParameterList qos = inlineQos(in, headerEnd, flags);
        long length = Math.min((long) count * size, total - (first - 1L) * size);
        if (first < 1 || length < 1 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return new Submessage.DataFrag(sequence, qos, first, size, total, bytes(in, (int) length));
    }

    private static ParameterList inlineQos(ByteBuffer in, int headerEnd, int flags) {
        take(in, headerEnd - in.position());
        return (flags & Submessage.INLINE_QOS) == 0 ? new ParameterList() : ParameterList.read(in);
    }

    private static long sequence(ByteBuffer in) {
        long number = (long) in.getInt() << Integer.SIZE | Integer.toUnsignedLong(in.getInt());
        if (number < 0 || number > MAX_SEQUENCE) {
            throw new BufferUnderflowException();
        }
        return number;
    }

    private static ByteBuffer take(ByteBuffer in, int length) {
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        in.position(in.position() + length);
        return in.slice(in.position() - length, length).order(in.order());
    }

    private static byte[] bytes(ByteBuffer in, int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }
}
