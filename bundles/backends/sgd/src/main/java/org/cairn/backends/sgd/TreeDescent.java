package org.cairn.backends.sgd;

import java.util.Arrays;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;

/**
 * Grisetti, Stachniss, Grzonka and Burgard, "A Tree Parameterization for Efficiently Computing Maximum Likelihood Maps
 * using Gradient Descent". Each node's parameter is its difference from its parent in the map's frame (equation 20).
 * One edge after another spreads its residual along the tree's path between its ends.
 */
final class TreeDescent {
    static final double FIRST_RATE = 60;

    private static final double TURN = 2 * Math.PI;
    /** Keeps a block invertible whose edges say nothing about one direction. */
    private static final double LEAST_INFORMATION = 1e-12;
    /** A block of the Hessian, or of its inverse: xx, yy, θθ and xy. */
    private static final int BLOCK = 4;
    /** For each place: its parameter, then its gain, which is its learning rate over its block of the Hessian. */
    private static final int STRIDE = 3 + BLOCK;

    private static final int GAIN = 3;

    private final Graph graph;
    private final SpanningTree tree;
    private final TreeEdges edges;
    private final double[] state;
    private final double[] inverseDiagonal;
    private final double[] headings;
    private final int[] path;
    private final Rotation frame = new Rotation();
    private final double[] force = new double[3];

    /** Starts from the graph's estimates. */
    TreeDescent(Graph graph, SpanningTree tree) {
        this.graph = graph;
        this.tree = tree;
        edges = new TreeEdges(graph, tree);
        state = new double[STRIDE * tree.size];
        inverseDiagonal = new double[BLOCK * tree.size];
        headings = new double[tree.size];
        path = new int[tree.size];
        double[] poses = graph.poses();
        for (int place = 1; place < tree.size; place++) {
            int parent = tree.nodes[tree.parents[place]];
            for (int axis = 0; axis < 3; axis++) {
                state[STRIDE * place + axis] =
                        poses[3 * tree.nodes[place] + axis] - (parent == Graph.WORLD ? 0 : poses[3 * parent + axis]);
            }
        }
        precondition();
    }

    /** Computes the inverses of the Hessian's diagonal blocks (equations 10, 11 and 26) at the graph's estimates. */
    void precondition() {
        Arrays.fill(inverseDiagonal, 0);
        double[] v = edges.values;
        for (int top = 0; top < tree.size; top++) {
            for (int edge = edges.start[top]; edge < edges.start[top + 1]; edge++) {
                int at = TreeEdges.STRIDE * edge + TreeEdges.INFORMATION;
                int from = tree.nodes[edges.ends[2 * edge]];
                frame.set((from == Graph.WORLD ? 0 : graph.poses()[3 * from + 2]) + v[at - 1]);
                double xx =
                        frame.cos * (frame.cos * v[at] - 2 * frame.sin * v[at + 1]) + frame.sin * frame.sin * v[at + 3];
                double xy = frame.cos * frame.sin * (v[at] - v[at + 3])
                        + (frame.cos * frame.cos - frame.sin * frame.sin) * v[at + 1];
                for (int end = 2 * edge; end < 2 * edge + 2; end++) {
                    for (int place = edges.ends[end]; place != top; place = tree.parents[place]) {
                        inverseDiagonal[BLOCK * place] += xx;
                        inverseDiagonal[BLOCK * place + 1] += v[at] + v[at + 3] - xx;
                        inverseDiagonal[BLOCK * place + 2] += v[at + 5];
                        inverseDiagonal[BLOCK * place + 3] += xy;
                    }
                }
            }
        }
        for (int place = 1; place < tree.size; place++) {
            invert(inverseDiagonal, BLOCK * place, graph.held(tree.nodes[place]));
        }
    }

    /** What is held, or measured by nothing, gets zero and so never moves. */
    private static void invert(double[] blocks, int at, int held) {
        double least = LEAST_INFORMATION * (blocks[at] + blocks[at + 1]);
        double xx = blocks[at] + least;
        double yy = blocks[at + 1] + least;
        double determinant = xx * yy - blocks[at + 3] * blocks[at + 3];
        double scale = (held & Graph.POSITION) == 0 && determinant > Double.MIN_NORMAL ? 1 / determinant : 0;
        blocks[at] = scale * yy;
        blocks[at + 1] = scale * xx;
        blocks[at + 2] = (held & Graph.HEADING) == 0 && blocks[at + 2] > Double.MIN_NORMAL ? 1 / blocks[at + 2] : 0;
        blocks[at + 3] *= -scale;
    }

    /**
     * Takes every edge once.
     *
     * @param ages by node: the iterations since its learning rate was last at its highest. They are counted on
     */
    void iterate(int[] ages) {
        for (int place = 1; place < tree.size; place++) {
            double rate = FIRST_RATE / ++ages[tree.nodes[place]];
            for (int entry = 0; entry < BLOCK; entry++) {
                state[STRIDE * place + GAIN + entry] = rate * inverseDiagonal[BLOCK * place + entry];
            }
        }
        for (int top = 0; top < tree.size; top++) {
            // No edge that is still to come changes this node or its ancestors.
            headings[top] = top == 0 ? 0 : headings[tree.parents[top]] + state[STRIDE * top + 2];
            for (int edge = edges.start[top]; edge < edges.start[top + 1]; edge++) {
                relieve(edge, top);
            }
        }
    }

    /** Sets the graph's estimates from the parameters. */
    void writePoses() {
        double[] poses = graph.poses();
        for (int place = 1; place < tree.size; place++) {
            int at = 3 * tree.nodes[place];
            int parent = tree.nodes[tree.parents[place]];
            for (int axis = 0; axis < 3; axis++) {
                poses[at + axis] =
                        state[STRIDE * place + axis] + (parent == Graph.WORLD ? 0 : poses[3 * parent + axis]);
            }
            poses[at + 2] = Pose.wrap(poses[at + 2]);
        }
    }

    /** Equations 23 to 28. */
    private void relieve(int edge, int top) {
        double[] s = state;
        int[] parents = tree.parents;
        double x = 0;
        double y = 0;
        double turn = 0;
        double gainX = 0;
        double gainY = 0;
        double gainTheta = 0;
        double gainXy = 0;
        int length = 0;
        int ascending = 0;
        double fromHeading = 0;
        for (int end = 0; end < 2; end++) {
            // What was summed on the way up from the first node counts against the way down to the second.
            ascending = length;
            fromHeading = headings[top] + turn;
            x = -x;
            y = -y;
            turn = -turn;
            for (int place = edges.ends[2 * edge + end]; place != top; place = parents[place]) {
                int at = STRIDE * place;
                path[length++] = at;
                x += s[at];
                y += s[at + 1];
                turn += s[at + 2];
                gainX += s[at + GAIN];
                gainY += s[at + GAIN + 1];
                gainTheta += s[at + GAIN + 2];
                gainXy += s[at + GAIN + 3];
            }
        }
        frame.set(fromHeading + edges.values[TreeEdges.STRIDE * edge + 2]);
        findForce(TreeEdges.STRIDE * edge, x, y, turn, gainX, gainY, gainTheta, gainXy);
        for (int i = 0; i < length; i++) {
            int at = path[i];
            double sign = i < ascending ? -1 : 1;
            s[at] += sign * (s[at + GAIN] * force[0] + s[at + GAIN + 3] * force[1]);
            s[at + 1] += sign * (s[at + GAIN + 3] * force[0] + s[at + GAIN + 1] * force[1]);
            s[at + 2] += s[at + GAIN + 2] * (sign * force[2]);
        }
    }

    /**
     * Ω times the residual, in the map's frame. The residual is the one that will be left after the step, so that
     * whatever the rate and the shape of Ω, the step never goes further than the residual: f = Ω·(r − gain·f).
     */
    private void findForce(
            int at, double x, double y, double turn, double gainX, double gainY, double gainTheta, double gainXy) {
        double[] v = edges.values;
        double cos = frame.cos;
        double sin = frame.sin;
        double restX = cos * v[at] - sin * v[at + 1] - x;
        double restY = sin * v[at] + cos * v[at + 1] - y;
        double restTheta = v[at + 2] - turn;
        restTheta -= TURN * Math.rint(restTheta * (1 / TURN));
        int w = at + TreeEdges.INFORMATION;
        if (gainXy == 0 && v[w] == v[w + 3] && v[w + 1] == 0 && v[w + 2] == 0 && v[w + 4] == 0) {
            // Round information is the same in every frame, and its three axes need not wait for each other.
            force[0] = restX * (v[w] / (1 + v[w] * gainX));
            force[1] = restY * (v[w] / (1 + v[w] * gainY));
            force[2] = restTheta * (v[w + 5] / (1 + v[w + 5] * gainTheta));
            return;
        }
        double a = cos * v[w] - sin * v[w + 1];
        double b = cos * v[w + 1] - sin * v[w + 3];
        double xx = a * cos - b * sin;
        double xy = a * sin + b * cos;
        double yy = v[w] + v[w + 3] - xx;
        double xt = cos * v[w + 2] - sin * v[w + 4];
        double yt = sin * v[w + 2] + cos * v[w + 4];
        // Eliminate the heading, then solve for the position.
        double kept = 1 / (1 + v[w + 5] * gainTheta);
        double give = gainTheta * kept;
        double softXx = xx - xt * xt * give;
        double softXy = xy - xt * yt * give;
        double softYy = yy - yt * yt * give;
        double pullX = softXx * restX + softXy * restY + xt * kept * restTheta;
        double pullY = softXy * restX + softYy * restY + yt * kept * restTheta;
        double xOnX = 1 + softXx * gainX + softXy * gainXy;
        double yOnX = softXx * gainXy + softXy * gainY;
        double xOnY = softXy * gainX + softYy * gainXy;
        double yOnY = 1 + softXy * gainXy + softYy * gainY;
        double scale = 1 / (xOnX * yOnY - yOnX * xOnY);
        force[0] = (yOnY * pullX - yOnX * pullY) * scale;
        force[1] = (xOnX * pullY - xOnY * pullX) * scale;
        double leftX = restX - gainX * force[0] - gainXy * force[1];
        double leftY = restY - gainXy * force[0] - gainY * force[1];
        force[2] = kept * (xt * leftX + yt * leftY + v[w + 5] * restTheta);
    }
}
