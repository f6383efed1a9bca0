package org.cairn.sensors.rplidar;

import java.io.IOException;
import org.cairn.lib.live.Link;

/**
 * Finds the five-byte samples in the stream. They have no checksum, and one in six of all byte sequences passes for
 * one, so a sample counts only among neighbours whose angles follow on from its own.
 */
final class StandardSamples implements Samples {
    static final int BYTES = 5;

    /** The angle is corrected for the range, so it can step back by some degrees at an edge. */
    private static final double MAX_STEP_DEGREES = 15;

    private static final int RUN_TO_RESYNCHRONISE = 10;

    private boolean inStep;
    private double degrees;
    private float metres;

    @Override
    public void next(Link link) throws IOException, InterruptedException {
        while (!isRun(link, inStep ? 3 : RUN_TO_RESYNCHRONISE)) {
            inStep = false;
            link.skip(1);
        }
        inStep = true;
        degrees = degreesAt(link, 0);
        metres = (link.peek(3) | link.peek(4) << 8) / 4000f;
        link.skip(BYTES);
    }

    @Override
    public double degrees() {
        return degrees;
    }

    @Override
    public float metres() {
        return metres;
    }

    private boolean isRun(Link link, int length) throws IOException, InterruptedException {
        double turned = 0;
        for (int at = 0; at < length * BYTES; at += BYTES) {
            int flags = link.peek(at);
            if (((flags ^ flags >> 1) & 1) == 0 || (link.peek(at + 1) & 1) == 0 || degreesAt(link, at) > 360) {
                return false;
            }
            double step = at == 0 ? 0 : Math.IEEEremainder(degreesAt(link, at) - degreesAt(link, at - BYTES), 360);
            if (Math.abs(step) > MAX_STEP_DEGREES) {
                return false;
            }
            turned += step;
        }
        // Read out of step, a constant range would pass for an angle that stands still.
        return inStep || turned > 0;
    }

    private static double degreesAt(Link link, int at) throws IOException, InterruptedException {
        return (link.peek(at + 1) >> 1 | link.peek(at + 2) << 7) / 64.0;
    }
}
