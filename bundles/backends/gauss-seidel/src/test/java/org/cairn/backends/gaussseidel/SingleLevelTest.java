package org.cairn.backends.gaussseidel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.relaxation.Linearisation;
import org.junit.jupiter.api.Test;

class SingleLevelTest {
    /** Five nodes a metre apart on a line, and a closure that puts the last 1 m further from the first. */
    private static double[] shiftsAfter(int sweeps) {
        Graph graph = new Graph(5, 5);
        double[] information = {1, 0, 0, 1, 0, 1};
        graph.addNode(0, 0, 0, false, 0);
        for (int node = 1; node < 5; node++) {
            graph.addEdge(node - 1, graph.addNode(node, 0, 0, false, 0), 1, 0, 0, information);
        }
        graph.addEdge(0, 4, 5, 0, 0, information);
        Linearisation equations = new Linearisation(graph);
        equations.extend();
        equations.refresh();
        double[] x = new SingleLevel(equations.matrix()).iterate(equations.rightSide(), sweeps);
        return new double[] {x[0], x[3], x[6], x[9], x[12]};
    }

    @Test
    void eachNodeInTurnMovesToWhereItsNeighboursPutIt() {
        assertThat(shiftsAfter(1)).containsExactly(new double[] {0, 0, 0, 0, 0.5}, within(1e-12));
        assertThat(shiftsAfter(2)).containsExactly(new double[] {0, 0, 0, 0.25, 0.625}, within(1e-12));
    }

    @Test
    void manySweepsSpreadTheErrorEvenly() {
        assertThat(shiftsAfter(100)).containsExactly(new double[] {0, 0.2, 0.4, 0.6, 0.8}, within(1e-9));
    }
}
