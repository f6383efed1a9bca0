package org.cairn.lib.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.cairn.api.geometry.Pose;

/** Writes rows of fields with single spaces between them, quickly and the same in every locale. */
public final class TextWriter implements Closeable {
    private static final int NUMBER_BYTES = 32;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int length;
    private boolean midRow;

    /** Closing this closes {@code out}. */
    public TextWriter(OutputStream out) {
        this.out = out;
    }

    /** A word, or any text that is to stand as it is. */
    public TextWriter text(String text) throws IOException {
        startField();
        for (byte next : text.getBytes(StandardCharsets.UTF_8)) {
            makeRoom();
            buffer[length++] = next;
        }
        return this;
    }

    public TextWriter integer(long value) throws IOException {
        return value == Long.MIN_VALUE ? text(Long.toString(value)) : digits(value, 0);
    }

    /** A number rounded to at most 15 decimals. One too large for them, NaN or an infinity is written exactly. */
    public TextWriter fixed(double value, int decimals) throws IOException {
        double scale = Decimals.POWERS_OF_TEN[decimals];
        if (!(Math.abs(value) * scale < 9e18)) {
            return text(Double.toString(value));
        }
        // Scaling the fraction alone keeps the last digits of a long stamp.
        long whole = (long) value;
        return digits(whole * (long) scale + Math.round((value - whole) * scale), decimals);
    }

    /** A short form that reads back as the very same number. */
    public TextWriter exact(double value) throws IOException {
        for (int decimals = 0; decimals <= 15; decimals++) {
            double scaled = Math.rint(value * Decimals.POWERS_OF_TEN[decimals]);
            if (Math.abs(scaled) < 0x1p53 && scaled / Decimals.POWERS_OF_TEN[decimals] == value) {
                return digits((long) scaled, decimals);
            }
        }
        return text(Double.toString(value));
    }

    /** Three fields: x, y and the heading. */
    public TextWriter pose(Pose pose, int decimals) throws IOException {
        return fixed(pose.x(), decimals).fixed(pose.y(), decimals).fixed(pose.theta(), decimals);
    }

    public void endRow() throws IOException {
        makeRoom();
        buffer[length++] = '\n';
        midRow = false;
    }

    public void flush() throws IOException {
        out.write(buffer, 0, length);
        length = 0;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }

    private TextWriter digits(long scaled, int decimals) throws IOException {
        startField();
        if (scaled < 0) {
            buffer[length++] = '-';
        }
        long rest = Math.abs(scaled);
        int count = 1;
        for (long higher = rest / 10; higher > 0; higher /= 10) {
            count++;
        }
        count = Math.max(count, decimals + 1);
        length += decimals > 0 ? count + 1 : count;
        for (int place = 0, at = length; place < count; place++, rest /= 10) {
            if (place == decimals && place > 0) {
                buffer[--at] = '.';
            }
            buffer[--at] = (byte) ('0' + rest % 10);
        }
        return this;
    }

    private void startField() throws IOException {
        makeRoom();
        if (midRow) {
            buffer[length++] = ' ';
        }
        midRow = true;
    }

    private void makeRoom() throws IOException {
        if (length > buffer.length - NUMBER_BYTES) {
            flush();
        }
    }
}
