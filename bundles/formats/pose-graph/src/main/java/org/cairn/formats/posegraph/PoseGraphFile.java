package org.cairn.formats.posegraph;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.TextReader;
import org.cairn.lib.text.TextWriter;

/** A 2D pose graph in g2o's or TORO's text format, which can be written back with new estimates and nothing lost. */
public final class PoseGraphFile {
    /** Where an edge stands in the file, and the ids that it joins. */
    public record Edge(long line, long from, long to) {}

    private final String name;
    private final Parser rows;
    private final long[] ids;
    private final MapView view;

    private PoseGraphFile(String name, Parser rows, Consumer<String> warnings) {
        this.name = name;
        this.rows = rows;
        Assembler assembler = new Assembler(name, rows);
        ids = assembler.ids;
        view = assembler.assemble(warnings);
        rows.unused.report(warnings);
    }

    /**
     * Reads a plain or compressed file, going by its tags.
     *
     * @param warnings hears of every line that is not used, and of every guess
     * @throws InputException naming the line, for whatever cannot be read
     */
    public static PoseGraphFile read(Path file, Consumer<String> warnings) {
        InputSource source = InputSource.of(file);
        try (TextReader reader = TextReader.open(source, warnings)) {
            Parser parser = new Parser(reader);
            parser.parse(source.name(), warnings);
            return new PoseGraphFile(source.name(), parser, warnings);
        } catch (IOException e) {
            throw new InputException(source.name(), "cannot read it (" + e.getMessage() + ")", "Check the file.", e);
        }
    }

    /**
     * The graph, with nodes numbered in the order of their ids and constraints in the order of their lines. The first
     * edge between two successive poses is odometry, and other edges between poses are loop closures. Vertices that
     * have no line are placed by odometry.
     */
    public MapView view() {
        return view;
    }

    public Edge edge(int constraint) {
        Row row = rows.edges.get(constraint);
        return new Edge(row.line(), row.from(), row.to());
    }

    /** Refuses a dialect that cannot hold this graph. */
    public void requireFits(Dialect dialect) {
        Optional<Row> misfit = Stream.of(rows.vertices, rows.edges)
                .flatMap(List::stream)
                .filter(row -> dialect == Dialect.TORO && row.tag() != Tag.VERTEX_SE2 && row.tag() != Tag.EDGE_SE2)
                .findFirst();
        if (misfit.isPresent()) {
            throw new InputException(
                    name + ":" + misfit.get().line(),
                    "TORO's format has nothing for " + misfit.get().tag(),
                    "Give the output a name that ends in .g2o.");
        }
    }

    /**
     * Writes the file again with the estimates of a view derived from {@link #view}. Vertices come first, as g2o needs
     * them to, and a disabled edge becomes a comment.
     */
    public void write(MapView solved, Dialect dialect, OutputStream stream) throws IOException {
        requireFits(dialect);
        TextWriter out = new TextWriter(stream);
        rows.unused.writeAfter(UnusedLines.TOP, out);
        BitSet written = new BitSet();
        for (Row vertex : rows.vertices) {
            int node = Arrays.binarySearch(ids, vertex.to());
            written.set(node);
            vertex(solved, node).write(out, dialect);
            rows.unused.writeAfter(vertex.line(), out);
        }
        for (int node = written.nextClearBit(0); node < ids.length; node = written.nextClearBit(node + 1)) {
            vertex(solved, node).write(out, dialect);
        }
        for (long id : rows.fixed.keySet()) {
            out.text("FIX").integer(id).endRow();
        }
        for (int id = 0; id < rows.edges.size(); id++) {
            if (!solved.constraint(id).enabled()) {
                out.text(G2oExport.SET_ASIDE);
            }
            rows.edges.get(id).write(out, dialect);
            rows.unused.writeAfter(rows.edges.get(id).line(), out);
        }
        out.flush();
    }

    private Row vertex(MapView solved, int node) {
        return Row.vertex(ids[node], solved.node(node).kind() == Node.Kind.LANDMARK, solved.estimate(node));
    }
}
