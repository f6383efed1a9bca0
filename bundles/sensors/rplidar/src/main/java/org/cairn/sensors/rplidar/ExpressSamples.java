package org.cairn.sensors.rplidar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.cairn.lib.live.Link;

/**
 * Finds the capsules of an express mode by their marks and checksums. One is of use only with its successor. Samples
 * that are lost count as invalid, which keeps the time and the number of beams right.
 */
final class ExpressSamples implements Samples {
    private static final int RESTART_BIT = 0x8000;
    private static final double LONGEST_GAP_DEGREES = 90;

    private final Capsule format;
    private ByteBuffer current = ByteBuffer.allocate(0);
    private ByteBuffer following = current;
    private int sample;
    private int samples;
    private boolean intact;
    private double stepDegrees;
    private double degrees;
    private float metres;

    ExpressSamples(Capsule format) {
        this.format = format;
    }

    @Override
    public void next(Link link) throws IOException, InterruptedException {
        while (sample == samples) {
            boolean adjacent = true;
            current = following;
            while (!isCapsule(link)) {
                adjacent = false;
                link.skip(1);
            }
            following = ByteBuffer.allocate(format.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            for (int at = 0; at < format.bytes(); at++) {
                following.put(at, (byte) link.read());
            }
            boolean continues = current.hasRemaining() && (following.getChar(2) & RESTART_BIT) == 0;
            double span = continues ? wrapped(start(following) - start(current)) : 0;
            intact = continues && adjacent;
            stepDegrees = intact ? span / format.samples() : stepDegrees;
            sample = 0;
            samples = intact
                    ? format.samples()
                    : stepDegrees > 0 && span < LONGEST_GAP_DEGREES ? (int) Math.round(span / stepDegrees) : 0;
        }
        int millimetres = intact ? format.millimetres(current, following, sample) : 0;
        double lookBack = intact ? format.lookBackDegrees(current, sample, millimetres) : 0;
        degrees = wrapped(start(current) + stepDegrees * sample++ - lookBack);
        metres = intact ? millimetres / 1000f : Float.NaN;
    }

    @Override
    public double degrees() {
        return degrees;
    }

    @Override
    public float metres() {
        return metres;
    }

    static double wrapped(double degrees) {
        return degrees - 360 * Math.floor(degrees / 360);
    }

    private boolean isCapsule(Link link) throws IOException, InterruptedException {
        if (link.peek(0) >> 4 != 0xA || link.peek(1) >> 4 != 0x5) {
            return false;
        }
        int checksum = (link.peek(0) & 15) | (link.peek(1) & 15) << 4;
        for (int at = 2; at < format.bytes(); at++) {
            checksum ^= link.peek(at);
        }
        return checksum == 0;
    }

    private static double start(ByteBuffer capsule) {
        return (capsule.getChar(2) & ~RESTART_BIT) / 64.0;
    }
}
