package org.cairn.lib.text;

import org.cairn.api.plugin.InputException;

/** The limits on decompression. They go by ratio, so a bomb is refused at once and a huge recording passes. */
public enum Expansion {
    /** For gzip and bzip2. */
    SLOW(250),
    /** For zstd and lz4, which bags use for maps and images that are nearly blank. */
    FAST(2500);

    private static final long ALLOWANCE_BYTES = 64L << 20;

    private final long maxRatio;

    Expansion(long maxRatio) {
        this.maxRatio = maxRatio;
    }

    /**
     * Checks what has been unpacked so far.
     *
     * @throws InputException past the limit
     */
    public void check(String place, long packedBytes, long unpackedBytes) {
        if (unpackedBytes > ALLOWANCE_BYTES + maxRatio * packedBytes) {
            throw new InputException(
                    place,
                    "it decompresses to more than the limit of 64 MiB plus " + maxRatio + " times its size",
                    "If it really is a recording, decompress it first.");
        }
    }
}
