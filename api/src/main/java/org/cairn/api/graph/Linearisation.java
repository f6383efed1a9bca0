package org.cairn.api.graph;

import java.util.List;
import java.util.function.IntFunction;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Measurement;

/**
 * A measurement's error at some estimates, with its derivatives. A step is added to a node's x, y and θ as they stand in
 * the map's frame. Immutable.
 */
public final class Linearisation {
    private final double[] error;
    /** By node, row and coordinate. */
    private final double[][][] jacobians;

    private Linearisation(Measurement measurement) {
        error = new double[measurement.information().size()];
        jacobians = new double[measurement.nodes().size()][error.length][3];
    }

    /** The error is the one whose cost is {@link Measurement#chi2}. */
    public static Linearisation of(Measurement measurement, IntFunction<Pose> estimates) {
        Linearisation result = new Linearisation(measurement);
        List<Pose> nodes = measurement.nodes().stream().map(estimates::apply).toList();
        if (measurement instanceof Measurement.Prior prior) {
            result.fill(0, -1, Pose.IDENTITY, 0, nodes.get(0), prior.pose());
        } else if (measurement instanceof Measurement.RelativePoint point) {
            result.fill(0, 0, nodes.get(0), 1, nodes.get(1), new Pose(point.x(), point.y(), 0));
        } else {
            List<Pose> measured = measurement instanceof Measurement.RelativePose link
                    ? List.of(link.pose())
                    : ((Measurement.JointPoses) measurement).poses();
            for (int i = 0; i < measured.size(); i++) {
                result.fill(3 * i, 0, nodes.get(0), i + 1, nodes.get(i + 1), measured.get(i));
            }
        }
        return result;
    }

    /** One entry for each row of the measurement's information. */
    public double[] error() {
        return error.clone();
    }

    /**
     * How fast a row of the error changes with one coordinate of a node.
     *
     * @param node its place in {@link Measurement#nodes}, not its id
     * @param coordinate 0 for x, 1 for y and 2 for θ
     */
    public double jacobian(int node, int row, int coordinate) {
        return jacobians[node][row][coordinate];
    }

    /** The rows of measured⁻¹·from⁻¹·to. A negative {@code observer} is the map's frame, and a point has no third row. */
    private void fill(int row, int observer, Pose from, int observed, Pose to, Pose measured) {
        Pose difference = measured.between(from.between(to));
        double cos = Math.cos(from.theta() + measured.theta());
        double sin = Math.sin(from.theta() + measured.theta());
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double[] errors = {difference.x(), difference.y(), difference.theta()};
        double[][] byTo = {{cos, sin, 0}, {-sin, cos, 0}, {0, 0, 1}};
        double[][] byFrom = {{-cos, -sin, cos * dy - sin * dx}, {sin, -cos, -cos * dx - sin * dy}, {0, 0, -1}};
        for (int i = 0; i < Math.min(3, error.length); i++) {
            error[row + i] = errors[i];
            jacobians[observed][row + i] = byTo[i];
            if (observer >= 0) {
                jacobians[observer][row + i] = byFrom[i];
            }
        }
    }
}
