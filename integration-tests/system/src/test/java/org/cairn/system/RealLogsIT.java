package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default pipeline on real recordings. */
class RealLogsIT {
    private final Cairn cairn = Cairn.built().withJavaOptions("-Xmx512m");

    @TempDir
    Path folder;

    /** The bounds are the lowest errors of LaMa and of Cartographer. */
    @ParameterizedTest
    @CsvSource({"intel, 0.0216, 0.36", "fr079, 0.0378, 0.54", "mit-killian, 0.0395, 0.35"})
    void isMoreAccurateThanItsPeers(String log, double metres, double degrees) throws IOException {
        Path relations = SharedData.path("data/logs/" + log + ".relations");
        MapOutput map = map(log + ".clf.bz2");

        Path score = Files.writeString(
                folder.resolve("score.json"),
                cairn.run("evaluate", map.trajectoryFile(), "--relations", relations)
                        .succeeded()
                        .out());

        JsonNode error = MapOutput.json(score);
        assertThat(error.get("mean_m").asDouble()).isLessThan(metres);
        assertThat(error.get("mean_deg").asDouble()).isLessThan(degrees);
        assertThat(error.get("missed").asInt()).isZero();
        assertThat(map.report().at("/quality/verdict").asText()).isEqualTo("good");
    }

    @Test
    void closesTheLoopOfEliazarAndParr() {
        JsonNode report = map("loop5.log").report();

        assertThat(report.get("loop_closures").asInt()).isPositive();
        assertThat(report.get("chi2").asDouble())
                .as("the closures agree with tracking")
                .isLessThan(3.0 * report.get("keyframes").asInt());
    }

    private MapOutput map(String log) {
        cairn.run("map", SharedData.path("data/logs/" + log), "--out", folder).succeeded();
        return new MapOutput(folder);
    }
}
