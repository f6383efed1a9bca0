package org.cairn.lib.rtps;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Puts submessages into datagrams that fit an Ethernet frame, so that a lost frame costs only itself. */
final class PacketWriter {
    /** Leaves room in a frame for the headers and a reply's inline QoS. */
    static final int FRAGMENT_BYTES = 1280;
    /** Version 2.3, and the id of a vendor that has none. */
    static final int VERSION_AND_VENDOR = 0x02030000;

    private static final int FRAME_BYTES = 1472;
    private static final int SUBMESSAGE_BYTES = 80;

    private final Guid local;
    private final Transport transport;
    private final ByteBuffer out = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private @Nullable Route route;
    private int count;

    /** A remote endpoint, whose participant may be unknown, and where it listens. */
    record Route(Guid guid, InetSocketAddress address) {}

    PacketWriter(Guid local, Transport transport) {
        this.local = local;
        this.transport = transport;
    }

    /** Adds a submessage from a local entity. It goes out when the datagram is full, or with {@link #flush}. */
    void add(int from, Route to, Submessage content) {
        int payload = content instanceof Submessage.Data data
                ? data.payload().length + data.inlineQos().bytes()
                : content instanceof Submessage.DataFrag part
                        ? part.bytes().length + part.inlineQos().bytes()
                        : 0;
        if (!to.equals(route) || out.position() + SUBMESSAGE_BYTES + payload > FRAME_BYTES) {
            start(to);
        }
        int reader = to.guid().entity();
        if (payload > 0) {
            long millis = System.currentTimeMillis();
            begin(Submessage.INFO_TIMESTAMP, 0);
            end(out.position(), out.putInt((int) (millis / 1000)).putInt((int)
                    ((millis % 1000 << Integer.SIZE) / 1000)));
        }
        int start = out.position() + Integer.BYTES;
        if (content instanceof Submessage.Data data) {
            boolean disposes = data.inlineQos().get(ParameterList.STATUS_INFO).isPresent();
            begin(Submessage.DATA, qosFlag(data.inlineQos()) | (disposes ? Submessage.HAS_KEY : Submessage.HAS_DATA));
            out.putChar('\0').putChar((char) 16);
            identify(reader, from, data.sequence());
            qosAndPayload(data.inlineQos(), data.payload());
        } else if (content instanceof Submessage.DataFrag part) {
            begin(Submessage.DATA_FRAG, qosFlag(part.inlineQos()));
            out.putChar('\0').putChar((char) 28);
            identify(reader, from, part.sequence());
            out.putInt(part.first())
                    .putChar((char) 1)
                    .putChar((char) part.fragmentBytes())
                    .putInt(part.sampleBytes());
            qosAndPayload(part.inlineQos(), part.bytes());
        } else if (content instanceof Submessage.Heartbeat beat) {
            begin(Submessage.HEARTBEAT, beat.isFinal() ? Submessage.FINAL : 0);
            identify(reader, from, beat.first());
            sequence(beat.last()).putInt(beat.count());
        } else if (content instanceof Submessage.Gap gap) {
            begin(Submessage.GAP, 0);
            identify(reader, from, gap.first());
            gap.rest().write(sequence(gap.rest().base()));
        } else if (content instanceof Submessage.AckNack ack) {
            begin(Submessage.ACK_NACK, ack.isFinal() ? Submessage.FINAL : 0);
            identify(from, to.guid().entity(), ack.missing().base());
            ack.missing().write(out);
            out.putInt(ack.count());
        } else if (content instanceof Submessage.NackFrag nack) {
            begin(Submessage.NACK_FRAG, 0);
            identify(from, to.guid().entity(), nack.sequence());
            nack.missing().write(out.putInt((int) nack.missing().base()));
            out.putInt(nack.count());
        }
        end(start, out);
    }

    /** The count for a heartbeat or a request. It never starts again, since a peer ignores counts that it has seen. */
    int nextCount() {
        return ++count;
    }

    void flush() {
        if (route != null) {
            transport.send(out.flip(), route.address());
            route = null;
        }
    }

    private void start(Route to) {
        flush();
        route = to;
        out.clear().putInt(Integer.reverseBytes(PacketReader.MAGIC)).putInt(Integer.reverseBytes(VERSION_AND_VENDOR));
        out.put(local.toBytes(), 0, Guid.BYTES - Integer.BYTES);
        if (!to.guid().isUnknown()) {
            begin(Submessage.INFO_DESTINATION, 0);
            end(out.position(), out.put(to.guid().toBytes(), 0, Guid.BYTES - Integer.BYTES));
        }
    }

    private void begin(int id, int flags) {
        out.put((byte) id).put((byte) (flags | Submessage.LITTLE_ENDIAN)).putChar('\0');
    }

    /** Fills in the length of the submessage whose body began at {@code start}. */
    private static void end(int start, ByteBuffer written) {
        written.putChar(start - Short.BYTES, (char) (written.position() - start));
    }

    private void identify(int reader, int writer, long number) {
        out.putInt(Integer.reverseBytes(reader)).putInt(Integer.reverseBytes(writer));
        sequence(number);
    }

    private ByteBuffer sequence(long number) {
        return out.putInt((int) (number >> Integer.SIZE)).putInt((int) number);
    }

    private void qosAndPayload(ParameterList inlineQos, byte[] payload) {
        if (!inlineQos.isEmpty()) {
            inlineQos.write(out);
        }
        out.put(payload).put(new byte[ParameterList.padded(payload.length) - payload.length]);
    }

    private static int qosFlag(ParameterList inlineQos) {
        return inlineQos.isEmpty() ? 0 : Submessage.INLINE_QOS;
    }
}
