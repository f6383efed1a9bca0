package org.cairn.runtime.server.home;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.control.JsonObject;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.jspecify.annotations.Nullable;

/** Keeps where the robot was last located in {@code HOME/place.json}, so that the next start can try there first. */
public final class LastPlace implements AutoCloseable {
    private static final int MAX_BYTES = 1024;
    private static final long PERIOD_SECONDS = 1;
    /** Spares the disk of a robot that stands. */
    private static final double LEAST_MOVE = 0.03;

    private final Home home;
    private final Run run;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "cairn-last-place");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable Pose saved;

    public LastPlace(Home home, Run run) {
        this.home = home;
        this.run = run;
        Future<?> unused = clock.scheduleWithFixedDelay(this::save, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
    }

    /** Empty if there is none that can be read. The robot is then simply searched for. */
    public static Optional<Pose> read(Home home) {
        try (InputStream in = Files.newInputStream(home.lastPlace())) {
            JsonObject place = JsonObject.parse(home.lastPlace().toString(), in.readNBytes(MAX_BYTES));
            return Optional.of(new Pose(place.number("x_m"), place.number("y_m"), place.number("theta_rad")))
                    .filter(Pose::isFinite);
        } catch (IOException | InputException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        clock.shutdown();
        save();
    }

    private synchronized void save() {
        Optional<RunListener.Tracked> latest = run.latest();
        Pose pose = latest.flatMap(event -> event.fix().place())
                .map(Fix.Hypothesis::pose)
                .orElse(null);
        try {
            if (pose == null && latest.isPresent() && saved != null) {
                // A robot that got lost is not where it was last seen.
                Files.deleteIfExists(home.lastPlace());
                saved = null;
            } else if (pose != null
                    && (saved == null
                            || saved.distanceTo(pose)
                                            + Math.abs(saved.between(pose).theta())
                                    > LEAST_MOVE)) {
                String json = Json.compact(
                        new TreeMap<>(Map.of("x_m", pose.x(), "y_m", pose.y(), "theta_rad", pose.theta())));
                OutputFiles.replace(home.lastPlace(), out -> out.write((json + "\n").getBytes(StandardCharsets.UTF_8)));
                saved = pose;
            }
        } catch (IOException | InputException e) {
            // The next round tries again, and saving the map reports a disk that is full.
        }
    }
}
