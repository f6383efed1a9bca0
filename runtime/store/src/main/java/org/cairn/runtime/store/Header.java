package org.cairn.runtime.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.cairn.api.plugin.InputException;

/** Judges a file by its first bytes, so that SQLite never touches one that is foreign, newer or cut off. */
final class Header {
    private static final int SIZE = 100;
    private static final byte[] MAGIC = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);
    private static final int PAGE_SIZE_AT = 16;
    private static final int PAGE_COUNT_AT = 28;
    private static final int VERSION_AT = 60;
    private static final int APPLICATION_ID_AT = 68;

    private Header() {}

    /** Whether a write was under way when its process died. SQLite undoes that write when it next opens the file. */
    static boolean wasInterrupted(Path file) {
        return Files.exists(file.resolveSibling(file.getFileName() + "-journal"));
    }

    static void check(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(SIZE);
        }
        int compared = Math.min(bytes.length, MAGIC.length);
        if (bytes.length == 0 || !Arrays.equals(bytes, 0, compared, MAGIC, 0, compared)) {
            throw foreign(file);
        }
        if (bytes.length < SIZE) {
            throw cutOff(file, "its header");
        }
        ByteBuffer header = ByteBuffer.wrap(bytes);
        int version = header.getInt(VERSION_AT);
        if (header.getInt(APPLICATION_ID_AT) != Schema.APPLICATION_ID || version < 1) {
            throw foreign(file);
        }
        if (version > Schema.VERSION) {
            throw new InputException(
                    file.toString(),
                    "this map has format version " + version + ", newer than the " + Schema.VERSION
                            + " that this Cairn reads",
                    "Open it with a newer Cairn.");
        }
        int pageSize = header.getChar(PAGE_SIZE_AT);
        long expected = Integer.toUnsignedLong(header.getInt(PAGE_COUNT_AT)) * (pageSize == 1 ? 65_536 : pageSize);
        if (Files.size(file) < expected && !wasInterrupted(file)) {
            throw cutOff(file, expected + " bytes");
        }
    }

    private static InputException foreign(Path file) {
        return new InputException(file.toString(), "this is not a Cairn map", "Name a map.cairn that Cairn wrote.");
    }

    private static InputException cutOff(Path file, String whole) throws IOException {
        return new InputException(
                file.toString(),
                "the map is cut off after " + Files.size(file) + " bytes, short of " + whole,
                "Copy it again.");
    }
}
