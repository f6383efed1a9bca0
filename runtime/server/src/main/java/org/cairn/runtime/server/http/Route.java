package org.cairn.runtime.server.http;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.Map;

/**
 * One thing that the server answers.
 *
 * @param method such as {@code GET}
 * @param path exact, or ending in {@code *} for any further text
 * @param audience who may use it
 * @param handler throws {@link InputException} to refuse
 */
public record Route(String method, String path, Audience audience, Handler handler) {
    /** Who may use a route. */
    public enum Audience {
        /** Only for what is the same in every container, such as a page's script. */
        ANYONE,
        /** Whoever has either token. */
        MONITOR,
        OWNER
    }

    /** Answers a request. */
    @FunctionalInterface
    public interface Handler {
        void handle(Exchange exchange) throws IOException, InterruptedException;
    }

    /** Carries out a request and returns the JSON object that answers it. */
    @FunctionalInterface
    public interface JsonHandler {
        Map<String, ?> answer(Exchange exchange) throws IOException, InterruptedException;
    }

    public static Route guarded(String method, String path, Handler handler) {
        return new Route(method, path, Audience.OWNER, handler);
    }

    public static Route json(String method, String path, JsonHandler handler) {
        return guarded(
                method, path, exchange -> exchange.sendJson(HttpURLConnection.HTTP_OK, handler.answer(exchange)));
    }

    boolean matches(String requested) {
        return path.endsWith("*") ? requested.startsWith(prefix()) : requested.equals(path);
    }

    String prefix() {
        return path.replace("*", "");
    }
}
