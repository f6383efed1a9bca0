package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated robots with the faults of real ones map right with no options, and wrong without the filters. */
class FiltersIT {
    private static final String ROUND =
            "fieldOfViewDegrees=360 beams=360 maxRangeMetres=12 odometryPerSecond=50 maxScans=300 ";
    private static final String SPINS = " turnRadiansPerSecond=2 spinTurns=1 spinEveryMetres=4";
    private static final String REVERSED = "sweepSeconds=0.19 reversedSweep=true";
    private static final double METRES = 0.03;
    private static final double RADIANS = Math.toRadians(3);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "timing, odometry=false " + REVERSED + SPINS,
        "timing, statedSweepFactor=0.001 " + REVERSED + SPINS,
        "timing, sweepSeconds=0.19 stampLagSeconds=-0.3" + SPINS,
        "body, body=trolley odometry=false",
        "mount, statedMount=backwards",
        "mount, statedMount=none mountDegrees=40 mountMetres=0.2" + SPINS
    })
    void aFaultIsLearntOnceAndItsOptionSetsIt(String kind, String faults) {
        Path log = simulate(faults);
        MapOutput learnt = map(log);
        assertRight(log, learnt);
        JsonNode corrections = learnt.report().get("corrections");
        assertThat(corrections.findValuesAsText("kind")).containsExactly(kind);

        MapOutput given = map(log, "--set", corrections.at("/0/option").asText(), "--set", kind + ".learn=false");
        assertRight(log, given);
        assertThat(given.report().get("corrections")).isEmpty();

        assertThat(isRight(log, map(log, "--filters", "none")))
                .as("right with no filters")
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mishap=carried",
                "mishap=stuck",
                "mishap=parked people=6",
                "clockStepSeconds=-30",
                "odometry=false spinTurns=6 turnRadiansPerSecond=1.5"
            })
    void theScansAreBelievedAndNothingFalseIsLearnt(String faults) {
        Path log = simulate(faults);
        MapOutput output = map(log);
        assertRight(log, output);
        assertThat(output.report().get("corrections")).isEmpty();
    }

    @Test
    void aNewChainCarriesOnWithWhatTheLastHadLearnt() {
        Path log = simulate("statedMount=backwards " + REVERSED + SPINS);
        MapOutput output = map(log, "--swap", "200:filters=mount,timing", "--swap", "250:filters=mount,body,timing");
        assertRight(log, output);
        assertThat(output.report().get("corrections").findValuesAsText("kind"))
                .containsExactlyInAnyOrder("mount", "timing");
    }

    @Test
    void aRunningContainerLearnsToo() {
        Path log = simulate("odometry=false " + REVERSED + SPINS);
        try (RunningHome container = RunningHome.start(folder.resolve("home"), log, "--rate", 0)) {
            container.await("the last scan", status -> status.get("scans_used").asInt() == 300);
            assertThat(container.ctl("status").out()).contains("mount,body,timing", "timing.sweeps=");
            container.ctl("save", folder.resolve("saved")).succeeded();
        }
        assertThat(errors(log, new MapOutput(folder.resolve("saved")))).allMatch(error -> error.length() < 0.15);
    }

    @Test
    void aMisspeltOrRepeatedFilterIsRefused() {
        WarmCairn.run("map", Drive.LOG, "--out", folder, "--filters", "mount,bodi")
                .refused("bodi", "body");
        WarmCairn.run("map", Drive.LOG, "--out", folder, "--filters", "body,body")
                .refused("body");
        WarmCairn.run("map", Drive.LOG, "--out", folder, "--set", "timing.sweeps=fast")
                .refused("timing.sweeps", "fast");
    }

    private Path simulate(String faults) {
        Path log = folder.resolve("robot.log");
        List<Object> command = new ArrayList<>(List.of("simulate", "--world", "office", "--out", log));
        Stream.of((ROUND + faults).split(" ", -1))
                .forEach(option -> command.addAll(List.of("--set", "simulator." + option)));
        WarmCairn.run(command.toArray()).succeeded();
        return log;
    }

    private MapOutput map(Path log, String... flags) {
        Path out = folder.resolve("out");
        WarmCairn.run(Stream.concat(Stream.of("map", log, "--out", out), Stream.of(flags))
                        .toArray())
                .succeeded();
        return new MapOutput(out);
    }

    private static void assertRight(Path log, MapOutput output) {
        assertThat(isRight(log, output))
                .as(() -> errors(log, output).toString())
                .isTrue();
    }

    private static boolean isRight(Path log, MapOutput output) {
        List<Pose> errors = errors(log, output);
        return errors.stream()
                                .mapToDouble(error -> error.length() * error.length())
                                .average()
                                .orElseThrow()
                        < METRES * METRES
                && errors.stream().allMatch(error -> Math.abs(error.theta()) < RADIANS);
    }

    /** Scan by scan, with the first and the last laid on the truth. */
    private static List<Pose> errors(Path log, MapOutput output) {
        List<Pose> truth = poses(log);
        List<Pose> found = poses(output.trajectoryFile());
        assertThat(found).hasSameSizeAs(truth);
        Pose toTruth = chord(truth).compose(chord(found).inverse());
        return IntStream.range(0, truth.size())
                .mapToObj(scan -> truth.get(scan).between(toTruth.compose(found.get(scan))))
                .toList();
    }

    private static Pose chord(List<Pose> path) {
        Pose from = path.get(0);
        Pose to = path.get(path.size() - 1);
        return new Pose(
                (from.x() + to.x()) / 2, (from.y() + to.y()) / 2, Math.atan2(to.y() - from.y(), to.x() - from.x()));
    }

    private static List<Pose> poses(Path file) {
        return Trajectory.read(InputSource.of(file), warning -> {}).poses().stream()
                .map(StampedPose::pose)
                .toList();
    }
}
