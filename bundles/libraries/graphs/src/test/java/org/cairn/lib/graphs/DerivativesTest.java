package org.cairn.lib.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import org.cairn.api.map.MapView;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
    private static final double STEP = 1e-6;

    static LongStream seeds() {
        return LongStream.range(0, 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void chi2IsThatOfTheMap(long seed) {
        MapView view = new RandomMaps(seed).map(1);
        assertThat(new Problem(view).graph().chi2()).isCloseTo(view.chi2(), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void jacobiansMatchDifferences(long seed) {
        Graph graph = new Problem(new RandomMaps(seed).map(1)).graph();
        EdgeTerms terms = new EdgeTerms(graph);
        double[] byFrom = new double[9];
        double[] byTo = new double[9];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            terms.evaluate(edge);
            terms.jacobians(byFrom, byTo);
            assertThat(byTo).containsExactly(differences(graph, edge, graph.to(edge)), within(1e-7));
            if (graph.from(edge) != Graph.WORLD) {
                assertThat(byFrom).containsExactly(differences(graph, edge, graph.from(edge)), within(1e-7));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void descentIsMinusHalfTheGradient(long seed) {
        Graph graph = new Problem(new RandomMaps(seed).map(1)).graph();
        double[] descent = new double[3 * graph.nodeCount()];
        new NormalEquations(graph).descent(descent);
        for (int at = 0; at < descent.length; at++) {
            graph.poses()[at] += STEP;
            double above = graph.chi2();
            graph.poses()[at] -= 2 * STEP;
            double below = graph.chi2();
            graph.poses()[at] += STEP;
            assertThat(descent[at]).isCloseTo((below - above) / (4 * STEP), within(1e-6));
        }
    }

    /** Where all errors are zero JᵀΩJ is the true Hessian, so the step undoes any small displacement. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theMatrixIsTheDerivativeOfTheDescent(long seed) {
        Graph graph = new Problem(new RandomMaps(seed).map(0)).graph();
        NormalEquations equations = new NormalEquations(graph);
        assertThat(equations.factor()).isTrue();
        double[] step = new double[3 * graph.nodeCount()];
        int landmarkHeading = step.length - 1;
        for (int at = 0; at < landmarkHeading; at++) {
            graph.poses()[at] += STEP;
            equations.descent(step);
            graph.poses()[at] -= STEP;
            equations.solve(step);
            double[] expected = new double[step.length];
            expected[at] = -STEP;
            assertThat(step).containsExactly(expected, within(1e-4 * STEP));
        }
    }

    private static double[] differences(Graph graph, int edge, int node) {
        EdgeTerms terms = new EdgeTerms(graph);
        double[] jacobian = new double[9];
        double[] error = new double[3];
        for (int column = 0; column < 3; column++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                graph.poses()[3 * node + column] += sign * STEP;
                terms.evaluate(edge);
                terms.error(error);
                graph.poses()[3 * node + column] -= sign * STEP;
                for (int row = 0; row < 3; row++) {
                    jacobian[3 * row + column] += sign * error[row] / (2 * STEP);
                }
            }
        }
        return jacobian;
    }
}
