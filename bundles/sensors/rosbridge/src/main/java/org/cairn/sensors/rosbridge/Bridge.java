package org.cairn.sensors.rosbridge;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/**
 * One WebSocket to a rosbridge server, carrying JSON. The next message is fetched only when the last has been taken.
 */
final class Bridge implements Subscriptions.Server {
    private static final int MAX_MESSAGE_CHARACTERS = 8 << 20;
    private static final long CONNECT_SECONDS = 5;
    private static final long SEND_SECONDS = 10;

    private final WebSocket socket;
    private final BlockingQueue<Event> events;

    /** A whole message, or the failure that ended the connection. */
    private record Event(String text, @Nullable Throwable failure) {}

    private Bridge(WebSocket socket, BlockingQueue<Event> events) {
        this.socket = socket;
        this.events = events;
    }

    /** A client's threads cannot be ended before Java 21, so every connection shares one, made on first use. */
    private static final class Shared {
        static final HttpClient CLIENT =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

        private Shared() {}
    }

    static Bridge open(URI address) throws IOException, InterruptedException {
        BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        CompletableFuture<WebSocket> opening = Shared.CLIENT
                .newWebSocketBuilder()
                .connectTimeout(Duration.ofSeconds(CONNECT_SECONDS))
                .buildAsync(address, new Listener(events));
        try {
            return new Bridge(await(opening, 2 * CONNECT_SECONDS), events);
        } catch (IOException | InterruptedException e) {
            var unused = opening.thenAccept(WebSocket::abort);
            throw e;
        }
    }

    /** The next message, which is empty if it is not JSON; or null if none comes in time. */
    @Nullable
    Json receive(double seconds) throws IOException, InterruptedException {
        Event event = events.poll((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
        if (event == null) {
            return null;
        }
        if (event.failure() != null) {
            throw explained(event.failure());
        }
        socket.request(1);
        try {
            return Json.parse(event.text());
        } catch (IOException garbage) {
            return new Json(null);
        }
    }

    /** May be called from any thread. */
    @Override
    public synchronized void send(Map<String, ?> operation) throws IOException, InterruptedException {
        try {
            await(socket.sendText(Json.write(operation), true), SEND_SECONDS);
        } catch (IOException | InterruptedException e) {
            // Nothing can follow a message that is half sent.
            close();
            events.add(new Event("", e));
            throw e;
        }
    }

    void close() {
        socket.abort();
    }

    private static WebSocket await(Future<WebSocket> step, long seconds) throws IOException, InterruptedException {
        try {
            return step.get(seconds, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw explained(Objects.requireNonNullElse(e.getCause(), e));
        } catch (TimeoutException e) {
            throw new IOException("the server does not answer", e);
        }
    }

    private static IOException explained(Throwable failure) {
        if (failure instanceof WebSocketHandshakeException) {
            return new IOException("the server there is no WebSocket server", failure);
        }
        return new IOException(
                failure instanceof ConnectException ? "no server accepts the connection" : Failures.reason(failure),
                failure);
    }

    private static final class Listener implements WebSocket.Listener {
        private final BlockingQueue<Event> events;
        private final StringBuilder parts = new StringBuilder();
        private boolean tooLong;

        Listener(BlockingQueue<Event> events) {
            this.events = events;
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            tooLong |= parts.length() + part.length() > MAX_MESSAGE_CHARACTERS;
            parts.append(tooLong ? "" : part);
            if (last) {
                events.add(new Event(tooLong ? "" : parts.toString(), null));
                parts.setLength(0);
                tooLong = false;
            } else {
                socket.request(1);
            }
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            events.add(new Event("", new EOFException("the server closed the connection")));
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable failure) {
            events.add(new Event("", failure));
        }
    }
}
