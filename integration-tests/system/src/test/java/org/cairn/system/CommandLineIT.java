package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineIT {
    private final Cairn cairn = Cairn.built();

    @TempDir
    Path folder;

    @Test
    void theDemoSaysWhereItsPictureIsAndHowLargeTheError() {
        String said = cairn.run("demo", "--out", folder).succeeded().out();
        Matcher error = Pattern.compile("([0-9.]+) m RMS").matcher(said);
        assertThat(said).contains(folder.resolve("map.png").toString());
        assertThat(error.find()).isTrue();
        assertThat(Double.parseDouble(error.group(1))).isLessThan(0.05);
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "simulated.log",
                        "map.pgm",
                        "map.yaml",
                        "map.png",
                        "graph.g2o",
                        "map.cairn",
                        "report.json",
                        "live.tum",
                        "trajectory.tum");
        assertThat(new MapOutput(folder).report().get("loop_closures").asInt()).isPositive();
    }

    @Test
    void swapsHappenAtTheirScansAndTheTrajectoryIsTheSameOnAnyNumberOfThreads() {
        for (int threads : List.of(1, 3)) {
            cairn.withJavaOptions("-XX:ActiveProcessorCount=" + threads)
                    .run(
                            "map",
                            "sim:loop",
                            "--out",
                            folder.resolve("on" + threads),
                            "--set",
                            "simulator.tours=2",
                            "--swap",
                            "150:backend=sqp",
                            "--swap",
                            "100:matcher=correlative",
                            "--swap",
                            "150:matcher=icp")
                    .succeeded();
        }
        MapOutput output = new MapOutput(folder.resolve("on1"));
        assertThat(output.trajectoryFile()).hasSameBinaryContentAs(folder.resolve("on3/trajectory.tum"));
        JsonNode report = output.report();
        assertThat(report.get("swaps"))
                .extracting(swap -> swap.get("scan") + " " + swap.get("from").asText() + " "
                        + swap.get("to").asText())
                .containsExactly("100 icp correlative", "150 cholesky sqp", "150 correlative icp");
        assertThat(output.trajectory()).hasSize(report.get("scans_read").asInt());
    }

    @Test
    void mistakesGetOneMessageAndLeaveEarlierOutputWhole() throws IOException {
        Path earlier = Files.writeString(folder.resolve("trajectory.tum"), "earlier");
        cairn.run("mop").refused("Did you mean map?");
        cairn.run("map", "sim:loop", "--out", folder, "--backand", "sgd").refused("--backend");
        cairn.run("map", "sim:loop", "--out", folder, "--backend", "colesky").refused("Did you mean cholesky?");
        cairn.run("map", "sim:loop", "--out", folder, "--set", "mapper.lifelng=true")
                .refused("Did you mean lifelong?");
        cairn.run("map", "sim:loop", "--out", folder, "--swap", "backend=sgd").refused("SCAN:ROLE=ID");
        cairn.run("map", "sim:loop", "--out", folder, "--frontend", "odometry", "--set", "simulator.odometry=false")
                .refused("odometry: this frontend needs odometry");
        cairn.run("map", "sim:loop", "--out", folder, "--resume", earlier)
                .refused(earlier.toString(), "not a Cairn map");
        cairn.run("map", "sim:loop", "--out", earlier.resolve("below")).refused(earlier.toString());
        assertThat(folder.toFile().list()).containsExactly("trajectory.tum");
        assertThat(earlier).hasContent("earlier");
    }

    @Test
    void theOptionsPageIsWhatTheBundlesDeclare() {
        assertThat(Cairn.checkout().resolve("docs/options.md"))
                .as("write it again with `./cairn plugins --markdown > docs/options.md`")
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(cairn.run("plugins", "--markdown").succeeded().out());
    }
}
