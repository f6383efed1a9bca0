package org.cairn.formats.posegraph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cairn.lib.text.TextReader;

/** Sorts the lines of a g2o or TORO file by their tags, and checks each on its own. */
final class Parser {
    private static final int MAX_ROWS = 5_000_000;
    private static final int NUMBERS_OF_A_POSE = 4;
    private static final double MAX_METRES = 1e9;
    private static final double MAX_INFORMATION = 1e30;
    private static final Tag[] TAGS = Tag.values();
    private static final Pattern TAG_LIKE = Pattern.compile("[A-Z][A-Z0-9_:]{0,63}");
    private static final Pattern THREE_DIMENSIONAL =
            Pattern.compile("(VERTEX|EDGE)(3|_.*(SE3|SIM3|XYZ|CAM|EXPMAP|3D).*)");

    final List<Row> vertices = new ArrayList<>();
    final List<Row> edges = new ArrayList<>();
    /** The line that fixes each id. */
    final Map<Long, Long> fixed = new LinkedHashMap<>();

    final UnusedLines unused = new UnusedLines();

    private final TextReader reader;
    /** The places in {@link #edges} of those with TORO's tag, whose values stand as read until the end. */
    private final List<Integer> toroEdges = new ArrayList<>();

    private long lastRow = UnusedLines.TOP;

    Parser(TextReader reader) {
        this.reader = reader;
    }

    void parse(String name, Consumer<String> warnings) throws IOException {
        while (reader.nextLine()) {
            parseLine();
        }
        settleToroOrder(name, warnings);
    }

    private void parseLine() {
        if (reader.fieldCount() == 0) {
            if (reader.line().contains("#")) {
                unused.keep(reader, lastRow, reader.line().strip());
            }
            return;
        }
        for (Tag tag : TAGS) {
            if (reader.is(0, tag.name())) {
                parseRow(tag);
                return;
            }
        }
        boolean title = reader.isFirstRow() && !reader.isNumber(1);
        if (!title && (reader.is(0, "EDGE2") || reader.is(0, "EDGE"))) {
            if (parseRow(Tag.EDGE_SE2)) {
                toroEdges.add(edges.size() - 1);
            }
        } else if (!title && (reader.is(0, "VERTEX2") || reader.is(0, "VERTEX"))) {
            parseRow(Tag.VERTEX_SE2);
        } else if (!title && reader.is(0, "FIX")) {
            for (int field = 1; field < reader.fieldCount(); field++) {
                fixed.putIfAbsent(reader.integer(field), reader.lineNumber());
            }
            requireRoom();
        } else {
            parseOther(title);
        }
    }

    private void parseOther(boolean title) {
        String tag = reader.text(0).toUpperCase(Locale.ROOT);
        boolean tagLike = TAG_LIKE.matcher(tag).matches();
        if (tagLike && THREE_DIMENSIONAL.matcher(tag).matches()) {
            throw reader.error(tag + " belongs to a 3D graph", "Give a 2D graph, or use a 3D solver.");
        } else if ((title || (reader.isFirstRow() && !tagLike)) && !endsInNumbers()) {
            unused.count(reader, "title");
            unused.keep(reader, lastRow, "# " + reader.line());
        } else if (tagLike) {
            unused.count(reader, tag);
            unused.keep(reader, lastRow, reader.line());
        } else if (lastRow == UnusedLines.TOP) {
            throw reader.error("this is no line of a pose graph", "Give a file in g2o's or TORO's text format.");
        } else {
            throw reader.error("the line does not start with a tag such as EDGE_SE2");
        }
    }

    /** A first line that does is a vertex or an edge with a damaged tag, and no title. */
    private boolean endsInNumbers() {
        int count = reader.fieldCount();
        return count > NUMBERS_OF_A_POSE
                && IntStream.range(count - NUMBERS_OF_A_POSE, count).allMatch(reader::isNumber);
    }

    private boolean parseRow(Tag tag) {
        int fields = 1 + tag.ids + tag.values;
        if (reader.fieldCount() < fields) {
            reader.forgiveIfCutShort(reader.error(
                    "this " + reader.text(0) + " line needs " + fields + " fields, but has " + reader.fieldCount()));
            return false;
        }
        reader.requireFields(fields, "this kind of line");
        double[] values = new double[tag.values];
        for (int at = 0; at < values.length; at++) {
            values[at] = reader.number(1 + tag.ids + at);
            double limit = at < tag.measured() ? MAX_METRES : MAX_INFORMATION;
            if (Math.abs(values[at]) > limit) {
                throw reader.error("field " + (2 + tag.ids + at) + " is beyond the limit of ±" + limit);
            }
        }
        Row row = new Row(tag, reader.lineNumber(), reader.integer(1), reader.integer(tag.ids), values);
        if (tag.ids == 2 && row.from() == row.to()) {
            throw reader.error("the edge joins vertex " + row.to() + " to itself");
        }
        (tag.isVertex() ? vertices : edges).add(row);
        lastRow = row.line();
        requireRoom();
        return true;
    }

    private void requireRoom() {
        if (vertices.size() + edges.size() + fixed.size() > MAX_ROWS) {
            throw reader.error("the graph passes the limit of 5,000,000 vertices and edges", "Split the graph.");
        }
    }

    /** Some files have TORO's tag with g2o's order. Only one of the two orders gives sound matrices. */
    private void settleToroOrder(String name, Consumer<String> warnings) {
        List<Row> reordered = new ArrayList<>();
        BitSet misfits = new BitSet();
        for (int place : toroEdges) {
            Row asRead = edges.get(place);
            Row toro = new Row(
                    asRead.tag(), asRead.line(), asRead.from(), asRead.to(), Dialect.fromToroOrder(asRead.values()));
            misfits.set(reordered.size(), !toro.information().isPositiveSemidefinite());
            reordered.add(toro);
        }
        int votesForG2o = 0;
        for (int at = 0; at < reordered.size() && !misfits.isEmpty(); at++) {
            boolean g2oFits = edges.get(toroEdges.get(at)).information().isPositiveSemidefinite();
            votesForG2o += !g2oFits ? -1 : misfits.get(at) ? 1 : 0;
        }
        if (votesForG2o > 0) {
            warnings.accept(name + ":" + edges.get(toroEdges.get(0)).line() + ": the edges have TORO's tag, but their"
                    + " information is positive definite only in g2o's order, so it is read in that order.");
            return;
        }
        for (int at = 0; at < reordered.size(); at++) {
            edges.set(toroEdges.get(at), reordered.get(at));
        }
    }
}
