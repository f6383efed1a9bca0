package org.cairn.runtime.server;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.cairn.runtime.commands.Signals;

/** The request to stop, from a signal or the API, and what came of it. */
final class Ending {
    private final CountDownLatch requested = new CountDownLatch(1);
    private final CompletableFuture<String> outcome = new CompletableFuture<>();

    static Ending onSignals() {
        Ending ending = new Ending();
        Signals.onStop(ending.requested::countDown);
        return ending;
    }

    void await() throws InterruptedException {
        requested.await();
    }

    /** Asks the container to stop, and says where it wrote its outputs once it has. */
    String stop() throws InterruptedException {
        requested.countDown();
        try {
            return outcome.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    void done(String message) {
        outcome.complete(message);
    }

    void failed(RuntimeException failure) {
        outcome.completeExceptionally(failure);
    }
}
