package org.cairn.lib.rtps;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/** Some of the 256 sequence or fragment numbers from {@code base} on. */
record NumberSet(long base, BitSet offsets) {
    static final int SPAN = 256;

    /** Those from {@code base} to {@code last} that fit, and pass the test. */
    static NumberSet of(long base, long last, LongPredicate test) {
        BitSet offsets = new BitSet();
        for (int offset = 0; offset < SPAN && base + offset <= last; offset++) {
            offsets.set(offset, test.test(base + offset));
        }
        return new NumberSet(base, offsets);
    }

    /** Reads what follows the base. */
    static NumberSet read(long base, ByteBuffer in) {
        int bits = in.getInt();
        if (bits < 0 || bits > SPAN) {
            throw new BufferUnderflowException();
        }
        BitSet offsets = new BitSet();
        for (int offset = 0, word = 0; offset < bits; offset++) {
            word = offset % Integer.SIZE == 0 ? in.getInt() : word << 1;
            offsets.set(offset, word < 0);
        }
        return new NumberSet(base, offsets);
    }

    /** Writes what follows the base. */
    void write(ByteBuffer out) {
        out.putInt(offsets.length());
        for (int first = 0; first < offsets.length(); first += Integer.SIZE) {
            long[] word = offsets.get(first, first + Integer.SIZE).toLongArray();
            out.putInt(word.length == 0 ? 0 : Integer.reverse((int) word[0]));
        }
    }

    LongStream numbers() {
        return offsets.stream().mapToLong(offset -> base + offset);
    }
}
