package org.cairn.lib.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.cairn.api.plugin.InputException;

/** A file's content with gzip or bzip2 undone, which knows how far into the file it is. */
final class FileStream extends InputStream {
    private final String name;
    private final FileBytes file;
    private InputStream content;
    private long delivered;

    private FileStream(String name, FileBytes file) {
        this.name = name;
        this.file = file;
        content = file;
    }

    static FileStream open(String name, Path path) throws IOException {
        FileStream stream = new FileStream(name, new FileBytes(path));
        try {
            stream.unwrap();
            return stream;
        } catch (IOException e) {
            stream.close();
            throw stream.explained(e);
        }
    }

    double progress() {
        return file.share();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int got;
        try {
            got = content.read(into, offset, length);
        } catch (IOException e) {
            throw explained(e);
        }
        delivered += Math.max(got, 0);
        Expansion.SLOW.check(name, file.position(), delivered);
        return got;
    }

    @Override
    public long skip(long count) throws IOException {
        return content == file ? file.skip(count) : super.skip(count);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            content.close();
        }
    }

    private void unwrap() throws IOException {
        if (file.startsWith(0x1F, 0x8B, 8)) {
            content = new GZIPInputStream(file, 1 << 14);
        } else if (file.startsWith('B', 'Z', 'h')) {
            content = Bzip2.open(file);
        }
    }

    private IOException explained(IOException failure) {
        if (file.hasEnded()) {
            return new EOFException(name + " is cut off");
        }
        if (failure instanceof InterruptedIOException) {
            return failure;
        }
        throw new InputException(
                name,
                "the file is damaged before byte " + file.position() + " (" + Failures.reason(failure) + ")",
                "Copy it again from its origin.",
                failure);
    }
}
