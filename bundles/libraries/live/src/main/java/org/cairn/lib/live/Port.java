package org.cairn.lib.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Raw bytes to and from a device. */
public interface Port extends Closeable {
    /** How long a read waits at most. */
    int POLL_MILLIS = 50;

    /** A port over streams whose reads end or time out by themselves. */
    static Port of(InputStream in, OutputStream out) {
        return new StreamPort(in, out);
    }

    /**
     * Waits briefly for bytes, and says how many came, which may be none.
     *
     * @throws IOException if the device has gone
     */
    int read(byte[] into, int offset, int length) throws IOException;

    void write(byte[] bytes) throws IOException;

    /** Sets a serial port's DTR line. */
    default void setDataTerminalReady(boolean ready) {}
}
