package org.cairn.backends.sgd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeDescentTest {
    private static final double STEP = 0.01;
    private static final double[] ROUND = {4, 0, 0, 4, 0, 9};
    private static final double[] SKEWED = {4, 1, -0.5, 3, 0.7, 5};
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 1}, {4, 5}, {3, 5}, {5, 6}, {6, 0}};
    private static final int[] PARENTS = {Graph.WORLD, 0, 1, 2, 1, 3, 0};

    private final Random random = new Random(1);

    private Graph graph(double[] information) {
        Graph graph = new Graph(0, 0);
        for (int node = 0; node < PARENTS.length; node++) {
            graph.addNode(random.nextDouble(5), random.nextDouble(5), random.nextDouble(-2, 2), false, 0);
        }
        for (int[] ends : EDGES) {
            Pose seen = graph.pose(ends[0]).between(graph.pose(ends[1])).compose(new Pose(0.3, -0.2, 0.1 * ends[0]));
            graph.addEdge(ends[0], ends[1], seen.x(), seen.y(), seen.theta(), information);
        }
        return graph;
    }

    @Test
    void aNodesParentIsItsLowestNeighbour() {
        SpanningTree tree = new SpanningTree(graph(ROUND));
        assertThat(IntStream.range(0, PARENTS.length)
                        .map(node -> tree.nodes[tree.parents[tree.place(node)]])
                        .toArray())
                .containsExactly(PARENTS);
        assertThat(tree.commonAncestor(tree.place(4), tree.place(5))).isEqualTo(tree.place(1));
    }

    /** At a tiny rate the edges do not disturb each other, so an iteration is equation 9 summed over them. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStepIsTheGradientOverTheHessiansDiagonalBlock(boolean round) {
        double[] information = round ? ROUND : SKEWED;
        Graph graph = graph(information);
        int[] ages = new int[PARENTS.length];
        Arrays.fill(ages, 100_000_000);
        double[] expected = new double[3 * PARENTS.length];
        for (int at = 3; at < expected.length; at++) {
            // A position's block couples x with y; the heading stands alone.
            int other = at % 3 == 2 ? at : at + 1 - 2 * (at % 3);
            double cross = other == at ? 0 : curvature(graph, information, at, other);
            double across = curvature(graph, information, other, other);
            double step = (cross * slope(graph, information, other) - across * slope(graph, information, at))
                    / (curvature(graph, information, at, at) * across - cross * cross);
            expected[at] = parameter(graph, at) + step * TreeDescent.FIRST_RATE / ages[0];
        }
        TreeDescent descent = new TreeDescent(graph, new SpanningTree(graph));
        descent.iterate(ages);
        descent.writePoses();
        for (int at = 3; at < expected.length; at++) {
            assertThat(parameter(graph, at)).isCloseTo(expected[at], within(1e-11));
        }
    }

    @Test
    void theHighestRateDoesNotOvershoot() {
        Graph graph = new Graph(2, 1);
        graph.addEdge(graph.addNode(0, 0, 0, false, 0), graph.addNode(0, 0, 0, false, 0), 1, 1, 1, SKEWED);
        TreeDescent descent = new TreeDescent(graph, new SpanningTree(graph));
        double before = graph.chi2();
        descent.iterate(new int[2]);
        descent.writePoses();
        assertThat(graph.chi2()).isLessThan(before / 1000);
    }

    @Test
    void theTableOfRotationsMatchesTheLibrary() {
        Rotation rotation = new Rotation();
        random.doubles(1000, -50, 50).forEach(angle -> {
            rotation.set(angle);
            assertThat(Math.hypot(rotation.cos - Math.cos(angle), rotation.sin - Math.sin(angle)))
                    .isLessThan(1e-13);
        });
    }

    private static double parameter(Graph graph, int at) {
        return graph.poses()[at] - graph.poses()[3 * PARENTS[at / 3] + at % 3];
    }

    private static double slope(Graph graph, double[] information, int at) {
        return (cost(graph, information, at, STEP, at, 0) - cost(graph, information, at, -STEP, at, 0)) / (2 * STEP);
    }

    private static double curvature(Graph graph, double[] information, int first, int second) {
        return (cost(graph, information, first, STEP, second, STEP)
                        - cost(graph, information, first, STEP, second, 0)
                        - cost(graph, information, first, 0, second, STEP)
                        + cost(graph, information, first, 0, second, 0))
                / (STEP * STEP);
    }

    /** χ² with two parameters changed and, as in equation 25, the rotation of each edge's first node left as it was. */
    private static double cost(
            Graph graph, double[] information, int first, double byFirst, int second, double bySecond) {
        double sum = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double[] to = Arrays.copyOfRange(graph.poses(), 3 * graph.to(edge), 3 * graph.to(edge) + 3);
            to[first % 3] += byFirst * (below(graph.to(edge), first / 3) - below(graph.from(edge), first / 3));
            to[second % 3] += bySecond * (below(graph.to(edge), second / 3) - below(graph.from(edge), second / 3));
            Pose error = graph.measurement(edge)
                    .between(graph.pose(graph.from(edge)).between(new Pose(to[0], to[1], to[2])));
            sum += Information.of(information).chi2(error.x(), error.y(), error.theta());
        }
        return sum;
    }

    private static int below(int node, int ancestor) {
        return node == ancestor ? 1 : node == 0 ? 0 : below(PARENTS[node], ancestor);
    }
}
