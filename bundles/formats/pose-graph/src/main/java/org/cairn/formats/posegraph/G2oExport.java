package org.cairn.formats.posegraph;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.lib.text.TextWriter;

/** Writes a map's graph in g2o's text format, under the map's own ids. */
public final class G2oExport {
    /** What turns a disabled edge into a comment. */
    static final String SET_ASIDE = "# set aside:";

    private G2oExport() {}

    /**
     * Writes the graph and leaves the stream open. The format has no constraint over more than two poses, so such a
     * one becomes separate edges, each with its marginal information.
     */
    public static void write(MapView view, OutputStream stream) throws IOException {
        TextWriter out = new TextWriter(stream);
        for (Node node : view.nodes()) {
            Row.vertex(node.id(), node.kind() == Node.Kind.LANDMARK, view.estimate(node.id()))
                    .write(out, Dialect.G2O);
            if (node.fixed()) {
                out.text("FIX").integer(node.id()).endRow();
            }
        }
        for (Constraint constraint : view.constraints()) {
            for (Row row : rows(constraint.measurement(), view)) {
                if (!constraint.enabled()) {
                    out.text(SET_ASIDE);
                }
                row.write(out, Dialect.G2O);
            }
        }
        out.flush();
    }

    private static List<Row> rows(Measurement measurement, MapView view) {
        double[] upper = measurement.information().upperTriangle();
        if (measurement instanceof Measurement.RelativePose m) {
            return List.of(Row.edge(Tag.EDGE_SE2, m.from(), m.to(), m.pose(), upper));
        }
        if (measurement instanceof Measurement.RelativePoint m) {
            return List.of(Row.edge(Tag.EDGE_SE2_XY, m.from(), m.landmark(), new Pose(m.x(), m.y(), 0), upper));
        }
        if (measurement instanceof Measurement.Prior m) {
            if (view.node(m.node()).kind() == Node.Kind.KEYFRAME) {
                return List.of(Row.edge(Tag.EDGE_PRIOR_SE2, m.node(), m.node(), m.pose(), upper));
            }
            // A point's prior goes by the map's axes, and information turns as a covariance does.
            Covariance turned = new Covariance(upper[0], upper[1], 0, upper[3], 0, 0)
                    .rotated(m.pose().theta());
            double[] position = {turned.xx(), turned.xy(), turned.yy()};
            return List.of(Row.edge(Tag.EDGE_PRIOR_XY, m.node(), m.node(), m.pose(), position));
        }
        Measurement.JointPoses m = (Measurement.JointPoses) measurement;
        return IntStream.range(0, m.to().size())
                .mapToObj(link -> Row.edge(
                        Tag.EDGE_SE2, m.from(), m.to().get(link), m.poses().get(link), marginal(m.information(), link)))
                .toList();
    }

    /** The Schur complement onto one link, by elimination, which also suits a singular matrix. */
    private static double[] marginal(Information joint, int link) {
        int size = joint.size();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = joint.get((i + 3 * link) % size, (j + 3 * link) % size);
            }
        }
        for (int pivot = size - 1; pivot >= 3; pivot--) {
            for (int i = 0; i < pivot && matrix[pivot][pivot] > 0; i++) {
                for (int j = i; j < pivot; j++) {
                    matrix[i][j] -= matrix[i][pivot] * matrix[j][pivot] / matrix[pivot][pivot];
                }
            }
        }
        return new double[] {matrix[0][0], matrix[0][1], matrix[0][2], matrix[1][1], matrix[1][2], matrix[2][2]};
    }
}
