package org.cairn.runtime.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.runtime.mapper.Checkpoint;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.Lineup;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.SavedMap;
import org.jspecify.annotations.Nullable;

/** The tables {@code steps} and {@code step_lineups}, which hold what was done to a map. */
final class StepTables {
    static final List<String> TABLES = List.of("""
        CREATE TABLE steps (id INTEGER PRIMARY KEY, time REAL NOT NULL, scan INTEGER NOT NULL, kind TEXT NOT NULL,
            text TEXT NOT NULL, undone INTEGER NOT NULL, x REAL, y REAL, theta REAL, checkpoint BLOB)""", """
        CREATE TABLE step_lineups (id INTEGER NOT NULL, plugin TEXT NOT NULL, kind TEXT NOT NULL, name TEXT NOT NULL,
            value TEXT NOT NULL, PRIMARY KEY (id, plugin, kind, name))""");

    private StepTables() {}

    /** Writes the steps that differ from those {@code stored}. */
    static void write(Connection database, List<HistoryStep> stored, SavedMap map) throws SQLException {
        if (map.steps().equals(stored)) {
            return;
        }
        Set<HistoryStep> wanted = new HashSet<>(map.steps());
        try (Rows steps = Rows.deletedFrom(database, "steps");
                Rows lineups = Rows.deletedFrom(database, "step_lineups")) {
            for (HistoryStep old : stored) {
                if (!wanted.remove(old)) {
                    steps.add(old.id());
                    lineups.add(old.id());
                }
            }
        }
        try (Rows steps = Rows.into(database, "steps", 10);
                Rows lineups = Rows.into(database, "step_lineups", 5)) {
            for (HistoryStep step :
                    map.steps().stream().filter(wanted::contains).toList()) {
                Pose pose = Objects.requireNonNullElse(step.pose(), new Pose(Double.NaN, Double.NaN, Double.NaN));
                steps.add(
                        step.id(),
                        step.time().toEpochMilli() / 1000.0,
                        step.scan(),
                        step.kind().id(),
                        step.text(),
                        step.undone(),
                        pose.x(),
                        pose.y(),
                        pose.theta(),
                        bytes(step.before(), map.view()));
                write(lineups, step.id(), step.lineup());
            }
        }
    }

    static List<HistoryStep> read(Connection database) throws SQLException {
        Map<Integer, Lineup> lineups = new HashMap<>();
        MapReader.each(database, "SELECT * FROM step_lineups", row -> {
            Lineup lineup = lineups.computeIfAbsent(
                    row.getInt(1), id -> new Lineup(new HashMap<>(), new HashMap<>(), new HashMap<>()));
            if (MapReader.text(row, 3).equals("role")) {
                Role role = Role.of(MapReader.text(row, 4));
                lineup.plugins().put(role, MapReader.text(row, 2));
                lineup.versions().put(role, MapReader.text(row, 5));
            } else {
                lineup.options()
                        .computeIfAbsent(MapReader.text(row, 2), id -> new HashMap<>())
                        .put(MapReader.text(row, 4), MapReader.text(row, 5));
            }
        });
        List<HistoryStep> steps = new ArrayList<>();
        MapReader.each(database, "SELECT * FROM steps ORDER BY id", row -> {
            byte[] checkpoint = row.getBytes(10);
            steps.add(new HistoryStep(
                    row.getInt(1),
                    Instant.ofEpochMilli(Math.round(1000 * row.getDouble(2))),
                    row.getInt(3),
                    HistoryStep.Kind.valueOf(MapReader.upperCase(row, 4)),
                    MapReader.text(row, 5),
                    row.getBoolean(6),
                    lineups.getOrDefault(row.getInt(1), Lineup.NONE),
                    row.getObject(7) == null ? null : MapReader.pose(row, 7),
                    checkpoint == null ? null : new StoredCheckpoint(checkpoint)));
        });
        return List.copyOf(steps);
    }

    private static void write(Rows rows, int id, Lineup lineup) throws SQLException {
        for (Map.Entry<Role, String> role : lineup.plugins().entrySet()) {
            rows.add(
                    id,
                    role.getValue(),
                    "role",
                    role.getKey().id(),
                    lineup.versions().get(role.getKey()));
        }
        for (Map.Entry<String, Map<String, String>> plugin : lineup.options().entrySet()) {
            for (Map.Entry<String, String> option : plugin.getValue().entrySet()) {
                rows.add(id, plugin.getKey(), "option", option.getKey(), option.getValue());
            }
        }
    }

    private static byte @Nullable [] bytes(@Nullable Checkpoint checkpoint, MapView view) {
        return checkpoint == null
                ? null
                : (checkpoint instanceof StoredCheckpoint stored
                                ? stored
                                : StoredCheckpoint.of(checkpoint.restore(view)))
                        .deflated();
    }
}
