package org.cairn.runtime.server;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.commands.Signals;
import org.cairn.runtime.server.home.Journal;
import org.jspecify.annotations.Nullable;

/** The requests to stop, from signals and the API, and what came of each. */
final class Ending {
    /**
     * One request.
     *
     * @param folder where the outputs are to go, if not to the usual place
     * @param bySignal if so, nobody is there to name another place
     */
    record Stop(@Nullable Path folder, boolean bySignal, CompletableFuture<String> outcome) {}

    private final BlockingQueue<Stop> requests = new LinkedBlockingQueue<>();
    private final CountDownLatch requested = new CountDownLatch(1);
    private final CompletableFuture<String> end = new CompletableFuture<>();

    static Ending onSignals() {
        Ending ending = new Ending();
        Signals.onStop(() -> ending.ask(new Stop(null, true, new CompletableFuture<>())));
        return ending;
    }

    /** Waits for the first request. */
    void await() throws InterruptedException {
        requested.await();
    }

    /** Asks the container to stop, and says where it wrote its outputs once it has. */
    String stop(@Nullable Path folder) throws InterruptedException {
        Stop stop = new Stop(folder, false, new CompletableFuture<>());
        ask(stop);
        try {
            return stop.outcome().applyToEither(end, message -> message).get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    /** Writes the finished map. While that fails the container stays up, since the map may exist only in its memory. */
    void conclude(Exports exports, Path usualFolder, Journal journal) throws InterruptedException {
        while (!end.isDone()) {
            Stop stop = requests.take();
            Path folder = Objects.requireNonNullElse(stop.folder(), usualFolder);
            try {
                String outcome = exports.writeFinal(folder);
                journal.inform(outcome);
                end.complete(outcome);
            } catch (InputException trouble) {
                String problem = String.valueOf(trouble.getMessage()).replaceFirst("(?s).*\\((.*)\\)\\. .*", "$1");
                String failure = "the map cannot be written there (" + problem + ")";
                if (stop.bySignal()) {
                    throw new InputException(
                            folder.toString(),
                            failure,
                            exports.rescue()
                                    .map(place -> "It is in " + place + " instead.")
                                    .orElse("No other place had room either."));
                }
                InputException refusal = new InputException(
                        folder.toString(),
                        failure,
                        "The container stays up with the finished map: make room and stop it again, or name another folder with `cairn ctl stop DIR`.");
                journal.warn(this, String.valueOf(refusal.getMessage()));
                stop.outcome().completeExceptionally(refusal);
            }
        }
    }

    void failed(RuntimeException failure) {
        end.completeExceptionally(failure);
    }

    private void ask(Stop stop) {
        requests.add(stop);
        requested.countDown();
    }
}
