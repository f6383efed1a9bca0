package org.cairn.sensors.rosbag;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Kind;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** The SQLite storage of ROS 2. */
final class SqliteBag implements Bag {
    private @Nullable Path copy;
    private final Map<Long, Channel> channels = new HashMap<>();
    private final Connection database;
    private @Nullable ResultSet rows;
    private long lastId = 1;
    private long id;

    /**
     * SQLite cannot read a stream, so a compressed file is unpacked to a temporary one. Nor can it read a log without
     * making a file beside it, so a bag with a log in a read-only folder is copied too.
     */
    SqliteBag(BagFile file) throws IOException {
        try (file) {
            copy = file.isCompressed() ? unpacked(file) : null;
        }
        try {
            database = copy == null ? connectOrCopy(file.path()) : connect(copy);
        } catch (SQLException | IOException e) {
            deleteCopy();
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public @Nullable Entry next(Predicate<Channel> wanted) throws IOException {
        try {
            ResultSet row = rows == null ? query() : rows;
            rows = row;
            while (row.next()) {
                // A page that is cut in two can yield a row of zeros.
                id = Math.max(id, row.getLong(1));
                Channel channel = channels.get(row.getLong(2));
                if (channel != null && wanted.test(channel)) {
                    if (row.getLong(4) > Entry.MAX_BYTES) {
                        throw new IOException("a message is past the limit of " + Entry.MAX_BYTES + " bytes");
                    }
                    byte[] data = row.getBytes(5);
                    return new Entry(channel, row.getLong(3), data == null ? fetch(row.getLong(1)) : data);
                }
            }
            return null;
        } catch (SQLException e) {
            // Pages that are missing from the end look like any other damage.
            throw id > 0 ? new EOFException(e.getMessage()) : new IOException(e.getMessage(), e);
        }
    }

    @Override
    public double progress() {
        return Math.max(0, Math.min(1, (double) id / lastId));
    }

    @Override
    public String position() {
        return "message " + id;
    }

    @Override
    public void close() throws IOException {
        try {
            database.close();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            deleteCopy();
        }
    }

    private ResultSet query() throws SQLException, IOException {
        Statement statement = database.createStatement();
        // Without this, SQLite refuses the whole of a file that is shorter than its header says.
        statement.execute("PRAGMA writable_schema = ON");
        // A view in the place of a table could compute for ever.
        try (ResultSet tables = statement.executeQuery(
                "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name IN ('topics', 'messages')")) {
            if (!tables.next() || tables.getInt(1) != 2) {
                throw new BagFile.Foreign("it is an SQLite file, but has no tables of topics and messages");
            }
        }
        List<Long> readable = new ArrayList<>();
        try (ResultSet topics = statement.executeQuery("SELECT id, substr(name, 1, 1024), substr(type, 1, 1024),"
                + " substr(serialization_format, 1, 99) FROM topics LIMIT " + Channel.MAX_COUNT)) {
            while (topics.next()) {
                Channel channel = new Channel(text(topics, 2), text(topics, 3), text(topics, 4));
                channels.put(topics.getLong(1), channel);
                if (Kind.of(channel.type()).filter(kind -> kind != Kind.CLOUD).isPresent()) {
                    readable.add(topics.getLong(1));
                }
            }
        }
        try (ResultSet last = statement.executeQuery("SELECT max(rowid) FROM messages")) {
            lastId = last.next() ? Math.max(1, last.getLong(1)) : 1;
        } catch (SQLException cutOff) {
            lastId = Long.MAX_VALUE;
        }
        // The data of other types, which is most of a large bag, is fetched from the disk only on demand.
        String ids = readable.stream().map(String::valueOf).collect(Collectors.joining(","));
        return statement.executeQuery("SELECT rowid, topic_id, timestamp, length(data), CASE WHEN topic_id IN (" + ids
                + ") AND length(data) <= " + Entry.MAX_BYTES + " THEN data END FROM messages ORDER BY rowid");
    }

    private byte[] fetch(long rowId) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement("SELECT data FROM messages WHERE rowid = ?")) {
            statement.setLong(1, rowId);
            try (ResultSet row = statement.executeQuery()) {
                return Objects.requireNonNullElse(row.next() ? row.getBytes(1) : null, new byte[0]);
            }
        }
    }

    private static String text(ResultSet row, int column) throws SQLException {
        return Objects.requireNonNullElse(row.getString(column), "");
    }

    private Connection connectOrCopy(Path path) throws SQLException, IOException {
        if (!hasLog(path)) {
            return connect(path);
        }
        try (Connection trial = connect(path);
                Statement statement = trial.createStatement()) {
            statement.execute("PRAGMA schema_version");
            return connect(path);
        } catch (SQLException readOnlyFolder) {
            Path target = Files.createTempFile("cairn-bag", ".db3");
            copy = target;
            for (String suffix : List.of("", "-wal")) {
                try (OutputStream out = Files.newOutputStream(Path.of(target + suffix))) {
                    Files.copy(Path.of(path + suffix), out);
                }
            }
            return connect(target);
        }
    }

    private static boolean hasLog(Path path) {
        return Path.of(path + "-wal").toFile().length() > 0;
    }

    private static Connection connect(Path path) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        SQLiteDataSource source = new SQLiteDataSource(config);
        // A recorder that was killed leaves its last messages in a log beside the file. Without one, nothing changes
        // the file, and saying so keeps SQLite from making files of its own in the user's folder.
        source.setUrl("jdbc:sqlite:" + path.toAbsolutePath().toUri() + (hasLog(path) ? "" : "?immutable=1"));
        return source.getConnection();
    }

    private static Path unpacked(BagFile file) throws IOException {
        Path copy = Files.createTempFile("cairn-bag", ".db3");
        try (OutputStream out = Files.newOutputStream(copy)) {
            file.content().transferTo(out);
        } catch (EOFException cutOff) {
            // Reading the copy finds that out too.
        } catch (IOException | InputException e) {
            Files.delete(copy);
            throw e;
        }
        return copy;
    }

    private void deleteCopy() throws IOException {
        if (copy != null) {
            for (String suffix : List.of("-shm", "-wal", "")) {
                Files.deleteIfExists(Path.of(copy + suffix));
            }
        }
    }
}
