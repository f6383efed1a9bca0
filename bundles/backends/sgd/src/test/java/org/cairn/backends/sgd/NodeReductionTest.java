package org.cairn.backends.sgd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.lib.graphs.Graph;
import org.cairn.testing.BackendRun;
import org.cairn.testing.SquareLoop;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;

class NodeReductionTest {
    private static final int LAP = 40;

    private static BackendRun reducing(MapView start) {
        return new BackendRun(new SgdPlugin(), Map.of("reductionRadiusMetres", 0.5), start);
    }

    private static Graph reduced(Graph full) {
        NodeReduction reduction = new NodeReduction(full, 0.5);
        reduction.extend();
        return reduction.reduced();
    }

    @Test
    void theTenthTourMovesNoMoreKeyframesThanTheSecondThoughFewHaveAClosure() {
        SquareLoop loop = new SquareLoop(LAP, 1, 1);
        BackendRun run = reducing(MapView.EMPTY).drive(loop, LAP + 1);
        int[] moves = new int[10];
        for (int node = LAP + 1; node < 10 * LAP; node++) {
            MapView before = run.view();
            run.drive(loop, 1);
            if (node % 3 == 0) {
                var closure = loop.measure(node % LAP, node);
                run.edit(change -> change.addConstraint(Constraint.Kind.LOOP, closure));
            }
            moves[node / LAP] += run.view().since(before).estimates().length;
        }

        assertThat(run.figure("reduced_nodes")).isEqualTo(LAP);
        assertThat(moves[9]).isLessThan(2 * moves[1]);
        assertThat(run.view().nodes())
                .allMatch(node -> run.view().estimate(node.id()).distanceTo(loop.truth(node.id())) < 0.3);
    }

    @Test
    void anEdgeCostsTheSameFromItsOtherEnd() {
        Graph forth = new Graph(2, 1);
        Graph back = new Graph(2, 1);
        for (Graph graph : List.of(forth, back)) {
            graph.addNode(0, 0, 0, false, 0);
            graph.addNode(2 + 1e-4, 1 - 2e-4, 0.7 + 3e-4, false, 0);
        }
        forth.addEdge(0, 1, 2, 1, 0.7, new double[] {4, 1, -0.5, 3, 0.7, 5});
        Link.of(forth, 0).reversed().addTo(back, 1, 0);

        assertThat(back.chi2()).isCloseTo(forth.chi2(), withinPercentage(0.1));
    }

    /** As in a real run, each closure comes one update after its keyframe. */
    @Test
    void revisitsDoNotGrowTheReducedGraph() {
        SquareLoop loop = new SquareLoop(LAP, 1, 1);
        BackendRun run = reducing(MapView.EMPTY).drive(loop, LAP + 1);
        for (int node = LAP + 1; node <= 5 * LAP; node++) {
            run.drive(loop, 1);
            var closure = loop.measure(node % LAP, node);
            run.edit(change -> change.addConstraint(Constraint.Kind.LOOP, closure));
            assertThat(run.figure("reduced_nodes")).isEqualTo(LAP);
            assertThat(run.figure("reduced_edges")).isEqualTo(LAP);
        }
        assertThat(run.view().estimate(5 * LAP - LAP / 2).distanceTo(loop.truth(LAP / 2)))
                .isLessThan(0.2);
    }

    @Test
    void theReducedSolvePlacesEveryKeyframe() {
        StreetWalk walk = new StreetWalk(1, 2);
        BackendRun run = reducing(walk.walk(400));
        run.solve(100);
        assertThat(run.figure("reduced_nodes")).isLessThan(100);
        assertThat(run.view().nodes())
                .allMatch(node -> run.view().estimate(node.id()).distanceTo(walk.truth(node.id())) < 1);
    }

    @Test
    void parallelEdgesFuseByTheirInformation() {
        Graph full = new Graph(2, 2);
        full.addNode(0, 0, 0, false, 0);
        full.addNode(1, 0, 0, false, 0);
        full.addEdge(0, 1, 1, 0, 0, new double[] {1, 0, 0, 1, 0, 1});
        full.addEdge(0, 1, 2, 0, 0.4, new double[] {3, 0, 0, 3, 0, 1});
        Graph reduced = reduced(full);

        assertThat(reduced.edgeCount()).isOne();
        assertThat(reduced.measurement(0, 0)).isCloseTo(1.75, within(1e-12));
        assertThat(reduced.measurement(0, 2)).isCloseTo(0.2, within(1e-12));
        assertThat(reduced.information(0, 0)).isCloseTo(4, within(1e-12));
    }

    /** This checks the Jacobian that carries an edge's information from a tied node to its place. */
    @Test
    void anEdgeToATiedNodeCostsTheSameInBothGraphs() {
        Pose[] poses = {Pose.IDENTITY, new Pose(2, 1, 0.5), new Pose(0.3, -0.2, 2)};
        double[] information = {4, 1, -0.5, 3, 0.7, 5};
        Graph full = new Graph(3, 2);
        for (Pose pose : poses) {
            full.addNode(pose.x(), pose.y(), pose.theta(), false, 0);
        }
        Pose strained = poses[1].between(poses[2]).compose(new Pose(1e-4, -2e-4, 3e-4));
        full.addEdge(1, 2, strained.x(), strained.y(), strained.theta(), information);
        full.addEdge(0, 2, poses[2].x(), poses[2].y(), poses[2].theta(), information);
        Graph reduced = reduced(full);
        assertThat(reduced.nodeCount()).isEqualTo(2);
        assertThat(reduced.chi2()).isCloseTo(full.chi2(), withinPercentage(0.1));
    }
}
