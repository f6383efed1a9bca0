package org.cairn.runtime.ros2;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros.Broadcast;
import org.cairn.lib.ros2.Cdr;
import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.ros2.Qos;
import org.cairn.lib.rtps.Writer;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.quality.Quality;

/** Publishes on /diagnostics once a second: the verdict on the map, whether the robot is located, and quarantines. */
final class Diagnostics implements AutoCloseable {
    private static final double PERIOD_SECONDS = 1;
    private static final int MOST_VALUES = 20;

    /** In the order of diagnostic_msgs. */
    private enum Level {
        OK(0),
        WARN(1),
        ERROR(2);

        private final int id;

        Level(int id) {
            this.id = id;
        }
    }

    private record Entry(String subject, Level level, String message, Map<String, ?> values) {}

    private final MapperNode mapper;
    private final Run run;
    private final Supplier<Quality> quality;
    private final Writer writer;
    private final Repeater repeater;

    Diagnostics(MapperNode mapper, Run run, Supplier<Quality> quality) {
        this.quality = quality;
        this.mapper = mapper;
        this.run = run;
        writer = mapper.node()
                .publish(
                        mapper.setup().names().resolve("/diagnostics"),
                        "diagnostic_msgs/DiagnosticArray",
                        Qos.RELIABLE,
                        10);
        repeater = new Repeater("cairn-ros2-diagnostics", PERIOD_SECONDS, this::publish);
    }

    @Override
    public void close() {
        repeater.close();
    }

    private void publish() {
        if (writer.hasReaders()) {
            Status status = run.status();
            List<Entry> entries = List.of(map(status), pose(status), plugins(status));
            writer.write(new Cdr()
                    .header(mapper.clock().now(), "")
                    .list(entries, this::write)
                    .toBytes());
        }
    }

    private void write(Cdr out, Entry entry) {
        out.octet(entry.level().id)
                .text(mapper.setup().names().fullName().substring(1) + ": " + entry.subject())
                .text(entry.message())
                .text("cairn");
        out.list(
                new TreeMap<>(entry.values()).entrySet(),
                (same, value) -> same.text(value.getKey()).text(value.getValue().toString()));
    }

    private Entry map(Status status) {
        Quality latest = quality.get();
        Level level = switch (latest.verdict()) {
            case GOOD -> Level.OK;
            case DOUBTFUL -> Level.WARN;
            case BROKEN -> Level.ERROR;
        };
        return new Entry(
                "map",
                level,
                latest.scans() == 0 ? "the map has no scans to judge" : latest.line(),
                Map.of(
                        "verdict",
                        latest.verdict().id(),
                        "score",
                        latest.score(),
                        "keyframes",
                        status.keyframes(),
                        "loop_closures",
                        status.loopClosures()));
    }

    private Entry pose(Status status) {
        Map<String, ?> values =
                Map.of("located", status.located(), "mode", status.mode().id(), "scans_used", status.scansUsed());
        Optional<String> obstacle = mapper.obstacle();
        if (obstacle.isPresent()) {
            return new Entry("pose", Level.WARN, obstacle.get(), values);
        }
        if (!status.located() && status.scansUsed() > 0) {
            return new Entry("pose", Level.ERROR, "lost", values);
        }
        return mapper.reader().robot().broadcast() instanceof Broadcast.Withheld withheld
                ? new Entry(
                        "pose",
                        withheld.fault() ? Level.ERROR : Level.WARN,
                        "no transform is published: " + withheld.reason(),
                        values)
                : new Entry("pose", Level.OK, "located", values);
    }

    private static Entry plugins(Status status) {
        Map<String, String> values = new TreeMap<>();
        status.quarantines().stream()
                .skip(Math.max(0, status.quarantines().size() - MOST_VALUES))
                .forEach(quarantine ->
                        values.put(quarantine.plugin() + " " + quarantine.version(), quarantine.reason()));
        String quarantined =
                values.isEmpty() ? "none is quarantined" : "quarantined: " + String.join(", ", values.keySet());
        List<String> missing = status.roles().entrySet().stream()
                .filter(role -> role.getValue().health().equals("missing"))
                .map(role -> role.getKey().id())
                .toList();
        return missing.isEmpty()
                ? new Entry("plug-ins", values.isEmpty() ? Level.OK : Level.WARN, quarantined, values)
                : new Entry(
                        "plug-ins", Level.ERROR, "missing: " + String.join(", ", missing) + "; " + quarantined, values);
    }
}
