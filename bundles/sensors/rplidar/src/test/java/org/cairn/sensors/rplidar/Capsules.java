package org.cairn.sensors.rplidar;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Writes the capsules of a simulated scanner, whose ranges lie between 2 and 4 m. */
final class Capsules {
    private Capsules() {}

    /** {@code room} gives metres for radians anticlockwise. */
    static byte[] encode(Capsule format, double startDegrees, double step, DoubleUnaryOperator room) {
        ByteBuffer out = ByteBuffer.allocate(format.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        out.putChar('\0').putChar((char) Math.round(startDegrees % 360 * 64));
        // The look-back of a triangulating head at some 3 m.
        double back = format == Capsule.LEGACY ? 5.25 : format == Capsule.ULTRA ? 7.55 : 0;
        IntUnaryOperator range =
                sample -> (int) (1000 * room.applyAsDouble(-Math.toRadians(startDegrees + sample * step - back)));
        for (int sample = 0; out.hasRemaining(); ) {
            switch (format) {
                case DENSE -> out.putChar((char) range.applyAsInt(sample++));
                case LEGACY ->
                    out.putChar((char) (range.applyAsInt(sample++) << 2 | 2))
                            .putChar((char) (range.applyAsInt(sample++) << 2 | 2))
                            .put((byte) 0xAA);
                case ULTRA -> {
                    int first = range.applyAsInt(sample);
                    int next = range.applyAsInt(sample + 3);
                    int second = (range.applyAsInt(sample + 1) - first) / (first < 2048 ? 2 : 4);
                    int third = (range.applyAsInt(sample + 2) - next) / (next < 2048 ? 2 : 4);
                    out.putInt(
                            (first < 2048 ? 256 + first / 2 : 768 + first / 4) | (second & 0x3FF) << 12 | third << 22);
                    sample += 3;
                }
            }
        }
        int checksum = IntStream.range(2, out.limit()).map(out::get).reduce(0, (a, b) -> a ^ b);
        return out.put(0, (byte) (0xA0 | (checksum & 15)))
                .put(1, (byte) (0x50 | (checksum >> 4 & 15)))
                .array();
    }
}
