package org.cairn.runtime.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;

/** The map file, as docs/maps.md describes it. A change here needs a new version and a migration. */
final class Schema {
    static final int VERSION = 2;

    /** "CARN". */
    static final int APPLICATION_ID = 0x4341524e;

    /** Version 2 adds this table, the next, those of the steps, and the column {@code fan}. */
    private static final String FLOOR_PLAN = """
            CREATE TABLE floor_plan (id INTEGER PRIMARY KEY CHECK (id = 0), width INTEGER NOT NULL, height INTEGER NOT NULL,
              resolution REAL NOT NULL, x REAL NOT NULL, y REAL NOT NULL, theta REAL NOT NULL, cells BLOB NOT NULL)""";

    /** Ranges are null where they are those in {@code scans}. */
    private static final String RAW_SCANS = """
            CREATE TABLE raw_scans (id INTEGER PRIMARY KEY, recording INTEGER NOT NULL, stamp REAL NOT NULL,
              scanner INTEGER NOT NULL, ranges BLOB, odometry_x REAL, odometry_y REAL, odometry_theta REAL,
              compass REAL, sweep_x REAL NOT NULL, sweep_y REAL NOT NULL, sweep_theta REAL NOT NULL, fan BLOB)""";

    static final List<String> TABLES = List.of(
            "CREATE TABLE next_ids (id INTEGER PRIMARY KEY CHECK (id = 0), node INTEGER NOT NULL, link INTEGER NOT NULL)",
            "CREATE TABLE recordings (id INTEGER PRIMARY KEY, source TEXT NOT NULL, first_scan INTEGER NOT NULL)",
            """
            CREATE TABLE scanners (id INTEGER PRIMARY KEY, name TEXT NOT NULL, min_range REAL NOT NULL,
              max_range REAL NOT NULL, seconds_per_beam REAL NOT NULL, form TEXT NOT NULL, geometry BLOB NOT NULL)""",
            """
            CREATE TABLE scans (id INTEGER PRIMARY KEY, recording INTEGER NOT NULL, stamp REAL NOT NULL,
              scanner INTEGER NOT NULL, ranges BLOB NOT NULL, odometry_x REAL, odometry_y REAL, odometry_theta REAL,
              compass REAL, sweep_x REAL NOT NULL, sweep_y REAL NOT NULL, sweep_theta REAL NOT NULL, fan BLOB)""",
            """
            CREATE TABLE placements (scan INTEGER PRIMARY KEY, keyframe INTEGER NOT NULL,
              x REAL NOT NULL, y REAL NOT NULL, theta REAL NOT NULL)""",
            """
            CREATE TABLE nodes (id INTEGER PRIMARY KEY, kind TEXT NOT NULL, scan INTEGER, fixed INTEGER NOT NULL,
              x REAL NOT NULL, y REAL NOT NULL, theta REAL NOT NULL)""",
            """
            CREATE TABLE constraints (id INTEGER PRIMARY KEY, kind TEXT NOT NULL, author TEXT NOT NULL,
              enabled INTEGER NOT NULL, pinned INTEGER NOT NULL, form TEXT NOT NULL, nodes BLOB NOT NULL,
              measured BLOB NOT NULL, information BLOB NOT NULL)""",
            """
            CREATE TABLE plugins (id INTEGER PRIMARY KEY, first_scan INTEGER NOT NULL, role TEXT NOT NULL,
              plugin TEXT NOT NULL, version TEXT NOT NULL)""",
            """
            CREATE TABLE options (plugin INTEGER NOT NULL, name TEXT NOT NULL, value TEXT NOT NULL,
              PRIMARY KEY (plugin, name))""",
            FLOOR_PLAN,
            RAW_SCANS);

    private Schema() {}

    static boolean hasRawScans(Connection database) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet version = statement.executeQuery("PRAGMA user_version")) {
            return version.getInt(1) >= 2;
        }
    }

    /** Brings a file of an earlier version up to this one. Call it within a transaction. */
    static void migrate(Connection database) throws SQLException {
        if (!hasRawScans(database)) {
            try (Statement statement = database.createStatement()) {
                statement.execute(FLOOR_PLAN);
                statement.execute("ALTER TABLE scans ADD COLUMN fan BLOB");
                for (String table : StepTables.TABLES) {
                    statement.execute(table);
                }
                statement.execute(RAW_SCANS);
                statement.execute("PRAGMA user_version = " + VERSION);
            }
        }
    }

    static void create(Connection database) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute("PRAGMA application_id = " + APPLICATION_ID);
            statement.execute("PRAGMA user_version = " + VERSION);
            for (String table :
                    Stream.concat(TABLES.stream(), StepTables.TABLES.stream()).toList()) {
                statement.execute(table);
            }
        }
    }
}
