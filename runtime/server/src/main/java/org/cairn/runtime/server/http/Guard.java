package org.cairn.runtime.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.net.HttpURLConnection;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Decides who may use the server. Any page in the user's browser can send requests to loopback, and can even read the
 * answers by pointing its own name there, so the Host and the Origin are checked as well as the token.
 */
final class Guard {
    /** Any port will do, since a tunnel may have another than the server's. */
    private static final Pattern LOOPBACK =
            Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);

    private static final String SCHEME = "Bearer ";

    private final byte[] token;
    private final byte[] monitorToken;

    Guard(String token, String monitorToken) {
        this.monitorToken = monitorToken.getBytes(UTF_8);
        this.token = token.getBytes(UTF_8);
    }

    void checkOrigin(Headers request) {
        String host = String.join(",", request.getOrDefault("Host", List.of()));
        if (!LOOPBACK.matcher(host).matches()) {
            throw new Refusal(
                    HttpURLConnection.HTTP_FORBIDDEN,
                    "Host",
                    "this is not a name of loopback",
                    "Use 127.0.0.1 or localhost.");
        }
        if (!request.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + host)::equalsIgnoreCase)) {
            throw new Refusal(
                    HttpURLConnection.HTTP_FORBIDDEN,
                    "Origin",
                    "pages from elsewhere may not use this API",
                    "Use the container's own console.");
        }
    }

    void checkToken(Headers request, Route.Audience audience) {
        String header = Objects.toString(request.getFirst("Authorization"), "");
        byte[] given = header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                ? header.substring(SCHEME.length()).getBytes(UTF_8)
                : new byte[0];
        boolean monitor = MessageDigest.isEqual(given, monitorToken);
        if (monitor && audience == Route.Audience.OWNER) {
            throw new Refusal(
                    HttpURLConnection.HTTP_FORBIDDEN,
                    "Authorization",
                    "this token reads only the health and the metrics",
                    "Send the content of the home's file 'token'.");
        }
        if (audience != Route.Audience.ANYONE && !monitor && !MessageDigest.isEqual(given, token)) {
            throw new Refusal(
                    HttpURLConnection.HTTP_UNAUTHORIZED,
                    "Authorization",
                    "the token is missing or wrong",
                    "Send 'Bearer' and the content of the home's file 'token'.");
        }
    }
}
