package org.cairn.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Shares out DDS domains among test processes that run side by side, whose robots would hear each other's clocks. */
final class DdsDomains {
    private static final int FIRST = 20;
    private static final int COUNT = 80;

    /** A process locks one byte of this file for each domain that it has used, until it ends. */
    private static @Nullable FileChannel claims;

    private static final BitSet OWN = new BitSet();
    private static int turn;

    private DdsDomains() {}

    static synchronized int next() {
        try {
            if (claims == null) {
                Path file = Path.of(
                        System.getProperty("java.io.tmpdir"), "cairn-dds-domains-" + System.getProperty("user.name"));
                claims = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            }
            for (int tried = 0; tried < COUNT; tried++) {
                int domain = FIRST + turn++ % COUNT;
                if (OWN.get(domain) || claims.tryLock(domain, 1, false) != null) {
                    OWN.set(domain);
                    return domain;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new IllegalStateException("Other test processes hold every DDS domain");
    }
}
