package org.cairn.lib.graphs.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.graphs.Graph;
import org.junit.jupiter.api.Test;

class LinearisationTest {
    private static final int NODES = 7;
    private static final double STEP = 1e-6;
    private static final double[] INFORMATION = {4, 1, -0.5, 3, 0.7, 5};

    private final Random random = new Random(1);
    private final Graph graph = new Graph(NODES, 0);
    private final Linearisation equations = new Linearisation(graph);

    /** Nodes with a prior and links in both directions, whose measurements are off by up to {@code noise}. */
    private void grow(double noise) {
        for (int node = 0; node < NODES; node++) {
            Pose pose = pose(3);
            graph.addNode(pose.x(), pose.y(), pose.theta(), false, 0);
            link(node - 1, node, noise);
            if (node > 2) {
                link(node, node - 3, noise);
            }
            equations.extend();
            equations.refresh();
        }
    }

    private void link(int from, int to, double noise) {
        Pose seen = graph.pose(from).between(graph.pose(to)).compose(pose(noise));
        graph.addEdge(from, to, seen.x(), seen.y(), seen.theta(), INFORMATION);
    }

    private Pose pose(double size) {
        double[] values = random.doubles(3, -1, 1).toArray();
        return new Pose(size * values[0], size * values[1], size * values[2]);
    }

    private double[] relinearised() {
        IntStream.range(0, graph.edgeCount()).forEach(equations::relinearise);
        equations.refresh();
        return equations.rightSide();
    }

    private double[] residual(double[] x, double[] b) {
        double[] all = new double[b.length];
        double[] one = new double[3];
        for (int row = 0; row < NODES; row++) {
            equations.matrix().residual(row, x, b, one);
            System.arraycopy(one, 0, all, 3 * row, 3);
        }
        return all;
    }

    @Test
    void theRightSideIsMinusHalfTheGradient() {
        grow(0.5);
        double[] b = relinearised();
        double[] direction = random.doubles(b.length, -1, 1).toArray();
        equations.move(direction, STEP);
        double above = graph.chi2();
        equations.move(direction, -2 * STEP);
        assertThat(IntStream.range(0, b.length)
                        .mapToDouble(at -> b[at] * direction[at])
                        .sum())
                .isCloseTo((graph.chi2() - above) / (4 * STEP), within(1e-6));
    }

    /** Where all errors are zero, JᵀΩJ is the true Hessian. */
    @Test
    void theMatrixThatGrewRowByRowIsTheDerivativeOfTheRightSide() {
        grow(0);
        double[] change = random.doubles(3 * NODES, -STEP, STEP).toArray();
        double[] predicted = residual(change, new double[change.length]);
        equations.move(change, 1);
        assertThat(relinearised()).containsExactly(predicted, within(1e-3 * STEP));
    }

    @Test
    void theEquationsHoldWhileTheEstimatesMoveAndHeadingsWrap() {
        grow(0.5);
        double[] change = random.doubles(3 * NODES, -1.2, 1.2).toArray();
        double[] predicted = residual(change, relinearised());
        equations.move(change, 1);
        assertThat(equations.rightSide()).containsExactly(predicted, within(1e-9));
    }

    @Test
    void aNewEdgeRecomputesOnlyTheRowsOfItsEnds() {
        grow(0.5);
        link(1, 5, 0.5);
        equations.extend();
        assertThat(equations.refresh().stream()).containsExactly(1, 5);
    }
}
