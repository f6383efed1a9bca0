package org.cairn.runtime.server;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.control.Client;
import org.cairn.runtime.control.JsonObject;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.server.http.Exchange;
import org.cairn.runtime.server.http.Route;
import org.jspecify.annotations.Nullable;

/** The HTTP API: reads each request's JSON and calls its operation. */
record ApiRoutes(Operations operations, Listings listings, Exports exports, Ending ending) {

    /** Carries out a request and returns a sentence on its result. */
    @FunctionalInterface
    private interface Action {
        String apply(Exchange request) throws IOException, InterruptedException;
    }

    List<Route> all() {
        return List.of(
                Route.json("GET", "/api/status", request -> listings.status()),
                Route.json("GET", "/api/plugins", request -> listings.plugins()),
                Route.json("GET", "/api/options/*", request -> listings.options(request.tail())),
                Route.json("GET", "/api/loops", request -> listings.loops()),
                Route.json("GET", "/api/history", request -> listings.history()),
                action("POST", "/api/undo", request -> operations.undo(OptionalInt.empty())),
                action("POST", "/api/undo/*", request -> operations.undo(OptionalInt.of(id(request, "step")))),
                Route.json("POST", "/api/loops", this::addLoop),
                Route.guarded("GET", "/api/map.zip", exports::download),
                action(
                        "PUT",
                        "/api/roles/*",
                        request -> operations.use(Role.of(request.tail()), sole(request, "plugin"))),
                action("PUT", "/api/sources", request -> operations.replaceSources(sole(request, "source"))),
                action("POST", "/api/sources", request -> operations.addSource(sole(request, "source"))),
                action("PUT", "/api/shadow", this::shadow),
                action("DELETE", "/api/shadow", request -> operations.endShadow()),
                action("POST", "/api/options/*", this::setOptions),
                action("POST", "/api/bundles", this::install),
                action("DELETE", "/api/bundles/*", request -> operations.uninstall(request.tail())),
                action("PUT", "/api/mode", request -> operations.setMode(Mode.of(sole(request, "mode")))),
                action("PUT", "/api/pose", request -> operations.setPose(pose(request.json()))),
                action("PUT", "/api/loops/*", this::setLoop),
                action("POST", "/api/save", request -> exports.save(folder(sole(request, "folder")))),
                action(
                        "POST",
                        "/api/stop",
                        request -> ending.stop(
                                request.query("folder").map(ApiRoutes::folder).orElse(null))));
    }

    private String shadow(Exchange request) throws IOException {
        JsonObject body = request.json().only("role", "plugin");
        return operations.shadow(Role.of(body.text("role")), body.text("plugin"));
    }

    private String setOptions(Exchange request) throws IOException {
        JsonObject body = request.json();
        Map<String, @Nullable String> changes = new HashMap<>();
        body.keys().forEach(name -> changes.put(name, body.has(name) ? body.asText(name) : null));
        return operations.set(request.tail(), changes);
    }

    private String install(Exchange request) throws IOException {
        try (Scratch scratch = exports.scratch()) {
            Path jar = scratch.folder().resolve("upload.jar");
            try (OutputStream out = Files.newOutputStream(jar)) {
                request.copyBody(out, Client.MAX_JAR_BYTES);
            }
            return operations.install(jar, request.query("file").orElse("the jar"));
        }
    }

    private String setLoop(Exchange request) throws IOException {
        return operations.setLoopEnabled(
                id(request, "loop closure"), request.json().only("enabled").flag("enabled"));
    }

    private Map<String, ?> addLoop(Exchange request) throws IOException {
        JsonObject body = request.json().only("from", "to", "pose");
        Pose pose = body.has("pose") ? pose(body.object("pose")) : null;
        int id = operations.addLoop(body.integer("from"), body.integer("to"), pose);
        return new TreeMap<>(Map.of("id", id, "message", "Added loop closure " + id + "."));
    }

    private static Route action(String method, String path, Action action) {
        return Route.json(method, path, request -> Map.of("message", action.apply(request)));
    }

    private static int id(Exchange request, String of) {
        if (!request.tail().matches("\\d{1,9}")) {
            throw new InputException(Failures.quote(request.tail()), "this is no " + of + "'s id", "Give a number.");
        }
        return Integer.parseInt(request.tail());
    }

    private static String sole(Exchange request, String key) throws IOException {
        return request.json().only(key).text(key);
    }

    private static Pose pose(JsonObject body) {
        body.only("x_m", "y_m", "theta_rad");
        return new Pose(body.number("x_m"), body.number("y_m"), body.number("theta_rad"));
    }

    private static Path folder(String name) {
        if (!name.startsWith("/") || name.indexOf('\0') >= 0) {
            throw new InputException(Failures.quote(name), "this is no absolute path", "Start it with /.");
        }
        return Path.of(name);
    }
}
