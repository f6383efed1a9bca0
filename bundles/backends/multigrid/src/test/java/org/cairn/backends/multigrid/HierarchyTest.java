package org.cairn.backends.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.lib.graphs.Problem;
import org.cairn.lib.graphs.relaxation.BlockRows;
import org.cairn.lib.graphs.relaxation.Linearisation;
import org.cairn.testing.SquareLoop;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HierarchyTest {
    private final Problem problem = new Problem(MapView.EMPTY);
    private final Linearisation equations = new Linearisation(problem.graph());

    private BitSet changedBy(MapView view) {
        problem.extend(view);
        equations.extend();
        return equations.refresh();
    }

    private Hierarchy hierarchyOf(MapView view) {
        Hierarchy hierarchy = new Hierarchy(problem.graph(), equations.matrix());
        hierarchy.follow(changedBy(view));
        return hierarchy;
    }

    private static double largestResidual(BlockRows matrix, double[] x, double[] b) {
        double[] residual = new double[3];
        double largest = 0;
        for (int row = 0; row < matrix.size(); row++) {
            matrix.residual(row, x, b, residual);
            largest = Arrays.stream(residual).map(Math::abs).reduce(largest, Math::max);
        }
        return largest;
    }

    @Test
    void eachLevelHasEverySecondFrameUntilFewerThan32AreLeft() {
        Hierarchy hierarchy = hierarchyOf(new StreetWalk(2, 1).walk(250));
        assertThat(IntStream.range(0, hierarchy.levels())
                        .map(level -> hierarchy.matrix(level).size()))
                .containsExactly(250, 126, 64, 33, 17);
    }

    @Test
    void aSmallMapIsSolvedDirectly() {
        Hierarchy hierarchy = hierarchyOf(new SquareLoop(28, 1, 1).lap());
        double[] b = equations.rightSide();
        assertThat(largestResidual(equations.matrix(), hierarchy.iterate(b, 1), b))
                .isLessThan(1e-6);
    }

    @Test
    void rowWiseUpdatesKeepTheCoarseMatrixGalerkinsAndTouchFewRows() {
        StreetWalk walk = new StreetWalk(1, 2);
        Coarsening step = new Coarsening(equations.matrix(), IntUnaryOperator.identity());
        for (int frames = 1; frames <= 120; frames++) {
            BitSet affected = step.follow(
                    changedBy(walk.step(problem.view())), problem.graph().poses());
            assertThat(affected.cardinality()).isLessThanOrEqualTo(4);

            double[] coarse =
                    new Random(frames).doubles(3L * step.coarse().size()).toArray();
            double[] fine = new double[3 * frames];
            step.addInterpolated(coarse, fine);
            double[] product = Arrays.stream(step.restrict(fine, new double[fine.length]))
                    .map(value -> -value)
                    .toArray();
            assertThat(largestResidual(step.coarse(), coarse, product)).isLessThan(1e-8);
        }
    }

    /** Much longer loops take more: the interpolator cannot bend a long coarse link without shearing it. */
    @ParameterizedTest
    @ValueSource(ints = {100, 400})
    void twentyCyclesSolveALoopOfHundredsOfLinks(int links) {
        Hierarchy hierarchy = hierarchyOf(new SquareLoop(links, 1, 1).lap());
        double[] b = equations.rightSide();
        assertThat(largestResidual(equations.matrix(), hierarchy.iterate(b, 20), b))
                .isLessThan(1e-6 * largestResidual(equations.matrix(), new double[b.length], b));
    }

    /** Frame b inside the clipped range, outside it, and between frames that coincide. */
    @ParameterizedTest
    @CsvSource({"1, 0.4, 2, -0.5", "-3, 4, 1, 0", "1, 1, 0, 0"})
    void theInterpolatorCarriesARigidMotionExactly(double bx, double by, double cx, double cy) {
        Interpolator interpolator = new Interpolator();
        interpolator.grow(3);
        interpolator.between(1, bx, by, cx, cy);
        double[][] ends = {rigidMotionAt(0, 0), rigidMotionAt(cx, cy)};
        double[] middle = new double[3];
        for (int entry = 0; entry < 18; entry++) {
            middle[entry % 9 / 3] +=
                    interpolator.blocks()[interpolator.place(1, 0) + entry] * ends[entry / 9][entry % 3];
        }
        assertThat(middle).containsExactly(rigidMotionAt(bx, by), within(1e-12));
    }

    private static double[] rigidMotionAt(double x, double y) {
        double turn = 0.3;
        return new double[] {0.7 - turn * y, -0.2 + turn * x, turn};
    }
}
