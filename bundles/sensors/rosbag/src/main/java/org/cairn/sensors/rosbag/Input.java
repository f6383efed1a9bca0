package org.cairn.sensors.rosbag;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/** Reads little-endian fields from a stream, or from a stretch of another input. No length sizes an allocation. */
final class Input extends InputStream {
    private final InputStream in;
    private final @Nullable Checksum checksum;
    private final byte[] scratch = new byte[Long.BYTES];
    private long left;
    private long position;

    /** Gives at most {@code length} bytes, and adds them to the checksum if there is one. Never closes {@code in}. */
    Input(InputStream in, long length, @Nullable Checksum checksum) {
        this.in = in;
        this.checksum = checksum;
        left = length;
    }

    /** The next {@code length} bytes, as an input that has to be finished before this one is read again. */
    Input stretch(long length) throws IOException {
        require(length);
        return new Input(this, length, null);
    }

    long left() {
        return left;
    }

    long position() {
        return position;
    }

    /** An unsigned field of up to 8 bytes; one of 8 comes out negative if its top bit is set. */
    long unsigned(int bytes) throws IOException {
        require(bytes);
        if (readNBytes(scratch, 0, bytes) < bytes) {
            throw new EOFException();
        }
        long value = 0;
        for (int i = bytes - 1; i >= 0; i--) {
            value = value << 8 | (scratch[i] & 0xFF);
        }
        return value;
    }

    byte[] bytes(long length, int limit) throws IOException {
        require(length);
        if (length > limit) {
            throw new IOException("a field of " + length + " bytes is past the limit of " + limit);
        }
        // This grows with what is really there.
        byte[] bytes = readNBytes((int) length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    /** A name after its 32-bit length. */
    String name() throws IOException {
        return new String(bytes(unsigned(Integer.BYTES), Channel.MAX_NAME_BYTES), StandardCharsets.UTF_8);
    }

    void finish() throws IOException {
        skipNBytes(left);
    }

    /** What to throw on meeting zeros where a record should be: a power loss leaves them up to the end of the file. */
    IOException zeros() throws IOException {
        for (int next = read(); next >= 0; next = read()) {
            if (next != 0) {
                return new IOException("a record is blank");
            }
        }
        return new EOFException();
    }

    @Override
    public int read() throws IOException {
        int next = left == 0 ? -1 : in.read();
        if (next >= 0) {
            advance(1);
            if (checksum != null) {
                checksum.update(next);
            }
        }
        return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int got = length == 0 ? 0 : left == 0 ? -1 : in.read(into, offset, (int) Math.min(length, left));
        if (got > 0) {
            advance(got);
            if (checksum != null) {
                checksum.update(into, offset, got);
            }
        }
        return got;
    }

    @Override
    public long skip(long count) throws IOException {
        if (checksum != null) {
            return super.skip(count);
        }
        long skipped = in.skip(Math.min(count, left));
        advance(skipped);
        return skipped;
    }

    private void advance(long count) {
        left -= count;
        position += count;
    }

    private void require(long length) throws IOException {
        if (length < 0 || length > left) {
            throw new IOException("a length of " + Long.toUnsignedString(length) + " bytes does not fit its record");
        }
    }
}
