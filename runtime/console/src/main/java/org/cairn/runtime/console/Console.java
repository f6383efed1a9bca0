package org.cairn.runtime.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cairn.runtime.server.LiveContainer;
import org.cairn.runtime.server.http.Exchange;
import org.cairn.runtime.server.http.Refusal;
import org.cairn.runtime.server.http.Route;
import org.cairn.runtime.server.http.Routes;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Serves the page and its scene. All that the page changes, it changes through the public API. */
@Component(immediate = true)
public final class Console implements Routes {
    private static final Pattern ASSET = Pattern.compile("[a-z-]+\\.(\\w+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private final Timeline timeline;
    private final Scene scene;

    @Activate
    public Console(@Reference LiveContainer container) {
        timeline = new Timeline(container.run());
        scene = new Scene(container.run(), timeline);
    }

    @Deactivate
    void close() {
        timeline.close();
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.guarded("GET", "/console/scene", this::sendScene),
                new Route("GET", "/", Route.Audience.ANYONE, request -> sendAsset(request, "index.html")),
                new Route("GET", "/console/*", Route.Audience.ANYONE, request -> sendAsset(request, request.tail())));
    }

    private void sendScene(Exchange request) throws IOException {
        request.send(
                "application/json",
                scene.since(request.query("since").orElse("")).getBytes(UTF_8));
    }

    private static void sendAsset(Exchange request, String name) throws IOException {
        Matcher asset = ASSET.matcher(name);
        String type = asset.matches() ? TYPES.get(asset.group(1)) : null;
        try (InputStream in = type == null ? null : Console.class.getResourceAsStream("/page/" + name)) {
            if (type == null || in == null) {
                throw new Refusal(
                        HttpURLConnection.HTTP_NOT_FOUND, "console", "there is no such file", "Check the path.");
            }
            request.send(type, in.readAllBytes());
        }
    }
}
