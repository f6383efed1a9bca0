package org.cairn.lib.ros2;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cairn.lib.ros.Transform;

/** Writes a message of ROS 2 field by field, in little-endian CDR. */
public final class Cdr {
    private static final int HEADER_BYTES = 4;

    private ByteBuffer out =
            ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN).put(new byte[] {0, 1, 0, 0});

    /** A message with no fields, which ROS 2 gives one byte. */
    public static Cdr empty() {
        return new Cdr().octet(0);
    }

    public Cdr octet(int value) {
        room(1, 1).put((byte) value);
        return this;
    }

    public Cdr flag(boolean value) {
        return octet(value ? 1 : 0);
    }

    public Cdr int32(int value) {
        room(Integer.BYTES, Integer.BYTES).putInt(value);
        return this;
    }

    public Cdr int64(long value) {
        room(Long.BYTES, Long.BYTES).putLong(value);
        return this;
    }

    public Cdr float32(double... values) {
        Arrays.stream(values).forEach(value -> int32(Float.floatToIntBits((float) value)));
        return this;
    }

    public Cdr float64(double... values) {
        Arrays.stream(values).forEach(value -> int64(Double.doubleToLongBits(value)));
        return this;
    }

    /** An array of fixed size. */
    public Cdr octets(byte[] bytes) {
        room(1, bytes.length).put(bytes);
        return this;
    }

    /** A sequence of bytes that are made on the way, which spares a large message a copy. */
    public Cdr octets(int count, IntUnaryOperator values) {
        ByteBuffer room = int32(count).room(1, count);
        for (int index = 0; index < count; index++) {
            room.put((byte) values.applyAsInt(index));
        }
        return this;
    }

    public Cdr text(String text) {
        byte[] bytes = text.replace('\0', '?').getBytes(StandardCharsets.UTF_8);
        return int32(bytes.length + 1).octets(bytes).octet(0);
    }

    public <T> Cdr list(Collection<T> items, BiConsumer<Cdr, T> item) {
        int32(items.size());
        items.forEach(each -> item.accept(this, each));
        return this;
    }

    public Cdr emptyLists(int count) {
        IntStream.range(0, count).forEach(list -> int32(0));
        return this;
    }

    public Cdr time(double seconds) {
        // A double holds today's seconds to a fraction of a microsecond, so finer digits would be noise.
        long micros = Math.round(seconds * 1e6);
        return int32((int) Math.floorDiv(micros, 1_000_000)).int32(1000 * Math.floorMod(micros, 1_000_000));
    }

    public Cdr header(double stamp, String frame) {
        return time(stamp).text(frame);
    }

    /** A Pose or a Transform, which are laid out alike. */
    public Cdr pose(Transform pose) {
        return float64(pose.x(), pose.y(), pose.z(), pose.qx(), pose.qy(), pose.qz(), pose.qw());
    }

    /** Ends the message. */
    @SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated, and none is a slice.
    public byte[] toBytes() {
        room(Integer.BYTES, 0);
        if (!out.hasRemaining()) {
            return out.array();
        }
        byte[] bytes = new byte[out.position()];
        out.get(0, bytes);
        return bytes;
    }

    private ByteBuffer room(int alignment, int bytes) {
        int start = out.position() + (-(out.position() - HEADER_BYTES) & (alignment - 1));
        if (start + bytes > out.capacity()) {
            out = ByteBuffer.allocate(Math.max(2 * out.capacity(), (start + bytes + 3) & ~3))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(out.flip());
        }
        return out.position(start);
    }
}
