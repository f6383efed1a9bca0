package org.cairn.sensors.rplidar;

import java.io.IOException;
import org.cairn.lib.live.Link;

/** The stream of measurements, in one of the scanner's encodings. */
interface Samples {
    /** Moves on to the next sample, getting past garbage. */
    void next(Link link) throws IOException, InterruptedException;

    /** Clockwise from the scanner's front. */
    double degrees();

    /** Zero for no return, and NaN for a sample that was lost. */
    float metres();
}
