package org.cairn.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/** A {@code cairn run} that is up, with its HTTP API. Closing it kills it. */
public final class RunningHome implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** An answer of the API. */
    public record Answer(int status, JsonNode body) {}

    private final Path home;
    private final Running process;
    private final String link;
    private final int port;
    private final String token;

    private RunningHome(Path home, Running process) {
        this.home = home;
        this.process = process;
        MatchResult printed = process.awaitOutput("(http://127\\.0\\.0\\.1:(\\d+)/#token=(\\w+))\\n");
        link = printed.group(1);
        port = Integer.parseInt(printed.group(2));
        token = printed.group(3);
    }

    /** Starts a container, at first on any free port and later on the same one, and waits for its link. */
    public static RunningHome start(Path home, Object... arguments) {
        return of(home, launch(home, arguments));
    }

    /** Waits for the link of a container that the caller has launched. */
    public static RunningHome of(Path home, Running process) {
        try {
            return new RunningHome(home, process);
        } catch (AssertionError failure) {
            process.close();
            throw failure;
        }
    }

    /** Starts a container as {@link #start} does, without waiting. */
    public static Running launch(Path home, Object... arguments) {
        List<Object> words = new ArrayList<>(List.of("run", "--home", home));
        words.addAll(Files.exists(home.resolve("port")) ? List.of() : List.of("--port", 0));
        words.addAll(List.of(arguments));
        return Cairn.built().start(words.toArray());
    }

    public Running process() {
        return process;
    }

    /** The console's address, signed in. */
    public String link() {
        return link;
    }

    public int port() {
        return port;
    }

    public String token() {
        return token;
    }

    public Outcome ctl(Object... words) {
        return Cairn.built()
                .run(Stream.concat(Stream.of("ctl", "--home", home), Stream.of(words))
                        .toArray());
    }

    public JsonNode status() {
        return get("/api/status");
    }

    /** The plug-in that serves in a role. */
    public String active(String role) {
        return status().get("active").get(role).asText();
    }

    /** Waits for a status that passes a test, and returns it. */
    public JsonNode await(String what, Predicate<JsonNode> test) {
        AtomicReference<JsonNode> latest = new AtomicReference<>(JSON.nullNode());
        Await.until(() -> what + " in " + latest.get(), () -> test.test(latest.updateAndGet(old -> status())));
        return Objects.requireNonNull(latest.get());
    }

    public boolean isIdle() {
        return isIdle(status());
    }

    public JsonNode awaitEndOfInput() {
        return await("the end of the input", RunningHome::isIdle);
    }

    public JsonNode get(String path) {
        return call("GET", path, new byte[0]);
    }

    /** Calls the API and requires success; see {@link #send}. */
    public JsonNode call(String method, String path, Object body) {
        Answer answer = send(method, path, body);
        if (answer.status() != HttpURLConnection.HTTP_OK) {
            throw new AssertionError(method + " " + path + " gave " + answer);
        }
        return answer.body();
    }

    /** Sends bytes as they are, and anything else as JSON. */
    public Answer send(String method, String path, Object body) {
        try {
            byte[] bytes = body instanceof byte[] raw ? raw : JSON.writeValueAsBytes(body);
            HttpRequest request = HttpRequest.newBuilder(address(path))
                    .header("Authorization", "Bearer " + token)
                    .method(method, BodyPublishers.ofByteArray(bytes))
                    .build();
            HttpResponse<byte[]> response = HTTP.send(request, BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), JSON.readTree(response.body()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while calling " + path, e);
        }
    }

    /** Starts a GET whose answer the caller reads, or leaves unread. */
    public InputStream open(String path) throws IOException {
        URLConnection connection = address(path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestProperty("Authorization", "Bearer " + token);
        return connection.getInputStream();
    }

    /** Sends SIGTERM and requires a clean end. */
    public void terminate() {
        process.process().destroy();
        process.await().succeeded();
    }

    @Override
    public void close() {
        process.close();
    }

    private static boolean isIdle(JsonNode status) {
        return status.get("state").asText().equals("idle");
    }

    private URI address(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }
}
