package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.cairn.testing.Running;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One trial of the kidnapping benchmark. */
class KidnapIT {
    /** Its last jump goes 10 m down one corridor, so that no single scan shows it. */
    private static final int SEED = 64_746;

    @TempDir
    Path trial;

    @Test
    void aJumpAlongACorridorIsFoundFromTheScansAfterIt() throws IOException {
        Cairn cairn = Cairn.built();
        kidnap(
                "write",
                cairn.distribution().resolve("bin/cairn"),
                SharedData.path("data/logs/fr079.clf.bz2"),
                trial,
                SEED);
        cairn.run("map", trial.resolve("drive.log"), "--localize", trial.resolve("stored/map.yaml"), "--out", trial)
                .succeeded();
        JsonNode score = new ObjectMapper().readTree(kidnap("score", trial, trial.resolve("live.tum")));
        assertThat(score.get("legs_found").asInt()).isEqualTo(10);
        assertThat(score.get("worst_found_m").asDouble()).isLessThan(4);
        assertThat(score.get("rms_m").asDouble()).isLessThan(0.03);
    }

    private static String kidnap(Object... arguments) {
        ProcessBuilder command = new ProcessBuilder(
                Stream.concat(Stream.of("python3", SharedData.path("tools/kidnap.py")), Stream.of(arguments))
                        .map(Object::toString)
                        .toList());
        command.environment().putAll(Cairn.built().environment());
        try (Running tool = Running.start(command)) {
            return tool.await().succeeded().out();
        }
    }
}
