package org.cairn.runtime.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.commands.bundles.CheckedJar;
import org.jspecify.annotations.Nullable;

/** Calls a container's HTTP API. */
public final class Client {
    /** The largest jar that a container takes. */
    public static final int MAX_JAR_BYTES = CheckedJar.MAX_BYTES;

    private final int port;
    private final String token;

    public Client(int port, String token) {
        this.port = port;
        this.token = token;
    }

    /** Finds the container that runs on a home in another process. */
    static Client of(Home home) {
        try (FileChannel channel = FileChannel.open(home.port())) {
            // Without the lock, the port may have passed to another program, which must not get the token.
            if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
                throw notRunning(home);
            }
            return new Client(
                    Integer.parseInt(Files.readString(home.port()).strip()),
                    Files.readString(home.token()).strip());
        } catch (NoSuchFileException | NumberFormatException e) {
            throw notRunning(home);
        } catch (IOException e) {
            throw new InputException(
                    home.root().toString(),
                    "cannot read the container's port and token (" + Failures.reason(e) + ")",
                    "Run this as the user who started the container.");
        }
    }

    /** Returns once the process that runs on a home has ended. */
    static void awaitExit(Home home) throws IOException {
        try (FileChannel channel = FileChannel.open(home.port())) {
            channel.lock(0, Long.MAX_VALUE, true).release();
        }
    }

    /** A user's text as one step of a path. */
    static String step(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    JsonObject call(String method, String path) {
        return JsonObject.parse(path, send(method, path, null));
    }

    JsonObject call(String method, String path, Map<String, ?> body) {
        return JsonObject.parse(path, send(method, path, Json.compact(body).getBytes(UTF_8)));
    }

    /** Returns the answer's body, or throws the container's refusal. */
    byte[] send(String method, String path, byte @Nullable [] body) {
        try {
            URL url = URI.create("http://127.0.0.1:" + port + "/api/" + path).toURL();
            HttpURLConnection connection = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
            connection.setRequestMethod(method);
            connection.setRequestProperty("Authorization", "Bearer " + token);
            if (body != null) {
                connection.setDoOutput(true);
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body);
                }
            }
            int status = connection.getResponseCode();
            boolean accepted = status < HttpURLConnection.HTTP_BAD_REQUEST;
            try (InputStream in = accepted ? connection.getInputStream() : connection.getErrorStream()) {
                byte[] answer = in == null ? new byte[0] : in.readAllBytes();
                if (accepted) {
                    return answer;
                }
                throw refusal(status, JsonObject.parse(path, answer).text("error"));
            }
        } catch (IOException e) {
            throw new IllegalStateException("the container did not answer (" + Failures.reason(e) + ")", e);
        }
    }

    /** Takes a message apart into the place, problem and remedy that it was made of. */
    private static RuntimeException refusal(int status, String error) {
        String message = Readout.printable(error);
        int problem = message.indexOf(": ");
        int remedy = message.indexOf(". ", problem);
        if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || problem < 0 || remedy < 0) {
            return new IllegalStateException(message);
        }
        return new InputException(
                message.substring(0, problem), message.substring(problem + 2, remedy), message.substring(remedy + 2));
    }

    private static InputException notRunning(Home home) {
        return new InputException(
                home.root().toString(),
                "no container is running on this home",
                "Start one with `cairn run --home " + home.root() + "`.");
    }
}
