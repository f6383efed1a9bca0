package org.cairn.formats.trajectory;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.TextReader;
import org.jspecify.annotations.Nullable;

/** Reads a table in which every row is one value. */
final class Rows {
    private static final int MAX_ROWS = 20_000_000;
    private static final int MAX_HEADING_LINES = 10;

    private Rows() {}

    /** Leaves out headings, a last line cut short and rows that {@code parser} gives null for; refuses an empty table. */
    static <T> List<T> read(
            Source source, Consumer<String> warnings, String what, Function<TextReader, @Nullable T> parser) {
        List<T> values = new ArrayList<>();
        try (TextReader row = TextReader.open(source, warnings)) {
            while (row.nextRow()) {
                if (values.size() == MAX_ROWS) {
                    throw row.error("there are more " + what + " than the limit of " + MAX_ROWS, "Split the file.");
                }
                try {
                    T value = parser.apply(row);
                    if (value != null) {
                        values.add(value);
                    }
                } catch (InputException failure) {
                    if (!row.isTitle() && !(values.isEmpty() && isHeading(row))) {
                        row.forgiveIfCutShort(failure);
                    }
                }
            }
        } catch (IOException e) {
            throw new InputException(source.name(), "cannot read it (" + Failures.reason(e) + ")", "Check it.", e);
        }
        if (values.isEmpty()) {
            throw new InputException(source.name(), "it has no " + what, "Check that this is the right file.");
        }
        return values;
    }

    /** Such as the names or the units of the columns, below a title. */
    private static boolean isHeading(TextReader row) {
        return row.lineNumber() <= MAX_HEADING_LINES
                && IntStream.range(0, row.fieldCount()).noneMatch(row::isNumber);
    }
}
