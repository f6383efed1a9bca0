package org.cairn.lib.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;

/**
 * Reads a text file row by row and field by field, however it was saved: in UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark, with any line ending, with spaces, tabs, semicolons or commas between fields, and with decimal
 * points or commas. A field that starts with {@code #} begins a comment. Fields are counted from 0, and whatever does not fit
 * throws an {@link InputException} that names the line.
 */
public final class TextReader implements Closeable {
    private static final String REPAIR = "Correct or remove the line.";

    private final String name;
    private final InputStream in;
    private final Lines lines;
    private final Consumer<String> warnings;
    private long lineNumber;
    private long rows;

    private TextReader(String name, InputStream in, byte[] head, Consumer<String> warnings) {
        this.name = name;
        this.in = Utf8Stream.of(in, head);
        this.warnings = warnings;
        lines = new Lines(this.in);
    }

    /** Opens a file; {@code warnings} hears if its end was cut off. */
    public static TextReader open(Source source, Consumer<String> warnings) throws IOException {
        if (source.path().filter(Files::isRegularFile).isEmpty()) {
            throw new InputException(source.name(), "this is not a file", "Name a text file.");
        }
        return new TextReader(source.name(), source.open(), source.head(), warnings);
    }

    /** Whether any row in the head of a source passes a test; for telling what kind of file it is. */
    public static boolean headHasRow(Source source, Predicate<TextReader> test) {
        byte[] head = source.head();
        try (TextReader reader = new TextReader(source.name(), new ByteArrayInputStream(head), head, warning -> {})) {
            while (reader.nextRow()) {
                if (test.test(reader)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Moves to the next line that has fields, and says whether there is one. */
    public boolean nextRow() throws IOException {
        while (nextLine()) {
            if (lines.fields > 0) {
                return true;
            }
        }
        return false;
    }

    /** Like {@link #nextRow}, but stops at blank lines and comments too, which have no fields. */
    public boolean nextLine() throws IOException {
        if (!lines.advance()) {
            return false;
        }
        lineNumber++;
        if (lines.end == Lines.End.TOO_LONG) {
            throw error("the line is longer than the limit of 1 MiB", "Check that this is the right kind of file.");
        }
        if (lines.end == Lines.End.CUT_OFF) {
            warnings.accept(place() + ": the compressed file is cut off here; what came before is used.");
            return false;
        }
        rows += lines.fields > 0 ? 1 : 0;
        return lines.end == Lines.End.NEWLINE || lines.stop > lines.start;
    }

    /** Whether this is the file's first row, which may be a title if it makes no sense otherwise. */
    public boolean isFirstRow() {
        return rows == 1;
    }

    /** Whether this is the first row and at least half of it is words, as in a title or a row of column names. */
    public boolean isTitle() {
        return isFirstRow()
                && 2 * IntStream.range(0, lines.fields).filter(this::isNumber).count() <= lines.fields;
    }

    /** Whether the file ends within this line, which has no line ending. It may still be whole. */
    public boolean isCutShort() {
        return lines.end == Lines.End.END_OF_FILE;
    }

    /**
     * Deals with a row that could not be read. If the file ends within it, as after a power loss, that is a warning.
     *
     * @throws InputException the given one, for a row anywhere else
     */
    public void forgiveIfCutShort(InputException failure) {
        if (!isCutShort()) {
            throw failure;
        }
        warnings.accept(place() + ": the last line is cut short and was left out.");
    }

    public int fieldCount() {
        return lines.fields;
    }

    /** Refuses a row that has another number of fields; {@code what} is such as "an ODOM line". */
    public void requireFields(int count, String what) {
        if (lines.fields != count) {
            throw error(what + " needs " + count + " fields, but this has " + lines.fields, REPAIR);
        }
    }

    /** Whether a field is there and is this ASCII word, in any case. */
    public boolean is(int field, String word) {
        if (field >= lines.fields || lines.bounds[2 * field + 1] - lines.bounds[2 * field] != word.length()) {
            return false;
        }
        for (int i = 0, at = lines.bounds[2 * field]; i < word.length(); i++, at++) {
            if (lowerCase(lines.bytes[at]) != lowerCase(word.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Whether a field is there and {@link #anyNumber} can read it. Slow where it is not. */
    public boolean isNumber(int field) {
        try {
            anyNumber(field);
            return true;
        } catch (InputException notANumber) {
            return false;
        }
    }

    /** A finite number. */
    public double number(int field) {
        double value = anyNumber(field);
        if (!Double.isFinite(value)) {
            throw badField(field, "a finite number");
        }
        return value;
    }

    /** A number, which may be NaN or infinite. */
    public double anyNumber(int field) {
        try {
            return Decimals.parse(lines.bytes, from(field), lines.bounds[2 * field + 1]);
        } catch (NumberFormatException e) {
            throw badField(field, "a number");
        }
    }

    /** Fills an array from consecutive fields, as {@link #anyNumber} reads them. */
    public void anyNumbers(int firstField, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = (float) anyNumber(firstField + i);
        }
    }

    /** A whole number of up to 64 bits; zeros after a decimal point are allowed. */
    public long integer(int field) {
        double value = anyNumber(field);
        if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
            return (long) value;
        }
        try {
            return Long.parseLong(text(field));
        } catch (NumberFormatException e) {
            throw badField(field, "a whole number of at most 64 bits");
        }
    }

    /** A count from 0 to {@code limit}; {@code what} is such as "beams". */
    public int count(int field, int limit, String what) {
        long count = integer(field);
        if (count < 0 || count > limit) {
            throw error(count + " " + what + " is outside the limit of 0 to " + limit, REPAIR);
        }
        return (int) count;
    }

    /** Three finite fields: x, y and the heading. */
    public Pose pose(int field) {
        return new Pose(number(field), number(field + 1), number(field + 2));
    }

    public String text(int field) {
        int from = from(field);
        return new String(lines.bytes, from, lines.bounds[2 * field + 1] - from, StandardCharsets.UTF_8);
    }

    /** The whole line, with its comment, but with no line ending or byte-order mark. */
    public String line() {
        return new String(lines.bytes, lines.start, lines.stop - lines.start, StandardCharsets.UTF_8)
                .replace("\uFEFF", "");
    }

    /** Counted from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    /** Such as {@code robot.log:17}. */
    public String place() {
        return name + ":" + lineNumber;
    }

    /** A failure at this line, to be thrown. */
    public InputException error(String problem, String remedy) {
        return new InputException(place(), problem, remedy);
    }

    /** A failure at this line that correcting or removing it would cure. */
    public InputException error(String problem) {
        return error(problem, REPAIR);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int from(int field) {
        if (field >= lines.fields) {
            throw error("the line ends after " + lines.fields + " fields, and more are needed");
        }
        return lines.bounds[2 * field];
    }

    private InputException badField(int field, String wanted) {
        return error("field " + (field + 1) + " is " + Failures.quote(text(field)) + ", which is not " + wanted);
    }

    private static int lowerCase(int character) {
        return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
    }
}
