package org.cairn.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;

/** Kills a container on one home again and again, and measures what each kill cost. */
public final class Crashes {
    private static final int LONGEST_MILLIS = 1500;

    /** The part of a container's life in which it is killed. */
    public enum Moment {
        STARTING,
        MAPPING,
        FINISHING
    }

    private final Path home;
    private final Random random;
    private final ToIntFunction<Path> scansInMap;
    private int kept;

    /** {@code scansInMap} opens a map file whole and counts its scans, or throws. */
    public Crashes(Path home, long seed, ToIntFunction<Path> scansInMap) {
        this.home = home;
        this.random = new Random(seed);
        this.scansInMap = scansInMap;
    }

    /** Returns how many seconds before the kill the oldest pose came that is missing from the map; 0 if none is. */
    public double kill(Moment moment) throws IOException, InterruptedException {
        List<PoseConsumer.Received> poses = List.of();
        double killedAt = 0;
        if (moment == Moment.STARTING) {
            try (Running starting = RunningHome.launch(home)) {
                Thread.sleep(random.nextInt(2 * LONGEST_MILLIS));
            }
        } else {
            try (RunningHome container = RunningHome.start(home, "--rate", 10)) {
                PoseConsumer consumer = new PoseConsumer(container);
                container.call("PUT", "/api/sources", Map.of("source", "sim:office"));
                Await.until("a pose", () -> consumer.count() > 0);
                Thread.sleep(LONGEST_MILLIS / 2 + random.nextInt(LONGEST_MILLIS));
                if (moment == Moment.FINISHING) {
                    container.process().process().destroy();
                    Thread.sleep(random.nextInt(LONGEST_MILLIS / 2));
                }
                killedAt = PoseConsumer.now();
                container.process().process().destroyForcibly().waitFor();
                poses = consumer.all();
            }
        }
        return secondsMissing(poses, killedAt);
    }

    /** How many scans the map held after the last kill. */
    public int scansKept() {
        return kept;
    }

    private double secondsMissing(List<PoseConsumer.Received> poses, double killedAt) {
        Path map = home.resolve("map.cairn");
        int scans = poses.isEmpty() && !Files.exists(map) ? 0 : scansInMap.applyAsInt(map);
        if (scans < kept) {
            throw new AssertionError("The map had " + kept + " scans before this run, and has " + scans + " after it");
        }
        kept = scans;
        return poses.stream()
                .filter(pose -> pose.scan() >= scans)
                .mapToDouble(pose -> killedAt - pose.readAt())
                .reduce(0, Math::max);
    }
}
