package org.cairn.runtime.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.backends.cholesky.CholeskyPlugin;
import org.cairn.formats.posegraph.PoseGraphFile;
import org.cairn.testing.KnownGraph;
import org.cairn.testing.PlainContext;
import org.cairn.testing.SharedData;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OptimizationTest {
    private static final Context CONTEXT = new PlainContext(Map.of()) {
        @Override
        public int threads() {
            return 2;
        }
    };

    private static MapView read(Path file) {
        return PoseGraphFile.read(file, warning -> {}).view();
    }

    private static MapView solve(MapView graph, Start start, boolean robust, boolean incremental) {
        Optimization.Result result = new Optimization(
                        view -> new CholeskyPlugin().open(CONTEXT), start, OptionalInt.empty(), robust, incremental)
                .run(graph);
        assertThat(result.converged()).isTrue();
        return result.view();
    }

    private static MapView withFalseClosures(MapView graph, int count, double metres, double radians) {
        Random random = new Random(count);
        Proposal.Builder proposal = Proposal.on(graph);
        for (int closure = 0; closure < count; closure++) {
            int from = random.nextInt(graph.nodeCount());
            int to = (from + random.nextInt(2, graph.nodeCount() - 1)) % graph.nodeCount();
            Pose pose = new Pose(
                    metres * random.nextGaussian(), metres * random.nextGaussian(), radians * random.nextGaussian());
            proposal.addConstraint(
                    Constraint.Kind.LOOP,
                    new RelativePose(
                            from, to, pose, graph.constraint(0).measurement().information()));
        }
        return graph.apply(proposal.build(), "test");
    }

    @ParameterizedTest
    @EnumSource(KnownGraph.class)
    void reachesTheBestKnownCost(KnownGraph graph) {
        assertThat(solve(read(SharedData.path(graph.file())), Start.AUTO, false, false)
                        .chi2())
                .isCloseTo(graph.bestChi2(), withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "killian-with-scans.g2o.gz, 1032.2",
        "victoriaPark-full.g2o.gz, 389.8",
        "w20000.txt, 442.5",
        "w100.graph, 1.138"
    })
    void solvesTheGraphsWithQuirks(String name, double bound) {
        assertThat(solve(read(SharedData.path("data/graphs/" + name)), Start.AUTO, false, false)
                        .chi2())
                .isLessThan(bound);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.17", "3, 2"})
    void survivesAThousandFalseClosures(double metres, double radians) {
        MapView clean = read(SharedData.path("data/graphs/manhattanOlson3500.g2o"));
        MapView solved = solve(withFalseClosures(clean, 1000, metres, radians), Start.AUTO, true, false);
        double onTrueEdges = clean.constraints().stream()
                .mapToDouble(constraint -> constraint.measurement().chi2(solved::estimate))
                .sum();
        assertThat(onTrueEdges).isLessThan(1.1 * 146.07661);
    }

    @Test
    void setsAsideExactlyTheFalseClosuresEvenWhereOdometryBreaks() {
        MapView walk = new StreetWalk(2, 1).walk(600);
        int odometry = walk.constraintsAt(300)[0];
        MapView clean = walk.apply(Proposal.on(walk).removeConstraint(odometry).build(), "test");
        MapView solved = solve(withFalseClosures(clean, 100, 3, 2), Start.AUTO, true, false);
        assertThat(solved.constraints().stream()
                        .filter(constraint -> !constraint.enabled())
                        .map(Constraint::id))
                .containsExactlyElementsOf(IntStream.range(0, 100)
                        .mapToObj(k -> clean.constraintLimit() + k)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"AUTO, false", "FILE, false", "ODOMETRY, false", "AUTO, true", "FILE, true"})
    void solvesEachComponentWithItsLandmarksPriorsAndFixedVertices(
            Start start, boolean incremental, @TempDir Path folder) throws IOException {
        MapView graph = read(Files.writeString(folder.resolve("parts.g2o"), """
                VERTEX_XY 0 0 0
                VERTEX_SE2 1 0 0 0
                VERTEX_SE2 2 5 5 0
                VERTEX_SE2 3 7 7 0
                VERTEX_SE2 4 0 0 0
                VERTEX_SE2 5 8 8 1
                VERTEX_SE2 6 0 0 0
                FIX 2
                EDGE_SE2 1 2 1 0 0 1 0 0 1 0 1
                EDGE_SE2_XY 1 0 2 2 1 0 1
                EDGE_SE2 4 3 -1 0 0 1 0 0 1 0 1
                EDGE_SE2 4 3 -3 0 0 1 0 0 1 0 1
                EDGE_PRIOR_SE2 6 9 1 0 1 0 0 1 0 1
                """));
        MapView solved = solve(graph, start, false, incremental);
        double[] positions = IntStream.range(0, 7)
                .mapToObj(solved::estimate)
                .flatMapToDouble(pose -> DoubleStream.of(pose.x(), pose.y()))
                .toArray();
        assertThat(positions).containsExactly(new double[] {6, 7, 4, 5, 5, 5, 7, 7, 9, 7, 8, 8, 9, 1}, within(1e-3));
    }

    @Test
    void theAutomaticStartNeverLosesBetterEstimates() {
        MapView solved = solve(new StreetWalk(2, 1).walk(300), Start.AUTO, false, false);
        Optimization startOnly = new Optimization(
                view -> new CholeskyPlugin().open(CONTEXT), Start.AUTO, OptionalInt.of(0), false, false);
        assertThat(startOnly.run(solved).view().chi2()).isEqualTo(solved.chi2());
    }

    @Test
    void feedingPosesOneAtATimeEndsAtTheBatchSolution() {
        assertThat(solve(read(SharedData.path(KnownGraph.M3500A.file())), Start.ODOMETRY, false, true)
                        .chi2())
                .isCloseTo(KnownGraph.M3500A.bestChi2(), withinPercentage(0.01));
    }
}
