package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cairn.testing.Cairn;
import org.cairn.testing.KnownGraph;
import org.cairn.testing.MapOutput;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code cairn optimize} as a user runs it. */
class OptimizeIT {
    /** A square whose closure is 0.4 m off, and on line 6 a false closure. */
    private static final String SQUARE = """
            EDGE_SE2 10 11 1 0 0 100 0 0 100 0 1e6
            EDGE_SE2 11 12 0 1 0 100 0 0 100 0 1e6
            EDGE_SE2 12 13 -1 0 0 100 0 0 100 0 1e6
            EDGE_SE2 13 10 0 -1.4 0 100 0 0 100 0 1e6
            SCAN 1 2 3
            EDGE_SE2 10 12 -9 9 2 100 0 0 100 0 1e6
            """;

    private final Cairn cairn = Cairn.built();

    @TempDir
    Path folder;

    @Test
    void solvesAToroFileAndWritesG2oWithTheSameCost() {
        Path out = folder.resolve("solved.g2o");
        Path report = folder.resolve("report.json");
        cairn.run(
                        "optimize",
                        SharedData.path(KnownGraph.M3500B.file()),
                        "--out",
                        out,
                        "--repeat",
                        2,
                        "--report",
                        report)
                .succeeded();
        JsonNode first = MapOutput.json(report);
        assertThat(first.path("chi2").asDouble()).isLessThan(1.001 * KnownGraph.M3500B.bestChi2());
        assertThat(first.path("chi2_start").asDouble())
                .isStrictlyBetween(
                        first.path("chi2").asDouble(),
                        first.path("chi2_initial").asDouble() / 10);
        assertThat(first.path("converged").asBoolean()).isTrue();
        assertThat(first.path("solve_ms")).hasSize(2);

        cairn.run("optimize", out, "--out", out, "--init", "odometry", "--iterations", 1, "--report", report)
                .succeeded();
        JsonNode second = MapOutput.json(report);
        assertThat(second.path("chi2_initial").asDouble())
                .isCloseTo(first.path("chi2").asDouble(), within(1e-5));
        assertThat(second.path("iterations").asInt()).isOne();
        assertThat(second.path("converged").asBoolean()).isFalse();
    }

    @Test
    void listsWhatItSetsAsideAndWhatItDoesNotUse() throws IOException {
        Path graph = Files.writeString(folder.resolve("square.txt"), SQUARE);
        Path out = folder.resolve("solved.g2o");
        Path report = folder.resolve("report.json");
        String warnings = cairn.run("optimize", graph, "--out", out, "--robust", "--incremental", "--report", report)
                .succeeded()
                .err();

        assertThat(warnings).contains("square.txt:5", "SCAN");
        assertThat(MapOutput.json(report).path("chi2").asDouble()).isCloseTo(4, within(0.01));
        assertThat(MapOutput.json(report).path("set_aside")).hasToString("[{\"line\":6,\"from\":10,\"to\":12}]");
        assertThat(out).content().contains("VERTEX_SE2 13 ", "\nSCAN 1 2 3\n", "# set aside: EDGE_SE2 10 12 ");
    }

    @Test
    void aRefusalLeavesEarlierOutputWhole() throws IOException {
        Path graph = Files.writeString(folder.resolve("square.txt"), SQUARE);
        Path broken = Files.writeString(folder.resolve("broken.txt"), SQUARE.replace("-1.4", "nan"));
        Path out = Files.writeString(folder.resolve("solved.g2o"), "earlier");

        cairn.run("optimize", broken, "--out", out).refused("broken.txt:4", "finite");
        cairn.run("optimize", graph, "--out", out, "--backend", "cholesy").refused("cholesky");
        cairn.run("optimize", graph, "--out", out, "--report", folder).refused("folder");
        assertThat(out).hasContent("earlier");
    }
}
