package org.cairn.sensors.rosbag;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A file of records, some of which are chunks of further records. A chunk is streamed, never held in memory. */
abstract class ChunkedBag implements Bag {
    private final BagFile file;
    private final Unpacker unpacker;
    private final Map<Long, Channel> channels = new HashMap<>();
    private @Nullable Chunk chunk;
    private long chunks;

    private record Chunk(Input body, InputStream unpacked, Input records, CRC32 checksum, long expectedChecksum) {}

    ChunkedBag(BagFile file, int magicBytes) throws IOException {
        this.file = file;
        unpacker = new Unpacker(file.name());
        file.content().skipNBytes(magicBytes);
    }

    /** Reads one record whose first byte has been read, and gives its message if it is one that is wanted. */
    abstract @Nullable Entry record(int firstByte, Input in, Predicate<Channel> wanted) throws IOException;

    /** Whether the record that ends a whole recording has been read. */
    abstract boolean isWhole();

    @Override
    public final @Nullable Entry next(Predicate<Channel> wanted) throws IOException {
        while (!isWhole()) {
            Input in = chunk == null ? file.content() : chunk.records();
            int firstByte = in.read();
            if (firstByte >= 0) {
                Entry entry = record(firstByte, in, wanted);
                if (entry != null) {
                    return entry;
                }
            } else if (chunk == null || in.left() > 0) {
                throw new EOFException();
            } else {
                leave(chunk);
            }
        }
        return null;
    }

    @Override
    public final long chunks() {
        return chunks;
    }

    @Override
    public final double progress() {
        return file.progress();
    }

    @Override
    public final String position() {
        return "byte " + offset();
    }

    @Override
    public final void close() throws IOException {
        try (file) {
            if (chunk != null) {
                chunk.unpacked().close();
            }
        }
    }

    /** From the start of the file. */
    final long offset() {
        return file.content().position();
    }

    final boolean isInChunk() {
        return chunk != null;
    }

    /** Makes the following records come from {@code packed}, which is part of {@code body}. A zero checksum is none. */
    final void enter(Input packed, Input body, String compression, long size, long expectedChecksum)
            throws IOException {
        if (chunk != null || size < 0) {
            throw new IOException("a chunk is inside another or has no valid size");
        }
        CRC32 checksum = new CRC32();
        InputStream unpacked = unpacker.open(compression, packed);
        Input records = new Input(unpacked, size, expectedChecksum == 0 ? null : checksum);
        chunks++;
        chunk = new Chunk(body, unpacked, records, checksum, expectedChecksum);
    }

    final void define(long id, Channel channel) throws IOException {
        if (channels.size() >= Channel.MAX_COUNT) {
            throw new IOException("it has more than the limit of " + Channel.MAX_COUNT + " channels");
        }
        channels.put(id, channel);
    }

    /** The rest of {@code body} as a message, if it is wanted. */
    final @Nullable Entry message(long id, long nanos, Input body, Predicate<Channel> wanted) throws IOException {
        Channel channel = channels.get(id);
        if (channel == null) {
            throw new IOException("a message is on channel " + id + ", which is not defined");
        }
        return wanted.test(channel) ? new Entry(channel, nanos, body.bytes(body.left(), Entry.MAX_BYTES)) : null;
    }

    private void leave(Chunk done) throws IOException {
        chunk = null;
        done.unpacked().close();
        if (done.checksum().getValue() != done.expectedChecksum()) {
            throw new IOException("a chunk's checksum is wrong");
        }
        done.body().finish();
    }
}
