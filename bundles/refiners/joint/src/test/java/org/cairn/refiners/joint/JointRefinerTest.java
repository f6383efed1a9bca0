package org.cairn.refiners.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Options;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class JointRefinerTest {
    private static final int STEPS = 220;

    @Property(tries = 4, seed = "1")
    void improvesAPerturbedMap(@ForAll long seed) {
        MapView rough = perturbed(seed);

        assertThat(Hall.worstError(rough)).isGreaterThan(0.06);
        assertThat(Hall.worstError(refined(rough, 2))).isLessThan(0.025);
    }

    @Test
    void givesTheSameMapOnAnyNumberOfThreads() {
        MapView rough = perturbed(2);
        MapView one = refined(rough, 1);
        MapView three = refined(rough, 3);

        assertThat(IntStream.range(0, STEPS))
                .allMatch(scan -> one.scanPose(scan).equals(three.scanPose(scan)));
    }

    /** Moving one keyframe changes the descent as the Schur complement says, where no weight changes with it. */
    @Test
    void theProductIsTheNumericalDerivativeOfTheDescent() {
        Problem problem = new Problem(Hall.furnished(3).record(MapView.EMPTY, 40, Hall::lane));
        Graph graph = problem.graph();
        Part part = Part.of(problem, new ParallelLoop(1)).get(0);
        Sightings here = new Sightings(part, graph, 0.2, 100);
        double h = 1e-5;
        for (int unknown = 27; unknown < 30; unknown++) {
            double[] change = new double[3 * graph.nodeCount()];
            double[] product = new double[change.length];
            double[] before = new double[change.length];
            double[] after = new double[change.length];
            change[unknown] = 1;
            here.addProduct(change, product, 0, 1);
            here.addDescent(before);
            graph.poses()[unknown] += h;
            new Sightings(part, graph, 0.2, 100).addDescent(after);
            graph.poses()[unknown] -= h;

            assertThat(product[unknown]).isGreaterThan(1000);
            assertThat((before[unknown] - after[unknown]) / h)
                    .isCloseTo(product[unknown], within(0.03 * product[unknown]));
        }
    }

    private static MapView perturbed(long seed) {
        Random random = new Random(seed);
        return Hall.furnished(seed)
                .record(
                        MapView.EMPTY,
                        STEPS,
                        step -> Hall.lane(step)
                                .compose(new Pose(
                                        random.nextGaussian(0, 0.02),
                                        random.nextGaussian(0, 0.02),
                                        random.nextGaussian(0, 0.003))));
    }

    private static MapView refined(MapView view, int threads) {
        return view.apply(new JointRefiner(Options.defaults(JointOptions.class), threads).refine(view), "joint");
    }
}
