package org.cairn.lib.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Gives UTF-16 and UTF-32 text as UTF-8. */
final class Utf8Stream extends InputStream {
    private final Reader reader;
    private final char[] characters = new char[1 << 14];
    private InputStream pending = InputStream.nullInputStream();

    private Utf8Stream(InputStream in, Charset charset) {
        reader = new InputStreamReader(in, charset);
    }

    /** The stream itself, unless its first bytes are a wide byte-order mark or wide ASCII characters. */
    static InputStream of(InputStream in, byte[] head) {
        if (head.length < 4) {
            return in;
        }
        boolean littleMark = head[0] == (byte) 0xFF && head[1] == (byte) 0xFE;
        boolean bigMark = head[0] == (byte) 0xFE && head[1] == (byte) 0xFF;
        if (littleMark || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
            boolean wider = head[2] == 0 && head[3] == 0;
            return new Utf8Stream(in, wider ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE);
        }
        if (bigMark || (head[0] == 0 && head[3] != 0)) {
            return new Utf8Stream(in, head[1] == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE);
        }
        return in;
    }

    @Override
    public int read() throws IOException {
        return fill() ? pending.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return fill() ? pending.read(into, offset, length) : -1;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        while (pending.available() == 0) {
            int count = reader.read(characters);
            if (count < 0) {
                return false;
            }
            pending = new ByteArrayInputStream(new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
        }
        return true;
    }
}
