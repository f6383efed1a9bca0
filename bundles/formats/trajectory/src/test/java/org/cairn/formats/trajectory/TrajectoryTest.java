package org.cairn.formats.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Running;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrajectoryTest {
    @TempDir
    Path folder;

    @Test
    void interpolatesTheShortWayRoundAndNotPastItsEnds() {
        Trajectory path = new Trajectory(
                "path", List.of(new StampedPose(2, new Pose(2, 0, -3)), new StampedPose(1, new Pose(0, 0, 3))));
        assertThat(path.at(1.5).orElseThrow().x()).isEqualTo(1);
        assertThat(Math.abs(path.at(1.5).orElseThrow().theta())).isCloseTo(Math.PI, within(1e-12));
        assertThat(path.at(2.0009).orElseThrow().x()).isEqualTo(2);
        assertThat(path.at(2.002)).isEmpty();
    }

    @Test
    void warnsOfRecordingsThatShareStampsButNotOfJitterOrAnEarlierRecording() throws IOException {
        assertThat(warningsFor(0, 50, 100, 0, 40)).singleElement().asString().contains("starts again at pose 4");
        assertThat(warningsFor(0, 50, 49, 100)).isEmpty();
        assertThat(warningsFor(200, 300, 0, 100)).isEmpty();
    }

    @Test
    void aRigidMotionIsNoError() throws IOException {
        List<StampedPose> poses = List.copyOf(walk(0).stream()
                .collect(Collectors.toMap(StampedPose::stamp, stamped -> stamped, (first, repeat) -> first))
                .values());
        Pose elsewhere = new Pose(100, -50, 2);
        List<StampedPose> moved = poses.stream()
                .map(stamped -> new StampedPose(stamped.stamp(), elsewhere.compose(stamped.pose())))
                .toList();
        assertThat(AlignedError.of(read(write("a", poses)), read(write("b", moved)))
                        .maxMetres())
                .isLessThan(1e-5);
    }

    @Test
    void scoresAsTheIndependentScriptDoes() throws IOException {
        Path truth = write("truth", walk(0));
        Path estimate = write("estimate", walk(0.05).subList(5, 200));
        Random random = new Random(5);
        Path relations = Files.write(
                folder.resolve("relations"),
                IntStream.range(0, 300)
                        .mapToObj(i -> random.nextDouble(-5, 105) + " " + random.nextInt(100) + " 1 2 0 0 0 "
                                + random.nextGaussian())
                        .toList());

        RelationError error = RelationError.of(Relation.read(InputSource.of(relations), warning -> {}), read(estimate));
        assertThat(new double[] {
                    error.meanMetres(),
                    error.deviationMetres(),
                    error.maxMetres(),
                    error.meanDegrees(),
                    error.used(),
                    error.missed()
                })
                .containsExactly(score("relations", relations, estimate), within(1e-9));
        AlignedError aligned = AlignedError.of(read(truth), read(estimate));
        assertThat(new double[] {aligned.rmsMetres(), aligned.maxMetres(), aligned.used(), aligned.missed()})
                .containsExactly(score("ate", truth, estimate), within(1e-9));
    }

    @Test
    void takesTheTruePosesOfALog() throws IOException {
        Path log =
                Files.writeString(folder.resolve("log"), "TRUEPOS 1 2 0.5 0 0 0 7 host 9\nODOM 0 0 0 0 0 0 7 host 9\n");
        assertThat(read(log).poses()).containsExactly(new StampedPose(7, new Pose(1, 2, 0.5)));
        Files.writeString(log, "ODOM 0 0 0 0 0 0 7 host 9\n".repeat(2));
        assertThatThrownBy(() -> read(log)).hasMessageContaining("no TRUEPOS lines");
    }

    @Test
    void skipsColumnNamesAndNamesABrokenRow() throws IOException {
        Path file = Files.writeString(folder.resolve("tum"), "t x y z qx qy qz qw\n1 2 3 0 0 0 0 1\n1 2 3\n\n");
        assertThatThrownBy(() -> read(file)).hasMessageContaining("tum:3: a pose needs the 8 fields");
    }

    @Test
    void readsASpreadsheetsExportAndHidesNoRowWithAnError() throws IOException {
        String table = "Run 3, second floor\nt,x,y,z,qx,qy,qz,qw\ns,m,m,m,,,,\n1.5,2,3,0,0,0,0,1\n";
        Path file = Files.writeString(folder.resolve("csv"), table);
        assertThat(read(file).poses()).containsExactly(new StampedPose(1.5, new Pose(2, 3, 0)));
        Files.writeString(file, table + "#REF!,2,3,0,0,0,0,1\n");
        assertThatThrownBy(() -> read(file)).hasMessageContaining("csv:5: field 1 is '#REF!'");
    }

    @Test
    void warnsOnceOfAQuaternionThatBeginsWithItsW() throws IOException {
        Path file = Files.writeString(folder.resolve("tum"), "1 0 0 0 1 0 0 0\n2 0 0 0 0.8 0 0 0.6\n");
        List<String> warnings = new ArrayList<>();
        Trajectory.read(InputSource.of(file), warnings::add);
        assertThat(warnings).singleElement().asString().contains("tum:1", "qx qy qz qw");
    }

    @Test
    void takesNeitherRelationsNorKittiPosesForATrajectory() throws IOException {
        for (String row : List.of("10 11 0.5 0 0 0 0 0.1\n", "1 0 0 2.5 0 1 0 3 0 0 1 0\n")) {
            Path file = Files.writeString(folder.resolve("rows"), row);
            assertThatThrownBy(() -> read(file)).hasMessageContaining("rows:1: fields 5 to 8 are no unit quaternion");
        }
    }

    @Test
    void saysWhenTheTimesDoNotOverlap() {
        List<Relation> later = List.of(new Relation(1e9, 1e9 + 1, Pose.IDENTITY));
        assertThatThrownBy(() -> RelationError.of(later, new Trajectory("path", walk(0))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("none of the relations");
    }

    /** Stamps repeat and step back, as real ones do. */
    private static List<StampedPose> walk(double noise) {
        Random random = new Random(4);
        List<StampedPose> poses = new ArrayList<>();
        Pose pose = Pose.IDENTITY;
        for (int i = 0; i < 200; i++) {
            pose = pose.compose(new Pose(0.3, noise * random.nextGaussian(), 0.3 * random.nextGaussian()));
            poses.add(new StampedPose((i + random.nextInt(3)) * 0.5, pose));
        }
        return poses;
    }

    private Path write(String name, List<StampedPose> poses) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            Tum.write(poses, out);
        }
        return folder.resolve(name);
    }

    private List<String> warningsFor(int... stamps) throws IOException {
        List<StampedPose> poses = IntStream.of(stamps)
                .mapToObj(stamp -> new StampedPose(stamp, Pose.IDENTITY))
                .toList();
        List<String> warnings = new ArrayList<>();
        Trajectory.read(InputSource.of(write("stamps", poses)), warnings::add);
        return warnings;
    }

    private static Trajectory read(Path file) {
        return Trajectory.read(InputSource.of(file), warning -> {});
    }

    private static double[] score(String command, Path reference, Path estimate) throws IOException {
        ProcessBuilder script = new ProcessBuilder(
                "python3", "" + SharedData.path("tools/score.py"), command, "" + reference, "" + estimate);
        try (Running running = Running.start(script)) {
            JsonNode figures =
                    new ObjectMapper().readTree(running.await().succeeded().out());
            return figures.valueStream().mapToDouble(JsonNode::asDouble).toArray();
        }
    }
}
