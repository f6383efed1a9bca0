package org.cairn.runtime.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Changes;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.SavedMap;
import org.jspecify.annotations.Nullable;

/** Brings an open map file up to date, writing only what changed. Each update is one transaction. */
final class MapWriter {
    private final Connection database;
    private SavedMap stored;
    /** By {@link Scanners#identity}. */
    private final Map<Object, ScannerRow> scanners;

    private record ScannerRow(int id, RangeFinder finder) {}

    /** {@code stored} is what the file holds. */
    MapWriter(Connection database, SavedMap stored) throws SQLException {
        this.database = database;
        this.stored = stored;
        scanners = new HashMap<>();
        MapReader.scanners(database)
                .forEach((id, finder) -> scanners.put(Scanners.identity(finder), new ScannerRow(id, finder)));
    }

    /** After a failure the file is as it was, and the update can be tried again. */
    void update(SavedMap map) throws SQLException {
        if (map.equals(stored)) {
            return;
        }
        List<RangeFinder> newScanners = new ArrayList<>();
        MapView view = map.view();
        Changes changes = view.since(stored.view());
        execute("BEGIN IMMEDIATE");
        try {
            Schema.migrate(database);
            writeOutline(map);
            StepTables.write(database, stored.steps(), map);
            if (view.floorPlan().isPresent()
                    && !view.floorPlan().equals(stored.view().floorPlan())) {
                PlanTable.write(database, view.floorPlan().get());
            }
            writeScans(view, changes, newScanners);
            writeNodes(view, changes);
            writeConstraints(view, changes);
            execute("COMMIT");
        } catch (SQLException e) {
            newScanners.stream().map(Scanners::identity).forEach(scanners::remove);
            try {
                execute("ROLLBACK");
            } catch (SQLException alreadyUndone) {
                e.addSuppressed(alreadyUndone);
            }
            throw e;
        }
        stored = map;
    }

    private void writeOutline(SavedMap map) throws SQLException {
        MapView view = map.view();
        int recordingsKept = keep(stored.view().recordings(), view.recordings(), "recordings WHERE id");
        int historyKept = keep(stored.history(), map.history(), "plugins WHERE id", "options WHERE plugin");
        try (Rows ids = Rows.into(database, "next_ids", 3);
                Rows recordings = Rows.into(database, "recordings", 3);
                Rows plugins = Rows.into(database, "plugins", 5);
                Rows options = Rows.into(database, "options", 3)) {
            ids.add(0, view.nodeLimit(), view.constraintLimit());
            for (int id = recordingsKept; id < view.recordings().size(); id++) {
                recordings.add(
                        id,
                        view.recordings().get(id).source(),
                        view.recordings().get(id).firstScan());
            }
            for (int id = historyKept; id < map.history().size(); id++) {
                Provenance used = map.history().get(id);
                plugins.add(id, used.firstScan(), used.role(), used.plugin(), used.version());
                for (Map.Entry<String, String> option : used.options().entrySet()) {
                    options.add(id, option.getKey(), option.getValue());
                }
            }
        }
    }

    /** Deletes the rows from the first that differs on, as after an undo, and returns its id. */
    private <T> int keep(List<T> before, List<T> now, String... rows) throws SQLException {
        int same = 0;
        while (same < Math.min(before.size(), now.size()) && before.get(same).equals(now.get(same))) {
            same++;
        }
        for (String each : same < before.size() ? rows : new String[0]) {
            execute("DELETE FROM " + each + " >= " + same);
        }
        return same;
    }

    private void writeScans(MapView view, Changes changes, List<RangeFinder> newScanners) throws SQLException {
        try (Rows scans = Rows.into(database, "scans", 13);
                Rows rawScans = Rows.into(database, "raw_scans", 13);
                Rows unfiltered = Rows.deletedFrom(database, "raw_scans");
                Rows placements = Rows.into(database, "placements", 5)) {
            if (view.scanCount() < stored.view().scanCount()) {
                for (String rows : List.of("scans WHERE id", "raw_scans WHERE id", "placements WHERE scan")) {
                    execute("DELETE FROM " + rows + " >= " + view.scanCount());
                }
            }
            for (int index : IntStream.of(changes.scans())
                    .filter(id -> id < view.scanCount())
                    .toArray()) {
                Scan scan = view.scan(index);
                Scan raw = view.rawScan(index);
                byte[] ranges = Blobs.of(scan.sweep());
                add(scans, scan, ranges, newScanners);
                if (!raw.equals(scan)) {
                    byte[] rawRanges = Blobs.of(raw.sweep());
                    add(rawScans, raw, Arrays.equals(rawRanges, ranges) ? null : rawRanges, newScanners);
                } else if (index < stored.view().scanCount()) {
                    unfiltered.add(index);
                }
            }
            for (int index : IntStream.of(changes.placements())
                    .filter(id -> id < view.scanCount())
                    .toArray()) {
                Placement placement = view.placement(index);
                Pose offset = placement.offset();
                placements.add(index, placement.keyframe(), offset.x(), offset.y(), offset.theta());
            }
        }
    }

    private void add(Rows rows, Scan scan, byte @Nullable [] ranges, List<RangeFinder> newScanners)
            throws SQLException {
        Pose odometry = Objects.requireNonNullElse(scan.odometry(), new Pose(Double.NaN, Double.NaN, Double.NaN));
        Pose motion = scan.sweepMotion();
        ScannerRow scanner = scanner(scan.sweep().finder(), newScanners);
        rows.add(
                scan.index(),
                scan.recording(),
                scan.stamp(),
                scanner.id(),
                ranges,
                odometry.x(),
                odometry.y(),
                odometry.theta(),
                scan.compass(),
                motion.x(),
                motion.y(),
                motion.theta(),
                Scanners.difference(scan.sweep().finder(), scanner.finder()));
    }

    private ScannerRow scanner(RangeFinder finder, List<RangeFinder> newScanners) throws SQLException {
        ScannerRow known = scanners.get(Scanners.identity(finder));
        if (known != null) {
            return known;
        }
        int id;
        try (Statement statement = database.createStatement();
                ResultSet next = statement.executeQuery("SELECT coalesce(max(id) + 1, 0) FROM scanners")) {
            id = next.getInt(1);
        }
        Blobs.Packed beams = Blobs.pack(finder.beams());
        try (Rows rows = Rows.into(database, "scanners", 7)) {
            rows.add(
                    id,
                    finder.name(),
                    finder.minRange(),
                    finder.maxRange(),
                    finder.secondsPerBeam(),
                    beams.form(),
                    beams.numbers());
        }
        ScannerRow row = new ScannerRow(id, finder);
        scanners.put(Scanners.identity(finder), row);
        newScanners.add(finder);
        return row;
    }

    private void writeNodes(MapView view, Changes changes) throws SQLException {
        try (Rows nodes = Rows.into(database, "nodes", 7);
                Rows removed = Rows.deletedFrom(database, "nodes")) {
            for (int id : IntStream.concat(IntStream.of(changes.nodes()), IntStream.of(changes.estimates()))
                    .distinct()
                    .toArray()) {
                if (view.hasNode(id)) {
                    Node node = view.node(id);
                    Pose estimate = view.estimate(id);
                    nodes.add(
                            id,
                            name(node.kind()),
                            node.scan() == Node.NO_SCAN ? null : node.scan(),
                            node.fixed(),
                            estimate.x(),
                            estimate.y(),
                            estimate.theta());
                } else {
                    removed.add(id);
                }
            }
        }
    }

    private void writeConstraints(MapView view, Changes changes) throws SQLException {
        try (Rows constraints = Rows.into(database, "constraints", 9);
                Rows removed = Rows.deletedFrom(database, "constraints")) {
            for (int id : changes.constraints()) {
                if (view.hasConstraint(id)) {
                    Constraint link = view.constraint(id);
                    Measurement measurement = link.measurement();
                    Blobs.Packed packed = Blobs.pack(measurement);
                    constraints.add(
                            id,
                            name(link.kind()),
                            link.author(),
                            link.enabled(),
                            link.pinned(),
                            packed.form(),
                            Blobs.of(measurement.nodes()),
                            packed.numbers(),
                            Blobs.of(measurement.information().upperTriangle()));
                } else {
                    removed.add(id);
                }
            }
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }

    private static String name(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
