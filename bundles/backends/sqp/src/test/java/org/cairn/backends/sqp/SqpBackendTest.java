package org.cairn.backends.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.JointPoses;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Solution;
import org.cairn.lib.graphs.GaussNewton;
import org.cairn.lib.graphs.Problem;
import org.cairn.testing.BackendRun;
import org.cairn.testing.SquareLoop;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqpBackendTest {
    private final StreetWalk walk = new StreetWalk(2, 1);

    private static BackendRun solved(MapView view) {
        BackendRun run = new BackendRun(new SqpPlugin(), view);
        assertThat(run.solve().converged()).isTrue();
        return run;
    }

    private static double leastChi2(MapView view) {
        return GaussNewton.solve(new Problem(view).graph(), 50, 1e-10).chi2();
    }

    private RelativePose falseClosure() {
        return new RelativePose(
                20, 190, walk.measure(20, 190).pose().compose(new Pose(8, 5, 1)), StreetWalk.INFORMATION);
    }

    @Test
    void closesAKilometreLoopInAboutFourIterations() {
        BackendRun run = new BackendRun(new SqpPlugin(), new SquareLoop(100, 10, 1).lap());
        Solution solution = run.solve();
        assertThat(solution.converged()).isTrue();
        assertThat(solution.iterations()).isBetween(3, 5);
        assertThat(run.view().chi2()).isCloseTo(leastChi2(run.view()), withinPercentage(0.001));
    }

    @Test
    void linksInNoLoopKeepTheirMeasurements() {
        MapView view = solved(new SquareLoop(40, 1, 1).walk(60)).view();
        for (Constraint link : view.constraints()) {
            boolean inLoop = link.measurement().nodes().stream().allMatch(node -> node <= 40);
            assertThat(link.measurement().chi2(view::estimate) > 1e-15).isEqualTo(inLoop);
        }
    }

    @Test
    void correlatedLinksEndAtTheLeastSquaresOptimum() {
        MapView view = walk.walk(100);
        Information correlated =
                Information.of(400, 0, 0, -300, 0, 0, 400, 0, 50, -300, 0, 2500, 0, 0, -900, 400, 0, 0, 400, 0, 2500);
        List<Pose> poses =
                List.of(walk.measure(3, 50).pose(), walk.measure(3, 99).pose());
        Proposal.Builder fused = Proposal.on(view);
        fused.addConstraint(Constraint.Kind.LOOP, new JointPoses(3, List.of(50, 99), poses, correlated));
        MapView result = solved(view.apply(fused.build(), "test")).view();
        assertThat(result.chi2()).isCloseTo(leastChi2(result), withinPercentage(0.001));
    }

    /** Equation 6: a loop of n like links leaves the heading across k of them k·(n − k)/n of one link's variance. */
    @Test
    void closingALoopShrinksTheCovarianceAsParallelPathsDo() {
        Covariance link = Covariance.ofSigmas(1e3, 1e3, 0.1);
        Proposal.Builder ring = Proposal.on(MapView.EMPTY);
        for (int node = 0; node < 8; node++) {
            ring.addKeyframe(Node.NO_SCAN, Pose.IDENTITY);
        }
        for (int node = 0; node < 8; node++) {
            ring.addConstraint(
                    Constraint.Kind.TRACKING,
                    new RelativePose(node, (node + 1) % 8, new Pose(1, 0, Math.PI / 4), link.toInformation()));
        }
        BackendRun run = solved(MapView.EMPTY.apply(ring.build(), "test"));
        for (int k = 1; k < 8; k++) {
            Covariance across = run.backend().marginal(0, k).orElseThrow();
            assertThat(across.tt() / link.tt()).isCloseTo(k * (8 - k) / 8.0, within(1e-6));
            assertThat(across.xx() / link.xx()).isCloseTo(k * (8 - k) / 8.0, within(1e-6));
        }
    }

    @Test
    void theBoundIsTheQuantileOfChi2() {
        double sigmasFor99Percent = 2.3263;
        assertThat(ClosureGate.bound(3, sigmasFor99Percent)).isCloseTo(11.345, withinPercentage(0.5));
        assertThat(ClosureGate.bound(100, sigmasFor99Percent)).isCloseTo(135.81, withinPercentage(0.05));
    }

    @Test
    void disablesAFalseClosureAndKeepsTheTrueOneThatCameWithIt() {
        BackendRun run = solved(walk.walk(200));
        int first = run.view().constraintLimit();
        run.edit(change -> {
            change.addConstraint(Constraint.Kind.LOOP, falseClosure());
            change.addConstraint(Constraint.Kind.LOOP, walk.measure(30, 180));
        });
        assertThat(run.view().constraint(first).enabled()).isFalse();
        assertThat(run.view().constraint(first + 1).enabled()).isTrue();
        assertThat(run.view().chi2()).isCloseTo(leastChi2(run.view()), withinPercentage(0.001));
        assertThat(run.warnings()).singleElement().asString().contains("closure " + first, "[20, 190]");
    }

    @ParameterizedTest
    @CsvSource({"0, true", "7, false"})
    void aLongLoopDoesNotExcuseALargeError(double metres, boolean kept) {
        Covariance noise = Covariance.ofSigmas(0.01, 0.01, 0.0001);
        Random random = new Random(1);
        Proposal.Builder ring = Proposal.on(MapView.EMPTY);
        Pose step = new Pose(1, 0, 2 * Math.PI / 400);
        Pose pose = Pose.IDENTITY;
        ring.addKeyframe(Node.NO_SCAN, pose);
        for (int node = 1; node < 400; node++) {
            Pose measured = step.compose(new Pose(random.nextGaussian(0, 0.01), random.nextGaussian(0, 0.01), 0));
            pose = pose.compose(measured);
            ring.addKeyframe(Node.NO_SCAN, pose);
            ring.addConstraint(
                    Constraint.Kind.TRACKING, new RelativePose(node - 1, node, measured, noise.toInformation()));
        }
        BackendRun run = solved(MapView.EMPTY.apply(ring.build(), "test"));

        run.edit(change -> change.addConstraint(
                Constraint.Kind.LOOP,
                new RelativePose(399, 0, step.compose(new Pose(metres, 0, 0)), noise.toInformation())));

        assertThat(run.view().constraint(399).enabled()).isEqualTo(kept);
    }

    @Test
    void keepsAnOperatorsClosureAndAllWhenTheTestIsOff() {
        BackendRun gated = solved(walk.walk(200));
        BackendRun open = new BackendRun(new SqpPlugin(), Map.of("gateSigmas", 0), gated.view());
        Proposal.Builder closure = Proposal.on(gated.view());
        int id = closure.addConstraint(Constraint.Kind.LOOP, falseClosure());
        gated.update(gated.view().apply(closure.build(), Constraint.OPERATOR));
        open.update(open.view().apply(closure.build(), "test"));
        assertThat(gated.view().constraint(id).enabled()).isTrue();
        assertThat(open.view().constraint(id).enabled()).isTrue();
    }
}
