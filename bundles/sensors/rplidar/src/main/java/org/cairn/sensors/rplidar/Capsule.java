package org.cairn.sensors.rplidar;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The encodings of the express modes. A capsule gives the head's angle at its first sample, and its samples are spread
 * evenly up to the next capsule's. A triangulating head also looks back by an angle that depends on the range.
 */
enum Capsule {
    /** Pairs of samples in five bytes, each with its own correction of the angle. */
    LEGACY(0x82, 84, 32) {
        @Override
        int millimetres(ByteBuffer capsule, ByteBuffer next, int sample) {
            return capsule.getChar(HEADER_BYTES + sample / 2 * 5 + sample % 2 * 2) >> 2;
        }

        @Override
        double lookBackDegrees(ByteBuffer capsule, int sample, int millimetres) {
            int pair = HEADER_BYTES + sample / 2 * 5;
            int high = capsule.get(pair + sample % 2 * 2) & 3;
            int low = (capsule.get(pair + 4) >> (sample % 2 * 4)) & 15;
            return (high << 4 | low) / 8.0;
        }
    },
    /** Triples in four bytes: one coarse range, and two differences, from it and from the next triple's. */
    ULTRA(0x84, 132, 96) {
        @Override
        int millimetres(ByteBuffer capsule, ByteBuffer next, int sample) {
            int at = HEADER_BYTES + sample / 3 * 4;
            int triple = capsule.getInt(at);
            int own = triple & 0xFFF;
            if (sample % 3 == 0) {
                return expanded(own);
            }
            int following = (at + 4 < bytes() ? capsule.getInt(at + 4) : next.getInt(HEADER_BYTES)) & 0xFFF;
            int base = sample % 3 == 2 || own == 0 ? following : own;
            int difference = (sample % 3 == 1 ? triple << 10 : triple) >> 22;
            boolean noReturn = difference == -512 || difference == 511;
            return noReturn ? 0 : Math.max(0, expanded(base) + (difference << scale(base)));
        }

        @Override
        double lookBackDegrees(ByteBuffer capsule, int sample, int millimetres) {
            if (millimetres < 50) {
                return 7.5;
            }
            // The maker's calibration: 8° less the parallax, which is in 1,024ths of a radian.
            int parallax = 98_361 / (4 * millimetres);
            return 8 - Math.toDegrees(parallax / 1024.0 + Math.pow(parallax / 1024.0, 3) / 6);
        }
    },
    /** Plain ranges, from a head that measures the time of flight. */
    DENSE(0x85, 84, 40) {
        @Override
        int millimetres(ByteBuffer capsule, ByteBuffer next, int sample) {
            return capsule.getChar(HEADER_BYTES + 2 * sample);
        }
    };

    private static final int HEADER_BYTES = 4;
    /** The code at which each doubling of a coarse range's unit begins, and the millimetres that it stands for. */
    private static final List<Integer> FIRST_CODES = List.of(0, 512, 1280, 1792, 3328);

    private static final List<Integer> FIRST_MILLIMETRES = List.of(0, 512, 2048, 4096, 16_384);

    private final int replyType;
    private final int bytes;
    private final int samples;

    Capsule(int replyType, int bytes, int samples) {
        this.replyType = replyType;
        this.bytes = bytes;
        this.samples = samples;
    }

    static Optional<Capsule> ofReply(int type) {
        return Stream.of(values()).filter(capsule -> capsule.replyType == type).findAny();
    }

    int replyType() {
        return replyType;
    }

    int bytes() {
        return bytes;
    }

    int samples() {
        return samples;
    }

    /** Zero for no return. */
    abstract int millimetres(ByteBuffer capsule, ByteBuffer next, int sample);

    double lookBackDegrees(ByteBuffer capsule, int sample, int millimetres) {
        return 0;
    }

    private static int scale(int code) {
        return (int) FIRST_CODES.stream().filter(first -> first <= code).count() - 1;
    }

    private static int expanded(int code) {
        int scale = scale(code);
        return FIRST_MILLIMETRES.get(scale) + ((code - FIRST_CODES.get(scale)) << scale);
    }
}
