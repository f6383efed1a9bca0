package org.cairn.runtime.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.NoSuchElementException;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.mapper.SavedMap;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Reads and writes {@code map.cairn}. What the user can mend throws {@link InputException}. */
public final class MapFile {
    /** The name that Cairn gives its map files. */
    public static final String NAME = "map.cairn";

    /** Scans fill large pages with less waste. */
    private static final int PAGE_BYTES = 16_384;

    private static final int BUSY_MILLIS = 10_000;

    private MapFile() {}

    /** Reads a map whole. The file stays as it is, except that a write which a crash cut short is undone. */
    public static SavedMap read(Path file) {
        try {
            Header.check(file);
        } catch (IOException e) {
            throw new InputException(
                    file.toString(),
                    "it cannot be read (" + Failures.reason(e) + ")",
                    "Name a map.cairn that Cairn wrote.",
                    e);
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(!Header.wasInterrupted(file));
        try (Connection database = open(file, config)) {
            // One transaction sees one state of a map that a running container is appending to.
            database.setAutoCommit(false);
            return MapReader.read(database);
        } catch (SQLException | IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException e) {
            throw new InputException(
                    file.toString(), "the map is damaged (" + e.getMessage() + ")", "Use another copy of it.", e);
        }
    }

    /** Writes a map into a file that is absent or empty. It is not a map until this returns, so write to a draft. */
    public static void write(SavedMap map, Path draft) {
        SQLiteConfig config = new SQLiteConfig();
        config.setPageSize(PAGE_BYTES);
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        try (Connection database = open(draft, config)) {
            Schema.create(database);
            new MapWriter(database, SavedMap.EMPTY).update(map);
        } catch (SQLException e) {
            throw unwritable(draft.resolveSibling(NAME), e);
        }
    }

    /** Loads SQLite, which takes a tenth of a second, so that a later {@link #write} need not wait for it. */
    public static void preload() {
        SQLiteDataSource memory = new SQLiteDataSource();
        try (Connection database = memory.getConnection()) {
            Schema.create(database);
        } catch (SQLException e) {
            throw new IllegalStateException("SQLite cannot be loaded: " + e.getMessage(), e);
        }
    }

    static Connection open(Path file, SQLiteConfig config) throws SQLException {
        config.setBusyTimeout(BUSY_MILLIS);
        config.setGetGeneratedKeys(false);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toAbsolutePath().toUri());
        return source.getConnection();
    }

    static InputException unwritable(Path file, SQLException cause) {
        boolean full = cause instanceof SQLiteException sqlite && sqlite.getResultCode() == SQLiteErrorCode.SQLITE_FULL;
        return new InputException(
                file.toString(),
                "the map cannot be written (" + (full ? "the disk is full" : cause.getMessage()) + ")",
                "Free some space, or choose another folder; the last good state is kept.",
                cause);
    }
}
