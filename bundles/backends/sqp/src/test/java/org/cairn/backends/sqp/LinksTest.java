package org.cairn.backends.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
    private static final double STEP = 1e-6;
    /** A ring with two backward links, a chord, a spur, and a path to node 8, which like node 0 is fixed. */
    private static final int[][] LINKS = {{0, 1}, {2, 1}, {2, 3}, {4, 3}, {4, 5}, {5, 0}, {2, 4}, {3, 6}, {7, 5}, {7, 8}
    };

    private static Graph graph(long seed) {
        Random random = new Random(seed);
        Graph graph = new Graph(0, 0);
        for (int node = 0; node < 9; node++) {
            graph.addNode(
                    random.nextDouble(9),
                    random.nextDouble(9),
                    random.nextDouble(3),
                    false,
                    node % 8 == 0 ? Graph.POSE : 0);
        }
        for (int[] ends : LINKS) {
            Pose noise = new Pose(random.nextDouble(), random.nextDouble(), random.nextDouble());
            Pose seen = graph.pose(ends[0]).between(graph.pose(ends[1])).compose(noise);
            graph.addEdge(ends[0], ends[1], seen.x(), seen.y(), seen.theta(), new double[] {1, 0, 0, 1, 0, 1});
        }
        return graph;
    }

    private static List<int[]> loops(Graph graph) {
        Topology topology = new Topology(graph, node -> node % 8 == 0);
        topology.extend();
        return topology.loops();
    }

    private static double[] gap(Graph graph, Links links, int[] loop, double[] jacobians) {
        double[] gap = new double[3];
        int first = Topology.start(graph, loop[0]);
        links.compose(first, loop, first, gap, jacobians, 0);
        return gap;
    }

    @Test
    void eachClosingLinkMakesItsShortestLoopAndASpurIsInNone() {
        assertThat(loops(graph(1)))
                .map(loop -> Arrays.stream(loop).map(Topology::link).boxed().toList())
                .containsExactly(List.of(5, 0, 1, 2, 3, 4), List.of(6, 3, 2), List.of(9, 5, 8));
    }

    @Test
    void linksTakenFromEstimatesCloseEveryLoop() {
        Graph graph = graph(1);
        Links links = new Links(graph);
        links.seedFromEstimates(graph.edgeCount());
        for (int[] loop : loops(graph)) {
            assertThat(gap(graph, links, loop, new double[9 * loop.length]))
                    .containsExactly(new double[3], within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void theLoopsJacobiansMatchDifferences(long seed) {
        Graph graph = graph(seed);
        Links links = new Links(graph);
        links.seedFromEstimates(4);
        for (int[] loop : loops(graph)) {
            double[] jacobians = new double[9 * loop.length];
            double[] differences = new double[jacobians.length];
            double[] here = gap(graph, links, loop, jacobians);
            for (int column = 0; column < 3 * loop.length; column++) {
                int at = 3 * Topology.link(loop[column / 3]) + column % 3;
                links.departures[at] += STEP;
                double[] there = gap(graph, links, loop, new double[jacobians.length]);
                links.departures[at] -= STEP;
                for (int row = 0; row < 3; row++) {
                    differences[9 * (column / 3) + 3 * row + column % 3] = (there[row] - here[row]) / STEP;
                }
            }
            assertThat(jacobians).containsExactly(differences, within(1e-4));
        }
    }
}
