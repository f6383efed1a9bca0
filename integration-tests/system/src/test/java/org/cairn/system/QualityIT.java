package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The verdict as users meet it. */
class QualityIT {
    private static final Object[] ADRIFT = {
        "--frontend=odometry",
        "--places=none",
        "--refiner=none",
        "--set=simulator.drift=8",
        "--set=simulator.tours=2",
        "--set=simulator.scansPerSecond=2",
        "--filters=none"
    };
    private static final int RED = 0xD6122E;

    @TempDir
    Path folder;

    @Test
    void strictFailsOnAWrongMapWhoseProblemsAreReportedAndMarked() throws IOException {
        Outcome outcome = Cairn.built().run(with(ADRIFT, "map", "sim:loop", "--out", folder, "--strict"));
        assertThat(outcome.exitCode()).isEqualTo(1);
        JsonNode quality = new MapOutput(folder).report().get("quality");
        assertThat(quality.get("verdict").asText()).isEqualTo("broken");
        assertThat(outcome.err().lines())
                .containsOnlyOnce(quality.get("summary").asText());
        assertThat(quality.at("/problems/0").fieldNames()).toIterable().contains("place", "scans", "cause", "remedy");
        assertThat(pictureColours()).contains(RED);
    }

    @Test
    void strictPassesARightMap() throws IOException {
        assertThat(Cairn.built()
                        .run("map", Drive.LOG, "--out", folder, "--strict")
                        .succeeded()
                        .err())
                .contains("Quality: good");
        assertThat(pictureColours()).doesNotContain(RED);
    }

    @Test
    void aContainerKeepsItsVerdictCurrent() {
        try (RunningHome container = RunningHome.start(folder, with(ADRIFT, "sim:loop", "--rate", 0))) {
            container.await(
                    "the verdict",
                    status -> status.at("/quality/verdict").asText().equals("broken"));
            assertThat(container.ctl("status").succeeded().out()).contains("Quality: broken");
            container.process().awaitOutput("Quality: broken");
        }
    }

    private static Object[] with(Object[] last, Object... first) {
        return Stream.concat(Stream.of(first), Stream.of(last)).toArray();
    }

    private Set<Integer> pictureColours() throws IOException {
        BufferedImage picture = ImageIO.read(folder.resolve("map.png").toFile());
        return IntStream.of(picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
                .distinct()
                .mapToObj(pixel -> pixel & 0xFFFFFF)
                .collect(Collectors.toSet());
    }
}
