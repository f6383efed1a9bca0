package org.cairn.runtime.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.formats.trajectory.Tum;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.OutputFiles;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.cairn.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real master and two workers, each a process of its own on loopback. One worker is killed while it maps. */
class SparkIT {
    private static final Path SPARK = Path.of("target/spark").toAbsolutePath();
    private static final Path JOB =
            Path.of("target/cairn-compare-spark-1.0.0.jar").toAbsolutePath();
    private static final Path ARCHIVE = Cairn.checkout().resolve("distributions/app/target/cairn-1.0.0.tar.gz");
    private static final int INPUTS = 4;

    @TempDir
    Path folder;

    @Test
    void aClusterThatLosesAWorkerGivesTheLocalResults() throws IOException {
        List<Object> arguments = new ArrayList<>();
        for (int seed = 1; seed <= INPUTS; seed++) {
            Path log = folder.resolve("robot " + seed + ".log");
            Cairn.built()
                    .run("simulate", "--world", "loop", "--seed", seed, "--set", "simulator.maxScans=150", "--out", log)
                    .succeeded();
            arguments.add(log);
        }
        OutputFiles.replace(
                folder.resolve("robot 1.tum"),
                out -> Tum.write(
                        Trajectory.read(InputSource.of(folder.resolve("robot 1.log")), warning -> {})
                                .poses(),
                        out));
        arguments.addAll(List.of("--try", "blind=--frontend odometry --refiner none", "--try", "usual=", "--out"));
        Cairn.built()
                .run(Stream.of(List.of("compare"), arguments, List.of(folder.resolve("local")))
                        .flatMap(List::stream)
                        .toArray())
                .succeeded();

        Files.writeString(SPARK.resolve("RELEASE"), "");
        try (Running master = spark("deploy.master.Master", "--host", "127.0.0.1", "--port", 0, "--webui-port", 0)) {
            String address =
                    master.awaitOutput("spark://127[.]0[.]0[.]1:[1-9][0-9]*").group();
            List<Object> submit = new ArrayList<>(List.of(
                    "--master",
                    address,
                    "--conf",
                    "spark.ui.enabled=false",
                    "--conf",
                    "spark.driver.host=127.0.0.1",
                    "--conf",
                    "spark.executor.memory=512m",
                    "--conf",
                    "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                    "--archives",
                    ARCHIVE + "#cairn",
                    JOB));
            submit.addAll(arguments);
            submit.add(folder.resolve("cluster").toUri());
            try (Running doomed = worker(address, "doomed");
                    Running survivor = worker(address, "survivor");
                    Running driver = spark("deploy.SparkSubmit", submit.toArray())) {
                Await.until(
                        () -> "a task on the first worker: " + driver.output(),
                        () -> doomed.process()
                                .descendants()
                                .anyMatch(child ->
                                        child.info().commandLine().orElse("").contains("compare-worker")));
                List<ProcessHandle> machine = Stream.concat(
                                Stream.of(doomed.process().toHandle()),
                                doomed.process().descendants())
                        .toList();
                machine.forEach(ProcessHandle::destroyForcibly);
                Outcome outcome = driver.await().succeeded();
                assertThat(outcome.err()).as("a second attempt").containsPattern("Finished task [0-9]+[.]1 ");
                assertThat(outcome.out()).containsSubsequence("usual", "blind");
            }
        }
        JsonNode local = MapOutput.json(folder.resolve("local/compare.json"));
        JsonNode cluster = MapOutput.json(folder.resolve("cluster/compare.json"));
        assertThat(cluster.get("ranking")).isEqualTo(local.get("ranking"));
        for (String key : List.of("input", "by", "lineup", "rank", "error_m", "score")) {
            assertThat(cluster.findValuesAsText(key)).as(key).isNotEmpty().isEqualTo(local.findValuesAsText(key));
        }
        assertThat(cluster.findValuesAsText("folder"))
                .hasSize(2 * INPUTS)
                .doesNotHaveDuplicates()
                .zipSatisfy(
                        local.findValuesAsText("folder"),
                        (there, here) -> assertThat(folder.resolve("cluster/" + there + "/trajectory.tum"))
                                .hasSameBinaryContentAs(folder.resolve("local/" + here + "/trajectory.tum")));
        assertThat(folder.resolve("cluster/index.html")).content().contains(cluster.findValuesAsText("folder"));
    }

    private Running worker(String master, String name) {
        return spark(
                "deploy.worker.Worker",
                master,
                "--host",
                "127.0.0.1",
                "--webui-port",
                0,
                "--cores",
                1,
                "--memory",
                "1g",
                "--work-dir",
                folder.resolve(name));
    }

    private Running spark(String main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dspark.master.rest.enabled=false",
                "-Djava.io.tmpdir=" + folder));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-cp", SPARK + "/jars/*", "org.apache.spark." + main));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        SPARK.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        return Running.start(builder);
    }
}
