package org.cairn.formats.posegraph;

import java.io.IOException;
import java.util.Arrays;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Measurement;
import org.cairn.lib.text.TextWriter;

/**
 * A vertex or an edge as a file has it.
 *
 * @param line its line, or 0 if it has none
 * @param from its first id
 * @param to its last id, which is the first again if it has only one
 * @param values its numbers, in g2o's order
 */
record Row(Tag tag, long line, long from, long to, double[] values) {
    /** Enough to leave χ² as it is under the stiffest information that real files have. */
    private static final int VERTEX_DECIMALS = 9;

    static Row vertex(long id, boolean point, Pose pose) {
        return new Row(
                point ? Tag.VERTEX_XY : Tag.VERTEX_SE2, 0, id, id, new double[] {pose.x(), pose.y(), pose.theta()});
    }

    static Row edge(Tag tag, long from, long to, Pose pose, double[] information) {
        double[] values = Arrays.copyOf(new double[] {pose.x(), pose.y(), pose.theta()}, tag.values);
        System.arraycopy(information, 0, values, tag.measured(), information.length);
        return new Row(tag, 0, from, to, values);
    }

    Pose pose() {
        return new Pose(values[0], values[1], tag.measured() == 3 ? values[2] : 0);
    }

    Information information() {
        return Information.of(Arrays.copyOfRange(values, tag.measured(), values.length));
    }

    /** This edge between two nodes of a map. */
    Measurement measurement(int fromNode, int toNode) {
        return switch (tag) {
            case EDGE_SE2 -> new Measurement.RelativePose(fromNode, toNode, pose(), information());
            case EDGE_SE2_XY -> new Measurement.RelativePoint(fromNode, toNode, values[0], values[1], information());
            case EDGE_PRIOR_SE2 -> new Measurement.Prior(toNode, pose(), information());
            case EDGE_PRIOR_SE2_XY, EDGE_PRIOR_XY ->
                new Measurement.Prior(toNode, pose(), Information.of(values[2], values[3], 0, values[4], 0, 0));
            case VERTEX_SE2, VERTEX_XY -> throw new IllegalStateException("A vertex measures nothing");
        };
    }

    void write(TextWriter out, Dialect dialect) throws IOException {
        boolean toro = dialect == Dialect.TORO;
        out.text(!toro ? tag.name() : tag.isVertex() ? "VERTEX2" : "EDGE2").integer(from);
        if (tag.ids == 2) {
            out.integer(to);
        }
        for (int at = 0; at < tag.values; at++) {
            if (tag.isVertex()) {
                out.fixed(values[at], VERTEX_DECIMALS);
            } else {
                out.exact(toro ? Dialect.inToroOrder(values, at) : values[at]);
            }
        }
        out.endRow();
    }
}
