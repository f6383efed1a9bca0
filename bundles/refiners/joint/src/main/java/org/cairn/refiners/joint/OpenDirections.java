package org.cairn.refiners.joint;

import java.util.List;
import java.util.OptionalDouble;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.scans.PointCloud;

/**
 * For each keyframe, the direction that its walls leave open, as beside one wall or in a bare corridor. The noise in
 * their normals seems to measure it all the same, and would slide the keyframe along; so only the graph may.
 */
final class OpenDirections {
    /** A normal that leans less than this along a direction is taken for a noisy side wall. */
    private static final double MIN_LEAN = 0.35;

    /** A direction is held if as many clean points as this face it. */
    private static final double HOLDING_POINTS = 2;

    /** By the graph's numbers: a unit vector's x and y in the map's frame, or zeros. */
    private final double[] directions;

    OpenDirections(List<Part> parts, Graph graph) {
        directions = new double[2 * graph.nodeCount()];
        for (Part part : parts) {
            for (int i = 0; i < part.nodes.length; i++) {
                int node = part.nodes[i];
                openAngle(part.clouds[i]).ifPresent(angle -> {
                    directions[2 * node] = Math.cos(angle + graph.pose(node).theta());
                    directions[2 * node + 1] = Math.sin(angle + graph.pose(node).theta());
                });
            }
        }
    }

    /** Takes the open directions out of a vector with x, y and θ for each node. */
    void remove(double[] vector) {
        for (int node = 0; 2 * node < directions.length; node++) {
            double along = vector[3 * node] * directions[2 * node] + vector[3 * node + 1] * directions[2 * node + 1];
            vector[3 * node] -= along * directions[2 * node];
            vector[3 * node + 1] -= along * directions[2 * node + 1];
        }
    }

    private static OptionalDouble openAngle(PointCloud cloud) {
        double difference = 0;
        double product = 0;
        for (int point = 0; point < cloud.size(); point++) {
            double x = cloud.normalX(point);
            double y = cloud.normalY(point);
            difference += cloud.weight(point) * (x * x - y * y);
            product += cloud.weight(point) * 2 * x * y;
        }
        double weakest = Math.atan2(product, difference) / 2 + Math.PI / 2;
        double cos = Math.cos(weakest);
        double sin = Math.sin(weakest);
        double held = 0;
        for (int point = 0; point < cloud.size(); point++) {
            double lean = cloud.normalX(point) * cos + cloud.normalY(point) * sin;
            held += Math.abs(lean) < MIN_LEAN ? 0 : cloud.weight(point) * lean * lean;
        }
        return held < HOLDING_POINTS ? OptionalDouble.of(weakest) : OptionalDouble.empty();
    }
}
