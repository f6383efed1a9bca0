package org.cairn.sensors.carmen;

import java.util.List;
import org.cairn.lib.text.TextReader;
import org.jspecify.annotations.Nullable;

/** The messages that are read. A scanner's tags stand in the order of preference, the most informative first. */
enum Tag {
    ODOM(""),
    ROBOTLASER1(Tag.FRONT),
    ROBOTLASER2(Tag.REAR),
    FLASER(Tag.FRONT),
    RLASER(Tag.REAR),
    RAWLASER1(Tag.FRONT),
    RAWLASER2(Tag.REAR),
    RAWLASER3("laser3"),
    RAWLASER4("laser4"),
    SONAR(Tag.RING),
    COMPASS(""),
    TRUEPOS(""),
    PARAM("");

    static final String FRONT = "front";
    static final String REAR = "rear";
    static final String RING = "sonar";
    /** Every message ends with the sensor's time, a host and the logger's time. */
    static final int ENDING_FIELDS = 3;

    private static final Tag[] ALL = values();
    /** Lines that other programs write into logs, without the usual ending. */
    private static final List<String> FOREIGN = List.of("NEFF", "SYNC", "COMMENT", "VERTEX_SE2", "EDGE_SE2", "FIX");

    /** The scanner's name; empty for a message that is no scan. */
    final String scanner;

    Tag(String scanner) {
        this.scanner = scanner;
    }

    static @Nullable Tag of(TextReader row) {
        for (Tag tag : ALL) {
            if (row.is(0, tag.name())) {
                return tag;
            }
        }
        return null;
    }

    static boolean isForeign(TextReader row) {
        return FOREIGN.stream().anyMatch(word -> row.is(0, word));
    }

    /** Whether a row has the shape of a message: a word first, and time, host and time last. */
    static boolean isShapedLikeMessage(TextReader row) {
        int count = row.fieldCount();
        return count > ENDING_FIELDS
                && row.text(0).matches("[A-Za-z][A-Za-z0-9_-]{1,39}")
                && row.isNumber(count - 3)
                && !row.isNumber(count - 2)
                && row.isNumber(count - 1);
    }

    static double stamp(TextReader row) {
        return row.number(row.fieldCount() - ENDING_FIELDS);
    }

    boolean isScan() {
        return !scanner.isEmpty();
    }
}
