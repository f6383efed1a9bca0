package org.cairn.backends.sgd;

import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;

/** Each place's difference from its parent, in the map's frame (Grisetti et al., equation 20). */
final class TreeParameters {
    private final SpanningTree tree;
    private final double[] values;

    TreeParameters(SpanningTree tree, double[] poses) {
        this.tree = tree;
        values = new double[3 * tree.size];
        for (int place = 1; place < tree.size; place++) {
            for (int axis = 0; axis < 3; axis++) {
                values[3 * place + axis] = poses[3 * tree.nodes[place] + axis] - ofParent(poses, place, axis);
            }
        }
    }

    /** The inverse of the constructor. */
    void write(double[] poses) {
        for (int place = 1; place < tree.size; place++) {
            int at = 3 * tree.nodes[place];
            poses[at] = ofParent(poses, place, 0) + values[3 * place];
            poses[at + 1] = ofParent(poses, place, 1) + values[3 * place + 1];
            poses[at + 2] = Pose.wrap(ofParent(poses, place, 2) + turn(place));
        }
    }

    double turn(int place) {
        return values[3 * place + 2];
    }

    /** The sum over a path's steps from {@code first} up to but not including {@code end}. */
    Vector3 sum(TreePath path, int first, int end) {
        double x = 0;
        double y = 0;
        double theta = 0;
        for (int step = first; step < end; step++) {
            int at = 3 * path.places[step];
            x += values[at];
            y += values[at + 1];
            theta += values[at + 2];
        }
        return new Vector3(x, y, theta);
    }

    void add(int place, double sign, Vector3 change) {
        values[3 * place] += sign * change.x();
        values[3 * place + 1] += sign * change.y();
        values[3 * place + 2] += sign * change.theta();
    }

    private double ofParent(double[] poses, int place, int axis) {
        int parent = tree.nodes[tree.parents[place]];
        return parent == Graph.WORLD ? 0 : poses[3 * parent + axis];
    }
}
