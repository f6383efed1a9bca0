package org.cairn.lib.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;

class GraphTest {
    private static final double[] FULL = {1, 0, 0, 1, 0, 1};
    private static final double[] POSITION_ONLY = {1, 0, 0, 1, 0, 0};
    private static final double[] HEADING_ONLY = {0, 0, 0, 0, 0, 1};

    private static Graph chain(int nodes) {
        Graph graph = new Graph(0, 0);
        for (int node = 0; node < nodes; node++) {
            graph.addNode(node, 0, 0, false, 0);
            if (node > 0) {
                graph.addEdge(node - 1, node, 1, 0, 0, FULL);
            }
        }
        return graph;
    }

    @Test
    void theLowestPoseHoldsWhatPriorsLeaveFree() {
        Graph graph = chain(4);
        assertThat(IntStream.range(0, 4).map(graph::held)).containsExactly(Graph.POSE, 0, 0, 0);
        graph.addEdge(Graph.WORLD, 2, 0, 0, 0, POSITION_ONLY);
        graph.addEdge(Graph.WORLD, 2, 0, 0, 0, POSITION_ONLY);
        assertThat(graph.held(0)).isEqualTo(Graph.HEADING);
        graph.addEdge(Graph.WORLD, 3, 0, 0, 0, POSITION_ONLY);
        assertThat(graph.held(0)).isZero();

        Graph withCompass = chain(4);
        withCompass.addEdge(Graph.WORLD, 2, 0, 0, 0, HEADING_ONLY);
        assertThat(withCompass.held(0)).isEqualTo(Graph.POSITION);
    }

    @Test
    void joiningAFixedNodeReleasesTheGauge() {
        Graph graph = chain(2);
        int fixed = graph.addNode(5, 0, 0, false, Graph.POSE);
        assertThat(graph.component(fixed)).isEqualTo(fixed);
        graph.addEdge(fixed, 1, 1, 0, 0, FULL);
        assertThat(IntStream.range(0, 3).map(graph::held)).containsExactly(0, 0, Graph.POSE);
        assertThat(graph.component(fixed)).isZero();
    }

    @Test
    void aProblemFollowsTheMapAndForgetsADroppedProposal() {
        StreetWalk walk = new StreetWalk(1, 1);
        MapView view = walk.walk(50);
        Problem problem = new Problem(view);
        problem.graph().setPose(7, new Pose(9, 9, 1));
        assertThat(view.apply(problem.proposal(), "test").estimate(7)).isEqualTo(new Pose(9, 9, 1));

        view = walk.step(view.apply(Proposal.on(view).move(3, Pose.IDENTITY).build(), "test"));
        assertThat(problem.extend(view)).isTrue();
        assertThat(problem.graph().chi2()).isCloseTo(view.chi2(), within(1e-6));

        view = view.apply(Proposal.on(view).setEnabled(3, false).removeNode(20).build(), "test");
        assertThat(problem.extend(view)).isFalse();
        assertThat(problem.graph().chi2()).isCloseTo(view.chi2(), within(1e-6));
        assertThat(problem.index(20)).isEqualTo(Problem.ABSENT);
        assertThat(problem.id(problem.index(21))).isEqualTo(21);
    }

    @Test
    void solvingAPartLowersTheWholeCostByAsMuch() {
        for (int seed = 0; seed <= RandomMaps.KEYFRAMES; seed++) {
            Graph graph = new Problem(new RandomMaps(seed).map(0.3)).graph();
            Subgraphs subgraphs = new Subgraphs(graph);
            Subgraphs.Part part = subgraphs.around(new int[] {seed}, seed % 3);
            double outside = graph.chi2() - part.graph().chi2();
            double before = graph.chi2();

            double inside = GaussNewton.solve(part.graph(), 20, 1e-9).chi2();
            subgraphs.adopt(part);

            assertThat(part.nodes()).hasSize(1 + seed % 3);
            assertThat(graph.chi2()).isLessThan(before).isCloseTo(outside + inside, within(1e-9));
        }
    }

    @Test
    void theLinearStartIsExactWithoutNoiseFromAnyEstimates() {
        RandomMaps maps = new RandomMaps(3);
        Graph graph = new Problem(maps.map(0)).graph();
        for (int node = 0; node < RandomMaps.KEYFRAMES; node++) {
            graph.setPose(node, maps.pose(50));
        }
        LinearStart.apply(graph);
        assertThat(graph.chi2()).isLessThan(1e-18);
    }

    @Test
    void aPoseThatNothingTurnsKeepsTheSolveSound() {
        Graph graph = chain(3);
        int loose = graph.addNode(7, 7, 1, false, 0);
        graph.addEdge(2, loose, 1, 0, 0, POSITION_ONLY);
        graph.addEdge(loose, graph.addNode(0, 0, 0, false, 0), 1, 0, 0, FULL);
        LinearStart.apply(graph);
        graph.setPose(1, new Pose(2, 1, 0.5));

        assertThat(GaussNewton.solve(graph, 50, 1e-6).converged()).isTrue();
        assertThat(graph.chi2()).isLessThan(1e-12);
    }
}
