package org.cairn.backends.sqp;

import java.util.Arrays;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.lib.graphs.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming on the links of a graph as it stands: Estrada, Neira and Tardós, "Hierarchical SLAM:
 * Real-Time Accurate Mapping of Large Environments", section III.
 */
final class LoopSolver {
    /** It has converged when a step's squared Mahalanobis length is this fraction of that of all the departures. */
    private static final double TOLERANCE = 1e-7;

    private static final double NEGLIGIBLE = 1e-14;
    private static final double SHORTEST_STEP = 0.125;

    /** How a solve ended; {@code distance} is D² of equation 13, which is the graph's χ² once the loops are closed. */
    record Outcome(int iterations, boolean converged, double distance) {}

    private final Graph graph;
    private final Topology topology;
    private final Links links;
    private final LinkCovariance covariance;
    private final LoopEquations equations;
    private @Nullable Boolean factored;

    /** The first {@code seeded} links start from the graph's estimates, and the rest from their measurements. */
    LoopSolver(Graph graph, Topology topology, int seeded) {
        this.graph = graph;
        this.topology = topology;
        links = new Links(graph);
        links.seedFromEstimates(seeded);
        covariance = new LinkCovariance(graph);
        equations = new LoopEquations(graph, topology.loops(), covariance);
    }

    /** Iterates equation 12, and sets the graph's estimates. */
    Outcome solve(int maxIterations) {
        double[] departures = links.departures;
        double[] lastForces = new double[departures.length];
        double lastStep = Double.POSITIVE_INFINITY;
        double distance = Double.POSITIVE_INFINITY;
        double fraction = 1;
        int iterations = 0;
        boolean converged = false;
        while (iterations < maxIterations
                && !converged
                && !Thread.currentThread().isInterrupted()
                && linearise()) {
            double[] forces = equations.forces(departures);
            double[] next = covariance.times(forces);
            double step = 0;
            distance = 0;
            // The forces are Pᵤ⁻¹ times the departures, so no length needs the information matrices.
            for (int i = 0; i < next.length; i++) {
                step += (next[i] - departures[i]) * (forces[i] - lastForces[i]);
                distance += next[i] * forces[i];
            }
            // Very large residuals can make full steps swing to and fro.
            fraction = iterations > 2 && step > lastStep ? Math.max(SHORTEST_STEP, fraction / 2) : fraction;
            converged = (iterations > 0 || topology.loops().isEmpty()) && step <= TOLERANCE * distance + NEGLIGIBLE;
            for (int i = 0; i < next.length; i++) {
                departures[i] += fraction * (next[i] - departures[i]);
                lastForces[i] += fraction * (forces[i] - lastForces[i]);
            }
            lastStep = step;
            iterations++;
        }
        if (iterations > 0 && Arrays.stream(departures).allMatch(Double::isFinite)) {
            links.writePoses();
        }
        return new Outcome(iterations, converged, distance);
    }

    /** The covariance of one node seen from a connected one: equation 6, carried along a path between them. */
    Optional<Covariance> covariance(int from, int to) {
        if (!(factored == null ? linearise() : factored)) {
            return Optional.empty();
        }
        int[] path = topology.path(from, to);
        double[] pose = new double[3];
        double[] jacobians = new double[9 * path.length];
        links.compose(from, path, to, pose, jacobians, 0);
        double[][] rows = new double[3][3 * graph.edgeCount()];
        double[][] shared = new double[3][];
        double[][] result = new double[3][3];
        for (int i = 0; i < 3; i++) {
            for (int step = 0; step < path.length; step++) {
                System.arraycopy(jacobians, 9 * step + 3 * i, rows[i], 3 * Topology.link(path[step]), 3);
            }
            double[] spread = covariance.times(rows[i]);
            shared[i] = equations.times(spread);
            double[] explained = equations.solve(shared[i]);
            for (int j = 0; j <= i; j++) {
                result[j][i] = dot(rows[j], spread) - dot(shared[j], explained);
            }
        }
        return Optional.of(
                new Covariance(result[0][0], result[0][1], result[0][2], result[1][1], result[1][2], result[2][2])
                        .rotated(-pose[2]));
    }

    private boolean linearise() {
        boolean usable = equations.linearise(links);
        factored = usable;
        return usable;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
