package org.cairn.lib.live;

import java.io.IOException;
import org.cairn.api.sensor.Reading;

/** The protocol of one kind of live sensor. Its methods are called by one thread at a time. */
public interface Device {
    /**
     * Connects, and starts the device measuring.
     *
     * @throws IOException if it is not there or not ready; {@link #disconnect} and another attempt follow
     */
    void connect() throws IOException, InterruptedException;

    /**
     * Waits for the next reading, getting past garbage.
     *
     * @throws IOException if the connection is lost or has gone silent
     */
    Reading read() throws IOException, InterruptedException;

    /** Stops the device if it can still be reached, and lets go of it. It may be called when not connected. */
    void disconnect();
}
