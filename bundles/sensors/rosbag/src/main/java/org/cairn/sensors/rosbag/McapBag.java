package org.cairn.sensors.rosbag;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The data section of an MCAP file. It does without the summary, which is optional. */
final class McapBag extends ChunkedBag {
    private static final int MAGIC_BYTES = 8;
    private static final int FOOTER = 0x02;
    private static final int SCHEMA = 0x03;
    private static final int CHANNEL = 0x04;
    private static final int MESSAGE = 0x05;
    private static final int CHUNK = 0x06;
    private static final int DATA_END = 0x0F;

    private final Map<Long, String> schemaNames = new HashMap<>();
    private boolean whole;

    McapBag(BagFile file) throws IOException {
        super(file, MAGIC_BYTES);
    }

    @Override
    boolean isWhole() {
        return whole;
    }

    @Override
    @Nullable
    Entry record(int opcode, Input in, Predicate<Channel> wanted) throws IOException {
        if (opcode == 0) {
            throw in.zeros();
        }
        Input body = in.stretch(in.unsigned(Long.BYTES));
        Entry entry = null;
        switch (opcode) {
            case SCHEMA -> schemaNames.put(body.unsigned(Short.BYTES), body.name());
            case CHANNEL -> {
                long id = body.unsigned(Short.BYTES);
                String type = schemaNames.getOrDefault(body.unsigned(Short.BYTES), "");
                define(id, new Channel(body.name(), type, body.name()));
            }
            case MESSAGE -> {
                long channel = body.unsigned(Short.BYTES);
                body.skipNBytes(Integer.BYTES); // The sequence number.
                long logged = body.unsigned(Long.BYTES);
                body.skipNBytes(Long.BYTES); // The time of publishing.
                entry = message(channel, logged, body, wanted);
            }
            case CHUNK -> {
                body.skipNBytes(2 * Long.BYTES); // The times of its first and last message.
                long size = body.unsigned(Long.BYTES);
                long checksum = body.unsigned(Integer.BYTES);
                String compression = body.name();
                enter(body.stretch(body.unsigned(Long.BYTES)), body, compression, size, checksum);
                return null;
            }
            case DATA_END, FOOTER -> whole = !isInChunk();
            default -> {}
        }
        body.finish();
        return entry;
    }
}
