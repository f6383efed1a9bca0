package org.cairn.lib.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts a stream into lines and each line into fields, in one pass over a buffer that it reuses. */
final class Lines {
    static final int MAX_BYTES = 1 << 20;

    private static final int MAX_ZEROS = 32 << 20;
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NAME\\?|(DIV/0|NULL|NUM|REF|VALUE)!)");
    private static final int LONGEST_ERROR_BYTES = 7;

    /** What ended the current line. */
    enum End {
        NEWLINE,
        END_OF_FILE,
        /** The compressed data ran out. */
        CUT_OFF,
        TOO_LONG
    }

    private final InputStream in;
    byte[] bytes = new byte[1 << 17];
    /** The start and end of each field, in pairs. */
    int[] bounds = new int[1024];

    int fields;
    int start;
    int stop;
    End end = End.NEWLINE;
    private int next;
    private int filled;
    private boolean afterReturn;

    Lines(InputStream in) {
        this.in = in;
    }

    /** Moves to the next line. After the last newline comes one more line, which may be empty. */
    boolean advance() throws IOException {
        if (end != End.NEWLINE) {
            return false;
        }
        start = next;
        if (afterReturn && (start < filled || fetch()) && bytes[start] == '\n') {
            start++;
        }
        while (!split()) {
            if (end != End.NEWLINE) {
                return true;
            }
            if (filled - start > MAX_BYTES) {
                end = onlyZerosFollow() ? End.END_OF_FILE : End.TOO_LONG;
                return true;
            }
            fetch();
        }
        if (stop - start > MAX_BYTES) {
            end = End.TOO_LONG;
        }
        afterReturn = bytes[stop] == '\r';
        next = stop + 1;
        return true;
    }

    /** After a power loss, a file can end with any number of zeros that were never written to. */
    private boolean onlyZerosFollow() throws IOException {
        if (bytes[filled - 1] != 0) {
            return false;
        }
        byte[] block = new byte[1 << 16];
        byte[] zeros = new byte[block.length];
        for (long total = 0; total < MAX_ZEROS; total += block.length) {
            int got = in.readNBytes(block, 0, block.length);
            if (!Arrays.equals(block, zeros) || got < block.length) {
                return Arrays.equals(block, zeros);
            }
        }
        return false;
    }

    /** Finds the fields from {@code start} on, and says whether a newline follows them in the buffer. */
    private boolean split() {
        byte[] text = bytes;
        int limit = filled;
        int at = start;
        fields = 0;
        while (at < limit && text[at] != '\n' && text[at] != '\r') {
            int gap = gapAt(at);
            if (gap > 0) {
                at += gap;
            } else if (text[at] == '#' && !isSpreadsheetError(at)) {
                while (at < limit && text[at] != '\n' && text[at] != '\r') {
                    at++;
                }
            } else {
                int from = at++;
                while (at < limit && ((text[at] > ' ' && text[at] != ';') || gapAt(at) == 0)) {
                    at++;
                }
                add(from, at - from > 1 && text[at - 1] == ',' ? at - 1 : at);
            }
        }
        stop = at;
        if (fields == 1) {
            splitAtCommas(bounds[0], bounds[1]);
        }
        return at < limit;
    }

    /** One comma is a decimal mark. Several in a row that has no other separator part its fields. */
    private void splitAtCommas(int from, int to) {
        if (IntStream.range(from, to).filter(at -> bytes[at] == ',').count() < 2) {
            return;
        }
        fields = 0;
        for (int at = from, first = from; at <= to; at++) {
            if (at == to || bytes[at] == ',') {
                if (at > first) {
                    add(first, at);
                }
                first = at + 1;
            }
        }
    }

    /** Taken for a comment, such a cell would hide the rest of its row. */
    private boolean isSpreadsheetError(int at) {
        String rest = new String(bytes, at, Math.min(LONGEST_ERROR_BYTES, filled - at), StandardCharsets.ISO_8859_1);
        return SPREADSHEET_ERROR.matcher(rest).lookingAt();
    }

    /** The length of the separator at a place: white space, a semicolon, a no-break space or a byte-order mark. */
    private int gapAt(int at) {
        byte first = bytes[at];
        if (first >= 0) {
            return first <= ' ' || first == ';' ? 1 : 0;
        }
        if (first == (byte) 0xC2 && at + 1 < filled && bytes[at + 1] == (byte) 0xA0) {
            return 2;
        }
        boolean mark =
                first == (byte) 0xEF && at + 2 < filled && bytes[at + 1] == (byte) 0xBB && bytes[at + 2] == (byte) 0xBF;
        return mark ? 3 : 0;
    }

    private void add(int from, int to) {
        if (2 * fields == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * fields] = from;
        bounds[2 * fields++ + 1] = to;
    }

    /** Moves the unfinished line to the front and fills the buffer, or notes why the input has ended. */
    private boolean fetch() throws IOException {
        filled -= start;
        System.arraycopy(bytes, start, bytes, 0, filled);
        start = 0;
        if (filled > bytes.length / 2) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        try {
            int got = in.read(bytes, filled, bytes.length - filled);
            filled += Math.max(got, 0);
            end = got < 0 ? End.END_OF_FILE : End.NEWLINE;
        } catch (EOFException cutOff) {
            end = End.CUT_OFF;
        }
        return end == End.NEWLINE;
    }
}
