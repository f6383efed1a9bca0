package org.cairn.lib.live;

import java.io.IOException;
import java.net.SocketTimeoutException;

/** A port with a short look-ahead and a deadline, so that neither silence nor endless garbage holds a driver up. */
public final class Link {
    private final Port port;
    private final byte[] buffer = new byte[4096];
    private int at;
    private int end;
    private long deadlineNanos = System.nanoTime();
    private String awaited = "reply";

    public Link(Port port) {
        this.port = port;
    }

    /** From that long after now, reading throws a {@link SocketTimeoutException} that says what did not come. */
    public void expect(String what, double withinSeconds) {
        awaited = what;
        deadlineNanos = System.nanoTime() + (long) (withinSeconds * 1e9);
    }

    /** An unread byte, from 0 to 255; {@code ahead} is 0 for the next one, and at most some hundreds. */
    public int peek(int ahead) throws IOException, InterruptedException {
        while (end - at <= ahead) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new SocketTimeoutException("the device sends no " + awaited);
            }
            System.arraycopy(buffer, at, buffer, 0, end - at);
            end -= at;
            at = 0;
            end += port.read(buffer, end, buffer.length - end);
        }
        return buffer[at + ahead] & 0xFF;
    }

    /** Passes over bytes that have been peeked at. */
    public void skip(int count) {
        at += count;
    }

    public int read() throws IOException, InterruptedException {
        int next = peek(0);
        at++;
        return next;
    }

    public Port port() {
        return port;
    }

    /** Sends a last command if the device still takes it, and closes the port. */
    public void close(byte[] farewell) {
        try (port) {
            port.write(farewell);
            port.setDataTerminalReady(true);
        } catch (IOException gone) {
            // There is nothing left to stop.
        }
    }
}
