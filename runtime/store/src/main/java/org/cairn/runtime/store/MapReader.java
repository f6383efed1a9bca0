package org.cairn.runtime.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.SavedMap;

/** Reads a whole map file. Rows that do not fit together throw the unchecked exceptions of {@link MapBuilder}. */
final class MapReader {
    /** Whole-map operations take time in proportion to the highest id. */
    static final int HIGHEST_ID = 100_000_000;

    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    private MapReader() {}

    static SavedMap read(Connection database) throws SQLException {
        each(
                database,
                "SELECT count(*) FROM sqlite_master WHERE type IN ('view', 'trigger')",
                row -> require(row.getInt(1) == 0, "it has views or triggers"));
        MapBuilder map = MapView.EMPTY.toBuilder();
        each(database, "SELECT node, link FROM next_ids", row -> map.reserve(id(row, 1), id(row, 2)));
        each(
                database,
                "SELECT id, kind, coalesce(scan, -1), fixed, x, y, theta FROM nodes",
                row -> map.put(
                        new Node(id(row, 1), Node.Kind.valueOf(upperCase(row, 2)), row.getInt(3), row.getBoolean(4)),
                        pose(row, 5)));
        each(
                database,
                "SELECT * FROM constraints",
                row -> map.put(new Constraint(
                        id(row, 1),
                        Blobs.measurement(new Blobs.Packed(text(row, 6), bytes(row, 8)), bytes(row, 7), bytes(row, 9)),
                        Constraint.Kind.valueOf(upperCase(row, 2)),
                        text(row, 3),
                        row.getBoolean(4),
                        row.getBoolean(5))));
        readScans(database, map);
        MapView view = map.build();
        view.nodes()
                .forEach(node -> require(
                        node.scan() >= Node.NO_SCAN && node.scan() < view.scanCount(), "a keyframe's scan is missing"));
        return new SavedMap(
                view, history(database), Schema.hasRawScans(database) ? StepTables.read(database) : List.of());
    }

    static Map<Integer, RangeFinder> scanners(Connection database) throws SQLException {
        Map<Integer, RangeFinder> scanners = new HashMap<>();
        each(database, "SELECT * FROM scanners", row -> {
            Beams beams = Blobs.beams(new Blobs.Packed(text(row, 6), bytes(row, 7)));
            scanners.put(
                    row.getInt(1),
                    new RangeFinder(text(row, 2), beams, row.getDouble(3), row.getDouble(4), row.getDouble(5)));
        });
        return scanners;
    }

    private static void readScans(Connection database, MapBuilder map) throws SQLException {
        Map<Integer, RangeFinder> scanners = scanners(database);
        Map<Integer, Recording> byFirstScan = new HashMap<>();
        each(
                database,
                "SELECT * FROM recordings",
                row -> byFirstScan.put(row.getInt(3), new Recording(row.getInt(1), text(row, 2), row.getInt(3))));
        each(
                database,
                "SELECT scans.*" + (Schema.hasRawScans(database) ? "" : ", NULL")
                        + ", keyframe, x, y, theta FROM scans LEFT JOIN placements ON scan = id ORDER BY id",
                row -> {
                    int index = row.getInt(1);
                    Optional.ofNullable(byFirstScan.remove(index)).ifPresent(map::add);
                    RangeFinder finder = scanners.get(row.getInt(4));
                    if (finder == null || row.getObject(14) == null) {
                        throw new IllegalArgumentException("scan " + index + " has no scanner or no placement");
                    }
                    Scan scan =
                            scan(row, new Sweep(Scanners.of(finder, row.getBytes(13)), Blobs.ranges(bytes(row, 5))));
                    map.put(
                            scan.beamCount() == 0 ? scan.withoutRanges() : scan,
                            new Placement(row.getInt(14), pose(row, 15)));
                });
        require(byFirstScan.isEmpty(), "a recording's scans are missing");
        if (Schema.hasRawScans(database)) {
            readRawScans(database, scanners, map);
            each(database, "SELECT * FROM floor_plan", row -> map.floorPlan(PlanTable.read(row)));
        }
    }

    private static void readRawScans(Connection database, Map<Integer, RangeFinder> scanners, MapBuilder map)
            throws SQLException {
        MapView filtered = map.build();
        each(database, "SELECT * FROM raw_scans", row -> {
            RangeFinder finder = scanners.get(row.getInt(4));
            if (finder == null) {
                throw new IllegalArgumentException("raw scan " + row.getInt(1) + " has no scanner");
            }
            byte[] ranges = row.getBytes(5);
            finder = Scanners.of(finder, row.getBytes(13));
            map.putRaw(scan(
                    row,
                    ranges == null
                            ? filtered.scan(row.getInt(1)).sweep().withFinder(finder)
                            : new Sweep(finder, Blobs.ranges(ranges))));
        });
    }

    private static Scan scan(ResultSet row, Sweep sweep) throws SQLException {
        return new Scan(
                row.getInt(1),
                row.getInt(2),
                row.getDouble(3),
                sweep,
                row.getObject(6) == null ? null : pose(row, 6),
                row.getObject(9) == null ? Double.NaN : row.getDouble(9),
                pose(row, 10));
    }

    private static List<Provenance> history(Connection database) throws SQLException {
        Map<Integer, Map<String, String>> options = new HashMap<>();
        each(
                database,
                "SELECT * FROM options",
                row -> options.computeIfAbsent(row.getInt(1), unused -> new TreeMap<>())
                        .put(text(row, 2), text(row, 3)));
        List<Provenance> history = new ArrayList<>();
        each(
                database,
                "SELECT * FROM plugins ORDER BY id",
                row -> history.add(new Provenance(
                        row.getInt(2),
                        text(row, 3),
                        text(row, 4),
                        text(row, 5),
                        options.getOrDefault(row.getInt(1), Map.of()))));
        return List.copyOf(history);
    }

    static void each(Connection database, String query, RowReader reader) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                reader.read(rows);
            }
        }
    }

    private static int id(ResultSet row, int column) throws SQLException {
        long id = row.getLong(column);
        require(id >= 0 && id <= HIGHEST_ID, "an id is not between 0 and " + HIGHEST_ID);
        return (int) id;
    }

    static Pose pose(ResultSet row, int firstColumn) throws SQLException {
        return new Pose(row.getDouble(firstColumn), row.getDouble(firstColumn + 1), row.getDouble(firstColumn + 2));
    }

    private static byte[] bytes(ResultSet row, int column) throws SQLException {
        return Objects.requireNonNullElse(row.getBytes(column), new byte[0]);
    }

    static String text(ResultSet row, int column) throws SQLException {
        require(row.getObject(column) != null, "a name is missing");
        return row.getString(column);
    }

    static String upperCase(ResultSet row, int column) throws SQLException {
        return text(row, column).toUpperCase(Locale.ROOT);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }
}
