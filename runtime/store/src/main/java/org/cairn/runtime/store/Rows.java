package org.cairn.runtime.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One statement, run for many rows in batches. */
final class Rows implements AutoCloseable {
    private static final int BATCH = 512;

    private final PreparedStatement statement;
    private int pending;

    private Rows(PreparedStatement statement) {
        this.statement = statement;
    }

    static Rows into(Connection database, String table, int columns) throws SQLException {
        return new Rows(database.prepareStatement(
                "INSERT OR REPLACE INTO " + table + " VALUES (?" + ", ?".repeat(columns - 1) + ")"));
    }

    static Rows deletedFrom(Connection database, String table) throws SQLException {
        return new Rows(database.prepareStatement("DELETE FROM " + table + " WHERE id = ?"));
    }

    /** SQLite stores a NaN as NULL. */
    void add(@Nullable Object... values) throws SQLException {
        for (int column = 0; column < values.length; column++) {
            statement.setObject(column + 1, values[column]);
        }
        statement.addBatch();
        if (++pending % BATCH == 0) {
            statement.executeBatch();
        }
    }

    @Override
    public void close() throws SQLException {
        try (statement) {
            if (pending % BATCH != 0) {
                statement.executeBatch();
            }
        }
    }
}
