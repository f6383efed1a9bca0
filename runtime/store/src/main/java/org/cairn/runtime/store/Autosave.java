package org.cairn.runtime.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.sqlite.SQLiteConfig;

/** Appends a run's map to its file several times a second, on a thread of its own. */
public final class Autosave implements AutoCloseable {
    private static final long PERIOD_MILLIS = 250;

    private final Path file;
    private final Supplier<SavedMap> map;
    private final Consumer<Optional<String>> trouble;
    private final Connection database;
    private final MapWriter writer;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "cairn-autosave");
        thread.setDaemon(true);
        return thread;
    });
    private boolean failing;

    Autosave(Path file, Connection database, Supplier<SavedMap> map, Consumer<Optional<String>> trouble)
            throws SQLException {
        this.file = file;
        this.database = database;
        this.map = map;
        this.trouble = trouble;
        writer = new MapWriter(database, MapReader.read(database));
    }

    /**
     * Starts saving.
     *
     * @param file absent, or holding the map that the run started from
     * @param trouble hears the reason when saving fails, and nothing when it works again
     */
    public static Autosave start(Path file, Run run, Consumer<Optional<String>> trouble) {
        if (!Files.exists(file)) {
            try (OutputFiles folder = OutputFiles.in(file.toAbsolutePath().resolveSibling("."))) {
                MapFile.write(run.map(), folder.draft(file.getFileName().toString()));
                folder.commit();
            }
        }
        try {
            Autosave autosave = new Autosave(file, MapFile.open(file, new SQLiteConfig()), run::map, trouble);
            Future<?> unused =
                    autosave.clock.scheduleWithFixedDelay(autosave::save, 0, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
            return autosave;
        } catch (SQLException e) {
            throw MapFile.unwritable(file, e);
        }
    }

    /** Saves once more, and lets go of the file. */
    @Override
    public synchronized void close() {
        if (!clock.isShutdown()) {
            save();
            clock.shutdown();
            try {
                database.close();
            } catch (SQLException e) {
                trouble.accept(Optional.ofNullable(MapFile.unwritable(file, e).getMessage()));
            }
        }
    }

    synchronized void save() {
        if (clock.isShutdown()) {
            return;
        }
        try {
            writer.update(map.get());
            if (failing) {
                trouble.accept(Optional.empty());
            }
            failing = false;
        } catch (SQLException e) {
            if (!failing) {
                trouble.accept(Optional.ofNullable(MapFile.unwritable(file, e).getMessage()));
            }
            failing = true;
        }
    }
}
