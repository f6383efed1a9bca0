package org.cairn.sensors.rosbag;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Version 2.0 of the ROS 1 bag format. It does without the index, which a recording that was cut off lacks. */
final class Ros1Bag extends ChunkedBag {
    private static final int MAGIC_BYTES = 13;
    private static final int MESSAGE = 2;
    private static final int BAG_HEADER = 3;
    private static final int CHUNK = 5;
    private static final int CONNECTION = 7;
    /** A connection's fields include the text of its message definition. */
    private static final int MAX_FIELDS_BYTES = 4 << 20;

    private static final int MAX_FIELDS = 1000;

    /** Where the messages end; zero in a bag that was never closed. */
    private long indexOffset;

    Ros1Bag(BagFile file) throws IOException {
        super(file, MAGIC_BYTES);
    }

    @Override
    boolean isWhole() {
        return indexOffset > 0 && offset() >= indexOffset && !isInChunk();
    }

    @Override
    @Nullable
    Entry record(int firstByte, Input in, Predicate<Channel> wanted) throws IOException {
        long headerLength = firstByte | in.unsigned(3) << 8;
        if (headerLength == 0) {
            throw in.zeros();
        }
        Map<String, byte[]> header = fields(in.stretch(headerLength));
        long length = in.unsigned(Integer.BYTES);
        Input body = in.stretch(length);
        Entry entry = null;
        switch ((int) number(header, "op", 1)) {
            case MESSAGE -> {
                long time = number(header, "time", Long.BYTES);
                long nanos = (time & 0xFFFF_FFFFL) * 1_000_000_000 + (time >>> Integer.SIZE);
                entry = message(number(header, "conn", Integer.BYTES), nanos, body, wanted);
            }
            case BAG_HEADER -> indexOffset = number(header, "index_pos", Long.BYTES);
            case CONNECTION ->
                define(
                        number(header, "conn", Integer.BYTES),
                        new Channel(text(header, "topic"), text(fields(body), "type"), "ros1"));
            case CHUNK -> {
                // The sizes of a chunk are filled in when it is closed. One that never was runs to the end.
                boolean open = length == 0 && indexOffset == 0;
                long size = open ? in.left() : number(header, "size", Integer.BYTES);
                Input packed = open ? in.stretch(in.left()) : body;
                enter(packed, packed, text(header, "compression"), size, 0);
                return null;
            }
            default -> {}
        }
        body.finish();
        return entry;
    }

    private static Map<String, byte[]> fields(Input in) throws IOException {
        if (in.left() > MAX_FIELDS_BYTES) {
            throw new IOException("a header of " + in.left() + " bytes is past the limit of " + MAX_FIELDS_BYTES);
        }
        Map<String, byte[]> fields = new HashMap<>();
        while (in.left() > 0) {
            byte[] field = in.bytes(in.unsigned(Integer.BYTES), MAX_FIELDS_BYTES);
            int equals = 0;
            while (equals < field.length && field[equals] != '=') {
                equals++;
            }
            if (equals == field.length || fields.size() == MAX_FIELDS) {
                throw new IOException("a header is not a list of names and values");
            }
            fields.put(
                    new String(field, 0, equals, StandardCharsets.UTF_8),
                    Arrays.copyOfRange(field, equals + 1, field.length));
        }
        return fields;
    }

    private static long number(Map<String, byte[]> fields, String name, int bytes) throws IOException {
        return new Input(new ByteArrayInputStream(field(fields, name, bytes, bytes)), bytes, null).unsigned(bytes);
    }

    private static String text(Map<String, byte[]> fields, String name) throws IOException {
        return new String(field(fields, name, 0, Channel.MAX_NAME_BYTES), StandardCharsets.UTF_8);
    }

    private static byte[] field(Map<String, byte[]> fields, String name, int least, int most) throws IOException {
        byte[] value = fields.get(name);
        if (value == null || value.length < least || value.length > most) {
            throw new IOException("a record has no valid field " + name);
        }
        return value;
    }
}
