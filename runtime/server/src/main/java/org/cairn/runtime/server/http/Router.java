package org.cairn.runtime.server.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;

/** Guards each request, hands it to its route and turns failures into answers. */
final class Router implements HttpHandler {
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Cache-Control",
            "no-store");

    private final Guard guard;
    private final Supplier<List<Route>> routes;

    Router(Guard guard, Supplier<List<Route>> routes) {
        this.guard = guard;
        this.routes = routes;
    }

    @Override
    public void handle(HttpExchange http) throws IOException {
        try (http) {
            HEADERS.forEach(http.getResponseHeaders()::set);
            try {
                Route route = choose(http);
                route.handler().handle(new Exchange(http, route.prefix()));
            } catch (Refusal refusal) {
                refuse(http, refusal.status(), refusal);
            } catch (InputException refusal) {
                // Browsers log each 400 as a fault of the page, so the console asks for refusals without one.
                boolean quiet =
                        "refusal-in-body".equals(http.getRequestHeaders().getFirst("Prefer"));
                refuse(http, quiet ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_BAD_REQUEST, refusal);
            } catch (IOException | RuntimeException failure) {
                refuse(http, HttpURLConnection.HTTP_INTERNAL_ERROR, failure);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("The answer was abandoned", e);
            }
        }
    }

    private Route choose(HttpExchange http) {
        guard.checkOrigin(http.getRequestHeaders());
        String path = http.getRequestURI().getPath();
        List<Route> atPath =
                routes.get().stream().filter(route -> route.matches(path)).toList();
        Optional<Route> chosen = atPath.stream()
                .filter(route -> route.method().equals(http.getRequestMethod()))
                .findFirst();
        guard.checkToken(
                http.getRequestHeaders(),
                chosen.map(Route::audience)
                        .orElse(path.startsWith("/api/") ? Route.Audience.OWNER : Route.Audience.ANYONE));
        if (atPath.isEmpty()) {
            throw new Refusal(
                    HttpURLConnection.HTTP_NOT_FOUND,
                    Failures.quote(path),
                    "there is no such route",
                    "Check the path.");
        }
        if (chosen.isEmpty()) {
            String allowed = atPath.stream().map(Route::method).collect(Collectors.joining(", "));
            http.getResponseHeaders().set("Allow", allowed);
            throw new Refusal(
                    HttpURLConnection.HTTP_BAD_METHOD,
                    Failures.quote(path),
                    "the route has no such method",
                    "Use " + allowed + ".");
        }
        return chosen.get();
    }

    private static void refuse(HttpExchange http, int status, Exception cause) throws IOException {
        if (http.getResponseCode() > 0) {
            throw new IOException("The answer broke off", cause);
        }
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            http.getResponseHeaders().set("WWW-Authenticate", "Bearer");
        }
        new Exchange(http, "")
                .sendJson(status, Map.of("error", Objects.toString(cause.getMessage(), cause.toString())));
    }
}
