package org.cairn.formats.posegraph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cairn.lib.text.TextReader;
import org.cairn.lib.text.TextWriter;

/** Lines that take no part in the solve. Each stays behind the vertex or edge before it, as a scan must. */
final class UnusedLines {
    /** The place of what comes before the first vertex or edge. */
    static final long TOP = -1;

    private static final long MAX_CHARACTERS = 256L << 20;
    private static final int MAX_LINES = 2_000_000;
    private static final int MAX_KINDS = 20;

    private static final class Kind {
        final String firstPlace;
        int count;

        Kind(String firstPlace) {
            this.firstPlace = firstPlace;
        }
    }

    private final Map<Long, List<String>> byPrecedingRow = new HashMap<>();
    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private long characters;
    private int lines;

    void keep(TextReader reader, long precedingRow, String text) {
        characters += text.length();
        if (characters > MAX_CHARACTERS || ++lines > MAX_LINES) {
            throw reader.error(
                    "comments and other unused lines pass the limit of 256 MiB or 2,000,000 lines",
                    "Remove the lines that are neither vertices nor edges.");
        }
        byPrecedingRow.computeIfAbsent(precedingRow, row -> new ArrayList<>()).add(text);
    }

    void count(TextReader reader, String tag) {
        String name = kinds.size() < MAX_KINDS || kinds.containsKey(tag) ? tag : "other";
        kinds.computeIfAbsent(name, unused -> new Kind(reader.place())).count++;
    }

    void report(Consumer<String> warnings) {
        kinds.forEach((tag, kind) -> warnings.accept(kind.firstPlace + ": " + kind.count + " " + tag
                + (kind.count == 1 ? " line takes" : " lines take") + " no part in the solve; kept in the output."));
    }

    void writeAfter(long row, TextWriter out) throws IOException {
        for (String text : byPrecedingRow.getOrDefault(row, List.of())) {
            out.text(text).endRow();
        }
    }
}
