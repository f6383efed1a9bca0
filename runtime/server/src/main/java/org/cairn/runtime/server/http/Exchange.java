package org.cairn.runtime.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.control.JsonObject;

/** A request and its answer. */
public final class Exchange {
    private static final int MAX_JSON_BYTES = 64 << 10;

    private final HttpExchange http;
    private final String prefix;

    Exchange(HttpExchange http, String prefix) {
        this.http = http;
        this.prefix = prefix;
    }

    /** What the route's {@code *} stands for. */
    public String tail() {
        return http.getRequestURI().getPath().substring(prefix.length());
    }

    public Optional<String> query(String name) {
        return Stream.of(
                        Objects.toString(http.getRequestURI().getRawQuery(), "").split("&"))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                .findFirst();
    }

    public JsonObject json() throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        copyBody(body, MAX_JSON_BYTES);
        return JsonObject.parse("request", body.toByteArray());
    }

    /** Refuses a body of more than {@code limit} bytes, before reading it where it states its length. */
    public void copyBody(OutputStream out, int limit) throws IOException {
        String stated = http.getRequestHeaders().getFirst("Content-Length");
        if (stated != null && Long.parseLong(stated) > limit) {
            throw tooLarge(limit);
        }
        byte[] buffer = new byte[8192];
        long total = 0;
        for (int count; (count = http.getRequestBody().read(buffer)) >= 0; ) {
            total += count;
            if (total > limit) {
                throw tooLarge(limit);
            }
            out.write(buffer, 0, count);
        }
    }

    public void send(String type, byte[] body) throws IOException {
        send(HttpURLConnection.HTTP_OK, type, body);
    }

    /** Starts an answer whose length is not known yet. */
    public OutputStream stream(String type) throws IOException {
        http.getResponseHeaders().set("Content-Type", type);
        http.sendResponseHeaders(HttpURLConnection.HTTP_OK, 0);
        return http.getResponseBody();
    }

    public void sendJson(int status, Map<String, ?> body) throws IOException {
        send(status, "application/json", (Json.compact(body) + "\n").getBytes(UTF_8));
    }

    private void send(int status, String type, byte[] body) throws IOException {
        http.getResponseHeaders().set("Content-Type", type);
        if (status >= HttpURLConnection.HTTP_BAD_REQUEST) {
            // The server drops a connection with a long body left unread, so the client must not use it again.
            http.getResponseHeaders().set("Connection", "close");
        }
        boolean bare = http.getRequestMethod().equals("HEAD");
        http.sendResponseHeaders(status, bare ? -1 : body.length);
        if (!bare) {
            http.getResponseBody().write(body);
            // Closing first waits for the rest of the request, which a refused client may never send.
            http.getResponseBody().flush();
        }
    }

    private static Refusal tooLarge(int limit) {
        return new Refusal(
                HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
                "request",
                "the body is over the limit of " + limit + " bytes",
                "Send less.");
    }
}
