package org.cairn.lib.text;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.cairn.api.plugin.Source;
import org.jspecify.annotations.Nullable;

/** The parts of one log, as one series of rows. Each keeps its own encoding and line numbers. */
public final class TextParts implements Closeable {
    private final Queue<Source> unread;
    private final Consumer<String> warnings;
    private @Nullable TextReader rows;

    public TextParts(List<Source> parts, Consumer<String> warnings) {
        unread = new ArrayDeque<>(parts);
        this.warnings = warnings;
    }

    /** The reader that stands at the next row; null after the last part. */
    public @Nullable TextReader nextRow() throws IOException {
        while (rows == null || !rows.nextRow()) {
            close();
            if (unread.isEmpty()) {
                return null;
            }
            rows = TextReader.open(unread.remove(), warnings);
        }
        return rows;
    }

    @Override
    public void close() {
        if (rows != null) {
            rows.close();
            rows = null;
        }
    }
}
