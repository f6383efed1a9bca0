package org.cairn.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;

/** Seeded damage of the kinds that disks, cables and careless programs do. */
public final class Damage {
    private static final int[] LENGTHS = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 1 << 30, 1 << 20, 0xFFFF};

    private Damage() {}

    /** A copy with a few flipped bits, wrong bytes, lying lengths, lost stretches or a lost end. */
    public static byte[] to(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        for (int faults = 1 + random.nextInt(3); faults > 0 && bytes.length > 8; faults--) {
            int at = random.nextInt(bytes.length - Integer.BYTES);
            switch (random.nextInt(7)) {
                case 0 -> bytes[at] = (byte) (bytes[at] ^ 1 << random.nextInt(Byte.SIZE));
                case 1, 2 -> bytes[at] = (byte) random.nextInt();
                case 3, 4 ->
                    ByteBuffer.wrap(bytes)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putInt(at, LENGTHS[random.nextInt(LENGTHS.length)]);
                case 5 -> System.arraycopy(bytes, at + 3, bytes, at, bytes.length - at - 3);
                default -> bytes = Arrays.copyOf(bytes, at + 1);
            }
        }
        return bytes;
    }
}
