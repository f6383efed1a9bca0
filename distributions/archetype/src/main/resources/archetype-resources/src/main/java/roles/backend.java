package ${package};

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.graph.ConnectedPart;
import org.cairn.api.graph.Linearisation;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Solution;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Gauss-Newton with conjugate gradients. The API gives the errors, their Jacobians and what to hold in place. */
public final class Example implements Backend {
    static final String DESCRIPTION = "Solves the graph by Gauss-Newton and conjugate gradients.";

    private static final double SETTLED_METRES = 1e-5;
    private static final int MOST_INNER_ITERATIONS = 1000;

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "1", max = "1000", description = "The most iterations of a whole solve.")
        int iterations() default 30;
    }

    /** One entry of the matrix of the normal equations. Those at one place add up. */
    private record Entry(int row, int column, double value) {}

    private final int iterations;

    Example(Context context) {
        iterations = context.options(Settings.class).iterations();
    }

    @Override
    public Proposal update(MapView view) {
        return solve(view, OptionalInt.of(1)).proposal();
    }

    @Override
    public Solution solve(MapView view, OptionalInt maxIterations) {
        Map<Integer, Pose> estimates = new TreeMap<>();
        view.nodes().forEach(node -> estimates.put(node.id(), view.estimate(node.id())));
        List<ConnectedPart> parts = ConnectedPart.of(view);
        int made = 0;
        boolean converged = false;
        for (; !converged && made < maxIterations.orElse(iterations); made++) {
            converged = parts.stream().filter(part -> improve(part, estimates) > SETTLED_METRES).count() == 0;
        }
        Proposal.Builder proposal = Proposal.on(view);
        estimates.forEach(proposal::move);
        return new Solution(proposal.build(), made, converged);
    }

    /** Takes one step, and returns its largest entry. */
    private static double improve(ConnectedPart part, Map<Integer, Pose> estimates) {
        List<Entry> matrix = new ArrayList<>();
        double[] descent = new double[3 * part.nodes().size()];
        part.constraints().forEach(constraint -> add(constraint.measurement(), part, estimates, matrix, descent));
        double[] step = conjugateGradients(matrix, descent);
        for (int i = 0; i < part.nodes().size(); i++) {
            Pose old = estimates.get(part.nodes().get(i));
            Pose next = new Pose(old.x() + step[3 * i], old.y() + step[3 * i + 1], old.theta() + step[3 * i + 2]);
            estimates.put(part.nodes().get(i), next);
        }
        return DoubleStream.of(step).map(Math::abs).max().orElse(0);
    }

    /** Adds JᵀΩJ and −JᵀΩe, for the coordinates that are free. */
    private static void add(
            Measurement measurement,
            ConnectedPart part,
            Map<Integer, Pose> estimates,
            List<Entry> matrix,
            double[] descent) {
        Linearisation at = Linearisation.of(measurement, estimates::get);
        Map<Integer, double[]> columns = new TreeMap<>();
        for (int i = 0; i < 3 * measurement.nodes().size(); i++) {
            int place = i / 3;
            int axis = i % 3;
            int node = measurement.nodes().get(place);
            if (!part.isHeld(node, axis)) {
                double[] column = new double[measurement.information().size()];
                Arrays.setAll(column, row -> at.jacobian(place, row, axis));
                columns.put(3 * Collections.binarySearch(part.nodes(), node) + axis, column);
            }
        }
        columns.forEach((row, left) -> {
            descent[row] -= weighted(left, measurement.information(), at.error());
            columns.forEach((column, right) ->
                    matrix.add(new Entry(row, column, weighted(left, measurement.information(), right))));
        });
    }

    private static double[] conjugateGradients(List<Entry> matrix, double[] descent) {
        double[] step = new double[descent.length];
        double[] residual = descent.clone();
        double[] direction = descent.clone();
        double size = dot(residual, residual);
        double enough = Math.max(1e-20, 1e-16 * size);
        for (int iteration = 0; iteration < MOST_INNER_ITERATIONS && size > enough; iteration++) {
            double[] product = new double[step.length];
            matrix.forEach(entry -> product[entry.row()] += entry.value() * direction[entry.column()]);
            double length = size / dot(direction, product);
            Arrays.setAll(step, i -> step[i] + length * direction[i]);
            Arrays.setAll(residual, i -> residual[i] - length * product[i]);
            double share = dot(residual, residual) / size;
            Arrays.setAll(direction, i -> residual[i] + share * direction[i]);
            size *= share;
        }
        return step;
    }

    private static double weighted(double[] left, Information information, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < right.length; j++) {
                sum += left[i] * information.get(i, j) * right[j];
            }
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
