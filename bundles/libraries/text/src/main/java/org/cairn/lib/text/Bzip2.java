package org.cairn.lib.text;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Undoes bzip2. It is a class of its own so that the library is loaded only for input that needs it. */
public final class Bzip2 extends InputStream {
    private final InputStream decoder;
    private @Nullable IOException failure;

    private Bzip2(InputStream packed) throws IOException {
        decoder = new BZip2CompressorInputStream(packed, true);
    }

    /** A stream that gives every byte that can be decoded before it reports a failure. */
    public static InputStream open(InputStream packed) throws IOException {
        return new Bzip2(packed);
    }

    @Override
    public int read() throws IOException {
        if (failure != null) {
            throw failure;
        }
        return decoder.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = 0;
        try {
            while (count < length) {
                int next = read();
                if (next < 0) {
                    return count == 0 ? -1 : count;
                }
                into[offset + count++] = (byte) next;
            }
        } catch (IOException e) {
            failure = e;
            if (count == 0) {
                throw e;
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
