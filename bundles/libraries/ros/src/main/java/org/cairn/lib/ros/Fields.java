package org.cairn.lib.ros;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The primitive fields of a serialised message. ROS 1 packs them; CDR aligns each to its size. Whatever does not fit throws {@link BufferUnderflowException}. */
public final class Fields {
    private static final int MAX_NAME_BYTES = 1024;
    private static final int CDR_HEADER_BYTES = 4;
    private static final int CDR_2 = 6;

    private final ByteBuffer bytes;
    private final int maxAlignment;

    private Fields(ByteBuffer bytes, int maxAlignment) {
        this.bytes = bytes;
        this.maxAlignment = maxAlignment;
    }

    public static Fields ros1(byte[] data) {
        return new Fields(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN), 1);
    }

    public static Fields cdr(byte[] data) {
        if (data.length < CDR_HEADER_BYTES || data[0] != 0 || ((data[1] & ~1) != 0 && (data[1] & ~1) != CDR_2)) {
            throw new BufferUnderflowException();
        }
        ByteBuffer body = ByteBuffer.wrap(data).position(CDR_HEADER_BYTES).slice();
        body.order((data[1] & 1) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        return new Fields(body, data[1] >= CDR_2 ? Integer.BYTES : Long.BYTES);
    }

    /** The stamp of a header, in seconds; its frame comes next. */
    public double stamp() {
        if (maxAlignment == 1) {
            skip(Integer.BYTES); // Only ROS 1 has a sequence number.
        }
        return unsigned() + unsigned() / 1e9;
    }

    public String frame() {
        return Message.plain(text());
    }

    public String text() {
        int length = count(1);
        if (length > MAX_NAME_BYTES) {
            throw new BufferUnderflowException();
        }
        byte[] text = new byte[length];
        bytes.get(text);
        int end = length > 0 && text[length - 1] == 0 ? length - 1 : length;
        return new String(text, 0, end, StandardCharsets.UTF_8);
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int left = count(Integer.BYTES); left > 0; left--) {
            texts.add(text());
        }
        return texts;
    }

    /** A Pose or a Transform; not finite if its rotation is unset. */
    public Transform pose() {
        return new Transform(float64(), float64(), float64(), float64(), float64(), float64(), float64()).normalised();
    }

    public long int64() {
        return aligned(Long.BYTES).getLong();
    }

    /** The length of a list, checked against what is left of the message. */
    public int count(int leastBytesEach) {
        long count = unsigned();
        if (count * leastBytesEach > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) count;
    }

    public float float32() {
        return aligned(Float.BYTES).getFloat();
    }

    public double float64() {
        return aligned(Double.BYTES).getDouble();
    }

    public int octet() {
        return Byte.toUnsignedInt(bytes.get());
    }

    /** A list of bytes, which is not copied. */
    public ByteBuffer octets() {
        int length = count(1);
        skip(length);
        return bytes.slice(bytes.position() - length, length);
    }

    void skip(int count) {
        if (count > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        bytes.position(bytes.position() + count);
    }

    public long unsigned() {
        return Integer.toUnsignedLong(aligned(Integer.BYTES).getInt());
    }

    private ByteBuffer aligned(int size) {
        skip(-bytes.position() & (Math.min(size, maxAlignment) - 1));
        return bytes;
    }
}
