package org.cairn.refiners.joint;

import java.util.Arrays;
import java.util.List;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.NormalEquations;

/**
 * Gauss-Newton steps on the sightings and the graph's constraints together, solved by conjugate gradients. The graph's
 * own factor is the preconditioner: it has the same soft bends as the whole system, and little fill.
 */
final class Adjustment {
    private static final int MAX_ITERATIONS = 25;
    /** The product is summed in this many slices whatever the number of threads, so that rounding is the same. */
    private static final int SLICES = 4;

    private static final double TOLERANCE = 1e-3;

    private final Graph graph;
    private final ParallelLoop parallel;
    private final NormalEquations equations;
    private final OpenDirections open;

    Adjustment(Graph graph, OpenDirections open, ParallelLoop parallel) {
        this.open = open;
        this.parallel = parallel;
        this.graph = graph;
        equations = new NormalEquations(graph);
    }

    void step(List<Sightings> parts) {
        double[] descent = new double[3 * graph.nodeCount()];
        equations.descent(descent);
        if (!equations.factor()) {
            return;
        }
        double[] pull = new double[descent.length];
        parts.forEach(part -> part.addDescent(pull));
        open.remove(pull);
        Arrays.setAll(descent, at -> descent[at] + pull[at]);
        double[] step = solve(parts, descent);
        double[] poses = graph.poses();
        for (int at = 0; at < step.length; at++) {
            int axis = at % 3 == 2 ? Graph.HEADING : Graph.POSITION;
            poses[at] += (graph.held(at / 3) & axis) == 0 ? step[at] : 0;
        }
    }

    private double[] solve(List<Sightings> parts, double[] rest) {
        int size = rest.length;
        double[] step = new double[size];
        double[] direction = new double[size];
        // The graph's matrix times the direction. It follows from the recurrence, since that matrix preconditions.
        double[] graphProduct = new double[size];
        double[] work = new double[size];
        double[][] slices = new double[SLICES][size];
        double previous = Double.POSITIVE_INFINITY;
        double enough = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            System.arraycopy(rest, 0, work, 0, size);
            equations.solve(work);
            double energy = dot(rest, work);
            enough = iteration == 0 ? TOLERANCE * energy : enough;
            if (!(energy > enough)) {
                break;
            }
            for (int at = 0; at < size; at++) {
                direction[at] = work[at] + energy / previous * direction[at];
                graphProduct[at] = rest[at] + energy / previous * graphProduct[at];
            }
            previous = energy;
            System.arraycopy(graphProduct, 0, work, 0, size);
            addProduct(parts, direction, slices, work);
            double length = energy / dot(direction, work);
            for (int at = 0; at < size; at++) {
                step[at] += length * direction[at];
                rest[at] -= length * work[at];
            }
        }
        return step;
    }

    private void addProduct(List<Sightings> parts, double[] direction, double[][] slices, double[] sum) {
        double[] held = direction.clone();
        open.remove(held);
        parallel.forEach(SLICES, slice -> {
            Arrays.fill(slices[slice], 0);
            parts.forEach(part -> part.addProduct(held, slices[slice], slice, SLICES));
            open.remove(slices[slice]);
        });
        for (double[] slice : slices) {
            for (int at = 0; at < sum.length; at++) {
                sum[at] += slice[at];
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int at = 0; at < a.length; at++) {
            sum += a[at] * b[at];
        }
        return sum;
    }
}
