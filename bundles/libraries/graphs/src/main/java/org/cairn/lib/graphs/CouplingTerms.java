package org.cairn.lib.graphs;

import org.cairn.lib.graphs.Graph.Coupling;
import org.cairn.lib.graphs.sparse.BlockCholesky;

/** What correlations between edges add to the cost and its derivatives: 2·e₁ᵀ·C·e₂ for each coupling. */
final class CouplingTerms {
    private final Graph graph;
    private final EdgeTerms terms;
    private final End first = new End();
    private final End second = new End();
    private final double[] block = new double[9];
    private final double[] weighted = new double[9];

    private static final class End {
        final double[] error = new double[3];
        final double[] byFrom = new double[9];
        final double[] byTo = new double[9];
        /** C times the other end's error. */
        final double[] pull = new double[3];
    }

    CouplingTerms(Graph graph) {
        this.graph = graph;
        terms = new EdgeTerms(graph);
    }

    double chi2() {
        double sum = 0;
        for (Coupling coupling : graph.couplings()) {
            sum += evaluate(coupling);
        }
        return sum;
    }

    /** Adds minus half the gradient to a vector, and returns the cost. */
    double addDescent(double[] vector) {
        double sum = 0;
        for (Coupling coupling : graph.couplings()) {
            sum += evaluate(coupling);
            push(first, coupling.first(), vector);
            push(second, coupling.second(), vector);
        }
        return sum;
    }

    /** Adds to a matrix whose pairs are the edges and then, for each coupling, the far ends of its edges. */
    void addHessian(BlockCholesky matrix) {
        int pair = graph.edgeCount();
        for (Coupling coupling : graph.couplings()) {
            evaluate(coupling);
            double[] c = coupling.information();
            matrix.addPair(pair++, product(first.byTo, c, second.byTo, false));
            matrix.addPair(coupling.second(), product(first.byFrom, c, second.byTo, false));
            matrix.addPair(coupling.first(), product(first.byTo, c, second.byFrom, true));
            int from = graph.from(coupling.first());
            matrix.addDiagonal(from, product(first.byFrom, c, second.byFrom, false));
            matrix.addDiagonal(from, product(first.byFrom, c, second.byFrom, true));
        }
    }

    private double evaluate(Coupling coupling) {
        load(coupling.first(), first);
        load(coupling.second(), second);
        double[] c = coupling.information();
        double cost = 0;
        for (int i = 0; i < 3; i++) {
            first.pull[i] =
                    c[3 * i] * second.error[0] + c[3 * i + 1] * second.error[1] + c[3 * i + 2] * second.error[2];
            second.pull[i] = c[i] * first.error[0] + c[3 + i] * first.error[1] + c[6 + i] * first.error[2];
            cost += 2 * first.error[i] * first.pull[i];
        }
        return cost;
    }

    private void load(int edge, End end) {
        terms.evaluate(edge);
        terms.error(end.error);
        terms.jacobians(end.byFrom, end.byTo);
    }

    private void push(End end, int edge, double[] vector) {
        for (int k = 0; k < 9; k++) {
            vector[3 * graph.from(edge) + k % 3] -= end.byFrom[k] * end.pull[k / 3];
            vector[3 * graph.to(edge) + k % 3] -= end.byTo[k] * end.pull[k / 3];
        }
    }

    /** Aᵀ·C·B, or its transpose. */
    private double[] product(double[] a, double[] c, double[] b, boolean transposed) {
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                weighted[3 * i + j] = c[3 * i] * b[j] + c[3 * i + 1] * b[3 + j] + c[3 * i + 2] * b[6 + j];
            }
        }
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                block[transposed ? 3 * j + i : 3 * i + j] =
                        a[i] * weighted[j] + a[3 + i] * weighted[3 + j] + a[6 + i] * weighted[6 + j];
            }
        }
        return block;
    }
}
