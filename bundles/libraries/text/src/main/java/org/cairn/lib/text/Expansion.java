package org.cairn.lib.text;

import org.cairn.api.plugin.InputException;

/** The limit on decompression. It goes by ratio, so a bomb is refused at once and a huge recording passes. */
public final class Expansion {
    private static final long ALLOWANCE_BYTES = 64L << 20;
    private static final long MAX_RATIO = 250;

    private Expansion() {}

    /**
     * Checks what has been unpacked so far.
     *
     * @throws InputException past the limit
     */
    public static void check(String place, long packedBytes, long unpackedBytes) {
        if (unpackedBytes > ALLOWANCE_BYTES + MAX_RATIO * packedBytes) {
            throw new InputException(
                    place,
                    "it decompresses to more than the limit of 64 MiB plus " + MAX_RATIO + " times its size",
                    "If it really is a recording, decompress it first.");
        }
    }
}
