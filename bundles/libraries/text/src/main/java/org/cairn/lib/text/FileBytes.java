package org.cairn.lib.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file's bytes as they are stored, buffered without locks, since a decompressor asks for them one by one. */
final class FileBytes extends InputStream {
    private final RandomAccessFile file;
    private final long size;
    private final byte[] buffer = new byte[1 << 16];
    private int at;
    private int end;
    private volatile long fetched;
    private boolean ended;

    FileBytes(Path path) throws IOException {
        if (!Files.isReadable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        size = Files.size(path);
        file = new RandomAccessFile(path.toFile(), "r");
    }

    boolean startsWith(int... magic) throws IOException {
        fill();
        for (int i = 0; i < magic.length; i++) {
            if (i >= end || (buffer[i] & 0xFF) != magic[i]) {
                return false;
            }
        }
        return true;
    }

    long position() {
        return fetched - (end - at);
    }

    double share() {
        return size == 0 ? 1 : Math.min(1, (double) fetched / size);
    }

    /** Whether a read has found nothing left. */
    boolean hasEnded() {
        return ended;
    }

    @Override
    public int read() throws IOException {
        return at < end || fill() ? buffer[at++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, end - at);
        System.arraycopy(buffer, at, into, offset, count);
        at += count;
        return count;
    }

    @Override
    public long skip(long count) throws IOException {
        long skipped = Math.max(0, Math.min(count, size - position()));
        if (skipped <= end - at) {
            at += (int) skipped;
        } else {
            fetched = position() + skipped;
            file.seek(fetched);
            at = end;
        }
        return skipped;
    }

    /** Gzip asks this to see whether another member follows. */
    @Override
    public int available() {
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, size - position()));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean fill() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, file.read(buffer));
            fetched = file.getFilePointer();
            ended = end == 0;
        }
        return at < end;
    }
}
