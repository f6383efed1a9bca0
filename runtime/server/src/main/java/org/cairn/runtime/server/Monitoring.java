package org.cairn.runtime.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.quality.Quality;
import org.cairn.runtime.server.http.Exchange;
import org.cairn.runtime.server.http.Route;

/** The health and the metrics, which the second token may read. */
final class Monitoring implements RunListener {
    private static final double[] DELAY_BOUNDS_SECONDS = {
        0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.5, 2, Double.POSITIVE_INFINITY
    };

    private final Run run;
    private final QualityWatch quality;
    private final Keeper keeper;
    private final AtomicLongArray delays = new AtomicLongArray(DELAY_BOUNDS_SECONDS.length);
    private final AtomicLong delayNanos = new AtomicLong();

    Monitoring(Run run, QualityWatch quality, Keeper keeper) {
        this.run = run;
        this.quality = quality;
        this.keeper = keeper;
    }

    List<Route> routes() {
        return List.of(
                new Route("GET", "/api/health", Route.Audience.MONITOR, this::health),
                new Route(
                        "GET",
                        "/api/metrics",
                        Route.Audience.MONITOR,
                        exchange -> exchange.send(Exposition.TYPE, metrics().getBytes(UTF_8))));
    }

    @Override
    public void tracked(Tracked event) {
        int bucket = 0;
        while (event.delayNanos() / 1e9 > DELAY_BOUNDS_SECONDS[bucket]) {
            bucket++;
        }
        delays.incrementAndGet(bucket);
        delayNanos.addAndGet(event.delayNanos());
    }

    private void health(Exchange exchange) throws IOException {
        Health health = Health.of(run.status(), quality.latest(), keeper.trouble());
        exchange.sendJson(
                health.word().equals(Health.FAILING) ? HttpURLConnection.HTTP_UNAVAILABLE : HttpURLConnection.HTTP_OK,
                new TreeMap<>(Map.of("status", health.word(), "reasons", health.reasons())));
    }

    private String metrics() {
        Status status = run.status();
        Quality verdict = quality.latest();
        Exposition out = new Exposition();
        out.family("health", "gauge", "1 for the container's health.")
                .oneOf(
                        "status",
                        Health.WORDS,
                        Health.of(status, verdict, keeper.trouble()).word());
        out.family("located", "gauge", "1 while the robot's place in the map is known.")
                .add(status.located() ? 1 : 0);
        out.family("scans_used_total", "counter", "Scans that got a pose.").add((double) status.scansUsed());
        out.family("scans_dropped_total", "counter", "Scans that were dropped.");
        status.scansDropped().forEach((reason, count) -> out.add(count.doubleValue(), "reason", reason));
        out.family("scans_waiting", "gauge", "Scans that are read and not yet tracked.")
                .add(status.scansWaiting());
        out.family("pose_delay_seconds", "histogram", "From a scan's arrival to its pose.");
        double count = 0;
        for (int bucket = 0; bucket < delays.length(); bucket++) {
            count += (double) delays.get(bucket);
            out.sample("_bucket", count, "le", Exposition.number(DELAY_BOUNDS_SECONDS[bucket]));
        }
        out.sample("_sum", delayNanos.get() / 1e9).sample("_count", count);
        out.family("keyframes", "gauge", "Keyframes in the map.").add(status.keyframes());
        out.family("loop_closures", "gauge", "Enabled loop closures.").add(status.loopClosures());
        out.family("chi2", "gauge", "The cost of the enabled constraints.").add(status.chi2());
        out.family("quality_score", "gauge", "The map's score, from 0 to 1.").add(verdict.score());
        out.family("quality", "gauge", "1 for the verdict on the map.")
                .oneOf(
                        "verdict",
                        Stream.of(Quality.Verdict.values())
                                .map(Quality.Verdict::id)
                                .toList(),
                        verdict.verdict().id());
        out.family("plugin_info", "gauge", "The plug-in in each role.");
        status.roles()
                .forEach((role, filled) ->
                        out.add(1, "role", role.id(), "plugin", filled.active(), "version", filled.version()));
        out.family("role_scan_seconds", "gauge", "The mean time that a role takes for each scan.");
        status.roles().forEach((role, filled) -> out.add(filled.millisPerScan() / 1000, "role", role.id()));
        out.family("quarantines", "gauge", "Quarantines in the status.")
                .add(status.quarantines().size());
        out.family("heap_bytes", "gauge", "Java's heap in use.").add((double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
        out.family("uptime_seconds", "gauge", "Since the run started.").add(status.seconds());
        return out.toString();
    }
}
