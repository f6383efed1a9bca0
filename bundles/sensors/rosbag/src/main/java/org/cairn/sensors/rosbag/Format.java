package org.cairn.sensors.rosbag;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** The kinds of file that recordings come in, told by their first bytes. */
enum Format {
    ROS1("#ROSBAG V2.0\n"),
    OBSOLETE("#ROSRECORD V1"),
    MCAP("\u0089MCAP0\r\n"),
    SQLITE("SQLite format 3\0"),
    /** ROS 2 can compress a whole file. */
    ZSTD("(\u00B5/\u00FD");

    static final int MAGIC_BYTES = 72;

    private static final int APPLICATION_ID_AT = 68;

    private final String magic;

    Format(String magic) {
        this.magic = magic;
    }

    static Optional<Format> of(byte[] head) {
        // A bag has no application id, as another program's SQLite file does.
        boolean claimed = head.length >= APPLICATION_ID_AT + Integer.BYTES
                && ByteBuffer.wrap(head).getInt(APPLICATION_ID_AT) != 0;
        String start = new String(head, 0, Math.min(head.length, MAGIC_BYTES), StandardCharsets.ISO_8859_1);
        return Arrays.stream(values())
                .filter(format -> start.startsWith(format.magic) && !(format == SQLITE && claimed))
                .findAny();
    }
}
