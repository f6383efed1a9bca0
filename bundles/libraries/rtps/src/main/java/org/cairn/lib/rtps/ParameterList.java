package org.cairn.lib.rtps;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Values by their ids, as in discovery data and inline QoS. Whatever does not fit throws {@link
 * BufferUnderflowException}.
 */
final class ParameterList {
    static final int KEY_HASH = 0x70;
    static final int STATUS_INFO = 0x71;

    private static final int SENTINEL = 1;
    private static final int MAX_PARAMETERS = 256;
    private static final int MAX_TEXT_BYTES = 1024;
    private static final int LIST_BIG_ENDIAN = 2;
    private static final int LIST_LITTLE_ENDIAN = 3;

    private record Parameter(int id, byte[] value) {}

    private final List<Parameter> parameters = new ArrayList<>();
    private final ByteOrder order;

    /** An empty list, to be written in little-endian order. */
    ParameterList() {
        this(ByteOrder.LITTLE_ENDIAN);
    }

    private ParameterList(ByteOrder order) {
        this.order = order;
    }

    static ParameterList read(ByteBuffer in) {
        ParameterList list = new ParameterList(in.order());
        for (int id = in.getChar(), length = in.getChar(); id != SENTINEL; id = in.getChar(), length = in.getChar()) {
            if (length > in.remaining() || list.parameters.size() == MAX_PARAMETERS) {
                throw new BufferUnderflowException();
            }
            byte[] value = new byte[length];
            in.get(value);
            list.put(id, value);
        }
        return list;
    }

    static ParameterList ofPayload(byte[] payload) {
        ByteBuffer in = ByteBuffer.wrap(payload);
        int encapsulation = in.getInt() >>> Short.SIZE;
        if (encapsulation != LIST_BIG_ENDIAN && encapsulation != LIST_LITTLE_ENDIAN) {
            throw new BufferUnderflowException();
        }
        return read(in.order(encapsulation == LIST_BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    boolean isEmpty() {
        return parameters.isEmpty();
    }

    /** The size when written. */
    int bytes() {
        return Integer.BYTES
                + parameters.stream()
                        .mapToInt(parameter -> Integer.BYTES + padded(parameter.value().length))
                        .sum();
    }

    Stream<ByteBuffer> all(int id) {
        return parameters.stream()
                .filter(parameter -> parameter.id() == id)
                .map(parameter -> ByteBuffer.wrap(parameter.value()).order(order));
    }

    Optional<ByteBuffer> get(int id) {
        return all(id).findFirst();
    }

    int number(int id, int otherwise) {
        return get(id).map(ByteBuffer::getInt).orElse(otherwise);
    }

    String text(int id) {
        return get(id).map(ParameterList::readText).orElse("");
    }

    static String readText(ByteBuffer in) {
        int length = in.getInt();
        if (length < 1 || length > Math.min(in.remaining(), MAX_TEXT_BYTES)) {
            throw new BufferUnderflowException();
        }
        return StandardCharsets.UTF_8
                .decode(in.slice(in.position(), length - 1))
                .toString();
    }

    ParameterList put(int id, byte[] value) {
        parameters.add(new Parameter(id, value));
        return this;
    }

    ParameterList putNumbers(int id, int... numbers) {
        ByteBuffer value = ByteBuffer.allocate(Integer.BYTES * numbers.length).order(order);
        IntStream.of(numbers).forEach(value::putInt);
        return put(id, value.array());
    }

    /** A sequence of bytes; a string is one that ends with a zero. */
    ParameterList putSized(int id, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return put(
                id,
                ByteBuffer.allocate(Integer.BYTES + bytes.length)
                        .order(order)
                        .putInt(bytes.length)
                        .put(bytes)
                        .array());
    }

    void write(ByteBuffer out) {
        for (Parameter parameter : parameters) {
            int length = padded(parameter.value().length);
            out.putChar((char) parameter.id()).putChar((char) length).put(Arrays.copyOf(parameter.value(), length));
        }
        out.putInt(SENTINEL);
    }

    byte[] toPayload() {
        ByteBuffer out = ByteBuffer.allocate(Integer.BYTES + bytes())
                .putInt(LIST_LITTLE_ENDIAN << Short.SIZE)
                .order(order);
        write(out);
        return out.array();
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }
}
