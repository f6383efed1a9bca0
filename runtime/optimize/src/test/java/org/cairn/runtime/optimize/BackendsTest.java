package org.cairn.runtime.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Solution;
import org.cairn.backends.cholesky.CholeskyPlugin;
import org.cairn.backends.gaussseidel.GaussSeidelPlugin;
import org.cairn.backends.multigrid.MultigridPlugin;
import org.cairn.backends.sgd.SgdPlugin;
import org.cairn.backends.sqp.SqpPlugin;
import org.cairn.formats.posegraph.PoseGraphFile;
import org.cairn.testing.BackendRun;
import org.cairn.testing.PlainContext;
import org.cairn.testing.SharedData;
import org.cairn.testing.SquareLoop;
import org.cairn.testing.StreetWalk;
import org.cairn.testkit.Conformance;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The five graph back-ends side by side, with {@code cholesky} as the measure of the others. */
class BackendsTest {
    private static final List<BackendPlugin> ALL = List.of(
            new CholeskyPlugin(), new GaussSeidelPlugin(), new MultigridPlugin(), new SgdPlugin(), new SqpPlugin());

    private static BackendPlugin plugin(String id) {
        return ALL.stream().filter(plugin -> plugin.id().equals(id)).findAny().orElseThrow();
    }

    private static BackendRun solved(String id, MapView view) {
        BackendRun run = new BackendRun(plugin(id), view);
        run.solve();
        return run;
    }

    private static double leastChi2(MapView view) {
        return solved("cholesky", view).view().chi2();
    }

    private static Optimization.Result optimize(
            String id, MapView graph, Start start, OptionalInt iterations, boolean incremental) {
        return new Optimization(
                        view -> plugin(id).open(new PlainContext(Map.of())), start, iterations, false, incremental)
                .run(graph);
    }

    private static MapView read(String name) {
        return PoseGraphFile.read(SharedData.path("data/graphs/" + name), warning -> {})
                .view();
    }

    private static RelativePose misplaced(RelativePose link, Pose by) {
        return new RelativePose(link.from(), link.to(), link.pose().compose(by), link.information());
    }

    @TestFactory
    Stream<DynamicTest> keepTheContract() {
        return ALL.stream().flatMap(plugin -> Conformance.of(plugin).tests());
    }

    @ParameterizedTest
    @CsvSource({
        "sqp, intel.g2o, ODOMETRY, 45.004696, 0.1",
        "sqp, MIT.g2o, ODOMETRY, 41.163269, 0.1",
        "sqp, CSAIL.g2o, ODOMETRY, 40.555129, 0.1",
        "sqp, kitti_00.g2o, ODOMETRY, 98.322012, 0.1",
        "multigrid, intel.g2o, AUTO, 45.004696, 1",
        "multigrid, CSAIL.g2o, AUTO, 40.555129, 1",
        "multigrid, M3500.g2o, AUTO, 137.91295, 1",
        "gauss-seidel, w100.graph, FILE, 1.1378252, 1"
    })
    void comeNearTheBestKnownCost(String id, String graph, Start start, double best, double percent) {
        Optimization.Result result = optimize(id, read(graph), start, OptionalInt.empty(), false);
        assertThat(result.view().chi2()).isCloseTo(best, withinPercentage(percent));
        assertThat(result.converged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void choleskyAndSqpAgreeWhereSomeLinksAreAlmostRigid(int seed) {
        MapView round = new StreetWalk(1, seed).walk(100);
        Proposal.Builder stiffened = Proposal.on(round);
        for (int id = 0; id < round.constraintLimit(); id += 9) {
            RelativePose link = (RelativePose) round.constraint(id).measurement();
            Information thin = Information.of(1e13, 0, 0, 100, 0, 1e7);
            stiffened.replaceConstraint(id, new RelativePose(link.from(), link.to(), link.pose(), thin));
        }
        MapView graph = round.apply(stiffened.build(), "test");
        Optimization.Result result = optimize("cholesky", graph, Start.AUTO, OptionalInt.empty(), false);
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isLessThan(20);
        assertThat(result.view().chi2()).isCloseTo(solved("sqp", graph).view().chi2(), withinPercentage(0.01));
    }

    @Test
    void sgdEndsBelowToroInAHundredIterations() {
        Optimization.Result result = optimize("sgd", read("w10000.graph"), Start.FILE, OptionalInt.of(100), false);
        assertThat(result.view().chi2()).isLessThan(184130);
    }

    /** Some links of both graphs are far more certain across than along, and odometry twists their loops. */
    @ParameterizedTest
    @CsvSource({"CSAIL.g2o, 40.555129, 1.1", "MIT.g2o, 41.163269, 1.6"})
    void sgdUntanglesOdometry(String graph, double best, double ratio) {
        Optimization.Result result = optimize("sgd", read(graph), Start.ODOMETRY, OptionalInt.empty(), false);
        assertThat(result.view().chi2()).isLessThan(ratio * best);
    }

    @Test
    void sgdDoesNotCallItsOwnRestingPlaceTheMinimum() {
        MapView start = new SquareLoop(40, 10, 1).lap();
        BackendRun run = new BackendRun(plugin("sgd"), start);
        Solution solution = run.solve(100_000);
        assertThat(solution.iterations()).isLessThan(100_000);
        assertThat(run.view().chi2()).isGreaterThan(1.05 * leastChi2(start));
        assertThat(solution.converged()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"cholesky, 1", "gauss-seidel, 3000", "multigrid, 3", "sgd, 20", "sqp, 1"})
    void sayWhenTheyStopShort(String id, int limit) {
        MapView start = new SquareLoop(400, 1, 1).lap();
        BackendRun run = new BackendRun(plugin(id), start);
        Solution solution = run.solve(limit);
        assertThat(solution.iterations()).isEqualTo(limit);
        assertThat(solution.converged()).isFalse();
        assertThat(run.view().chi2()).isLessThan(start.chi2());
    }

    @ParameterizedTest
    @CsvSource({"gauss-seidel, 1.1", "multigrid, 1.02", "sgd, 1.3", "sqp, 1.0001"})
    void stayNearTheOptimumWhileTheRobotDrives(String id, double ratio) {
        MapView view = new BackendRun(plugin(id), MapView.EMPTY)
                .drive(new StreetWalk(2, 1), 300)
                .view();
        assertThat(view.constraints()).allMatch(Constraint::enabled);
        assertThat(view.chi2()).isLessThan(ratio * leastChi2(view));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gauss-seidel", "multigrid", "sgd", "sqp"})
    void followAClosureThatIsEnabledAndDisabledAgain(String id) {
        StreetWalk walk = new StreetWalk(1, 2);
        MapView sound = solved(id, walk.walk(120)).view();
        Proposal.Builder mistake = Proposal.on(sound);
        int closure = mistake.addConstraint(Constraint.Kind.LOOP, misplaced(walk.measure(9, 110), new Pose(2, 0, 0.3)));
        MapView listed = sound.apply(mistake.setEnabled(closure, false).build(), "test");
        BackendRun run = new BackendRun(plugin(id), listed);

        run.edit(change -> change.setEnabled(closure, true));
        double bent = run.view().constraint(closure).measurement().chi2(run.view()::estimate);
        assertThat(bent).isLessThan(listed.constraint(closure).measurement().chi2(listed::estimate) / 4);

        run.edit(change -> change.setEnabled(closure, false)).solve();
        assertThat(run.view().chi2()).isCloseTo(sound.chi2(), withinPercentage(1));
    }

    @Test
    void multigridClosesALongLoopInAHundredthOfTheSweeps() {
        MapView start = new SquareLoop(400, 1, 1).lap();
        BackendRun multigrid = new BackendRun(plugin("multigrid"), start);
        BackendRun singleLevel = new BackendRun(plugin("gauss-seidel"), start);
        multigrid.solve(12);
        singleLevel.solve(1200);
        assertThat(multigrid.view().chi2()).isLessThan(1.01 * leastChi2(start));
        assertThat(singleLevel.view().chi2()).isGreaterThan(2 * leastChi2(start));
    }

    @ParameterizedTest
    @CsvSource({"0, 299", "250, 17", "140, 141"})
    void sqpHasTheMarginalsOfCholesky(int from, int to) {
        BackendRun sqp = solved("sqp", new StreetWalk(2, 3).walk(300));
        BackendRun cholesky = solved("cholesky", sqp.view());
        assertThat(sqp.backend().marginal(from, to).orElseThrow())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-8 + 1e-3 * Math.abs(b), Double.class)
                .isEqualTo(cholesky.backend().marginal(from, to).orElseThrow());
    }

    @Test
    void aClosureThatSqpRejectsOnTheWayIsSetAside() {
        StreetWalk walk = new StreetWalk(1, 4);
        MapView sound = walk.walk(100);
        Proposal.Builder mistake = Proposal.on(sound);
        int closure = mistake.addConstraint(Constraint.Kind.LOOP, misplaced(walk.measure(9, 70), new Pose(6, 0, 1)));
        MapView result = optimize("sqp", sound.apply(mistake.build(), "test"), Start.FILE, OptionalInt.empty(), true)
                .view();
        assertThat(result.constraints())
                .filteredOn(constraint -> !constraint.enabled())
                .extracting(Constraint::id)
                .containsExactly(closure);
        assertThat(result.chi2()).isCloseTo(leastChi2(sound), withinPercentage(0.01));
    }
}
