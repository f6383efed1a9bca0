package org.cairn.backends.cholesky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalInt;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Solution;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;

class CholeskyBackendTest {
    private final Backend backend = new CholeskyBackend(1e-6, 1);

    private static MapView solved(Backend backend, MapView view) {
        Solution solution = backend.solve(view, OptionalInt.empty());
        assertThat(solution.converged()).isTrue();
        return view.apply(solution.proposal(), "cholesky");
    }

    private MapView drive(StreetWalk walk, MapView start, int steps) {
        MapView view = start;
        for (int step = 0; step < steps; step++) {
            view = walk.step(view);
            view = view.apply(backend.update(view), "cholesky");
        }
        return view;
    }

    @Test
    void reachesTheCostThatTheNoisePredicts() {
        MapView view = solved(backend, new StreetWalk(2, 1).walk(1000));
        int freedom = 3 * (view.constraintCount() - view.nodeCount() + 1);
        assertThat(view.chi2()).isCloseTo(freedom, withinPercentage(10));
        assertThat(view.estimate(0)).isEqualTo(Pose.IDENTITY);
    }

    @Test
    void saysWhenItStopsShort() {
        Solution solution = backend.solve(new StreetWalk(2, 1).walk(1000), OptionalInt.of(1));
        assertThat(solution.iterations()).isOne();
        assertThat(solution.converged()).isFalse();
    }

    @Test
    void updatesStayNearTheOptimumAndMoveFewNodes() {
        StreetWalk walk = new StreetWalk(5, 2);
        MapView view = MapView.EMPTY;
        long moved = 0;
        for (int step = 1; step <= 4000; step++) {
            MapView before = walk.step(view);
            Proposal proposal = backend.update(before);
            if (before.constraintCount() - view.constraintCount() == 1) {
                assertThat(proposal.isEmpty()).isTrue();
            }
            view = before.apply(proposal, "cholesky");
            moved += view.since(before).estimates().length;
            if (step % 500 == 0) {
                assertThat(view.chi2())
                        .isLessThan(1.03
                                * solved(new CholeskyBackend(1e-6, 1), view).chi2());
            }
        }
        assertThat(moved / 4000).isLessThan(200);
        assertThat(view.estimate(0)).isEqualTo(Pose.IDENTITY);
    }

    @Test
    void recoversOnceAFalseClosureIsDisabled() {
        StreetWalk walk = new StreetWalk(4, 3);
        MapView view = drive(walk, MapView.EMPTY, 1500);
        double sound = view.chi2();
        Proposal.Builder mistake = Proposal.on(view);
        RelativePose link = new RelativePose(
                700, 1499, walk.measure(700, 1499).pose().compose(new Pose(4, 0, 0.5)), StreetWalk.INFORMATION);
        int id = mistake.addConstraint(Constraint.Kind.LOOP, link);
        view = view.apply(mistake.build(), "test");
        view = view.apply(backend.update(view), "cholesky");
        view = view.apply(Proposal.on(view).setEnabled(id, false).build(), "test");
        assertThat(view.chi2()).isGreaterThan(1.02 * sound);

        view = view.apply(backend.update(view), "cholesky");
        assertThat(view.chi2()).isLessThan(1.002 * sound);
    }

    @Test
    void aChainsMarginalIsItsLinksComposed() {
        StreetWalk walk = new StreetWalk(9, 4);
        MapView view = solved(backend, walk.walk(15));
        Covariance expected = Covariance.ZERO;
        for (int node = 4; node <= 12; node++) {
            expected = expected.carriedBy(view.estimate(node - 1).between(view.estimate(node)))
                    .plus(StreetWalk.INFORMATION.toCovariance().orElseThrow());
        }
        assertThat(backend.marginal(3, 12).orElseThrow())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                .isEqualTo(expected);
        assertThat(backend.marginal(3, 99)).isEmpty();
    }

    @Test
    void marginalsWhileDrivingBoundTheExactOnesClosely() {
        StreetWalk walk = new StreetWalk(4, 5);
        MapView view = drive(walk, MapView.EMPTY, 1200);
        for (int step = 0; step < 60; step++) {
            view = drive(walk, view, 1);
            Backend exact = new CholeskyBackend(1e-6, 1);
            exact.solve(view, OptionalInt.of(0));
            int newest = view.nodeLimit() - 1;
            for (int other : new int[] {0, 600, newest - 3}) {
                double sigma = exact.marginal(newest, other).orElseThrow().largestSigma();
                assertThat(backend.marginal(newest, other).orElseThrow().largestSigma())
                        .isBetween(0.97 * sigma, 4 * sigma);
            }
        }
    }
}
