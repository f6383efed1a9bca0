package org.cairn.testing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for what another thread or process does, with a limit that only a fault reaches. */
public final class Await {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("cairn.patience", 120));
    private static final long LONGEST_PAUSE_NANOS = 50_000_000;

    private Await() {}

    public static void until(String what, BooleanSupplier condition) {
        until(() -> what, condition);
    }

    /** Fails with a description of {@code what} was expected, unless the condition comes to hold. */
    public static void until(Supplier<String> what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            long waited = System.nanoTime() - start;
            if (waited > PATIENCE.toNanos()) {
                throw new AssertionError("Gave up waiting for " + what.get());
            }
            LockSupport.parkNanos(Math.min(LONGEST_PAUSE_NANOS, 100_000 + waited / 8));
        }
    }
}
