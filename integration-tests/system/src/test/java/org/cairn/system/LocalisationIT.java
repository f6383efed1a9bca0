package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.cairn.testing.Running;
import org.cairn.testing.RunningHome;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A robot is localised in floor plans and stored maps, and Cairn says when it is lost. */
class LocalisationIT {
    private static final double RIGHT_METRES = 0.08;
    private static final int SCANS = 200;

    @TempDir
    static Path shared;

    private static Path room;
    private static Path drive;
    private static List<Pose> truth;

    @TempDir
    Path out;

    @BeforeAll
    static void driveThroughTheRoom() throws IOException {
        room = Plans.room(shared);
        drive = simulate(room, "drive.log", "maxScans=" + SCANS, "tours=9");
        truth = poses(drive);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--seed 1",
                "--frontend odometry",
                "--frontend local-maps --backend sqp",
                "--backend sgd --places bayes --set mapper.lostAfterMetres=2",
                "--swap 90:localizer=none --swap 95:localizer=multi-hypothesis"
            })
    void posesAreInThePlansFrameWhateverElseIsChosen(String flags) {
        map(drive, "--localize " + room + " " + flags).succeeded();
        assertRight(poses(out.resolve("trajectory.tum")), truth);
        assertThat(poses(out.resolve("live.tum")).size()).isGreaterThan(SCANS - 20);
    }

    @Test
    void twinRoomsAreNotGuessedBetweenButAGivenPoseDecides() throws IOException {
        Path twins = Plans.twinRooms(out);
        assertThat(map(drive, "--localize " + twins).succeeded().err()).contains("not located");
        assertThat(new MapOutput(out).trajectory()).hasSize(SCANS);
        assertThat(Files.readAllLines(out.resolve("live.tum"))).allMatch(line -> line.startsWith("#"));

        Pose east = new Pose(Plans.TWIN_METRES, 0, 0);
        Pose start = east.compose(truth.get(0));
        map(
                        drive,
                        "--localize " + twins + " --pose " + (start.x() + 0.3) + "," + start.y() + ","
                                + (start.theta() - 0.2))
                .succeeded();
        assertRight(
                poses(out.resolve("trajectory.tum")),
                truth.stream().map(east::compose).toList());
    }

    @Test
    void anotherBuildingIsNeverLocated() throws IOException {
        assertThat(map(Drive.LOG, "--strict --localize " + room).exitCode()).isOne();
        assertThat(Files.readAllLines(out.resolve("live.tum"))).allMatch(line -> line.startsWith("#"));
    }

    @Test
    void longWallsThatFitDoNotMakeItThisBuilding() throws Exception {
        Path plan = shared.resolve("office.yaml");
        Path log = shared.resolve("warehouse.log");
        String cases = SharedData.path("tools/field_cases.py").toString();
        for (List<String> words :
                List.of(List.of("office", plan.toString()), List.of("warehouse", log.toString(), "396537"))) {
            try (Running python =
                    Running.start(new ProcessBuilder(Stream.concat(Stream.of("/usr/bin/python3", cases), words.stream())
                            .toList()))) {
                python.await().succeeded();
            }
        }
        map(Files.write(log, Files.readAllLines(log).subList(0, 600)), "--localize " + plan)
                .succeeded();
        assertThat(Files.readAllLines(out.resolve("live.tum"))).allMatch(line -> line.startsWith("#"));
    }

    @Test
    void aPlanThatIsLocalisedInIsNotWrittenOver() throws IOException {
        Files.copy(shared.resolve("room.png"), out.resolve("map.png"));
        String yaml = Files.readString(room).replace("room.png", "map.png");
        map(drive, "--localize " + Files.writeString(out.resolve("map.yaml"), yaml))
                .succeeded();
        assertThat(out.resolve("map.yaml")).hasContent(yaml);
        assertThat(out.resolve("map.png")).hasSameBinaryContentAs(shared.resolve("room.png"));
        map(drive, "--localize " + out.resolve("map.png")).refused("map.png", ".yaml");
    }

    @Test
    void halfAPlanIsExtendedInItsOwnFrameAndLasts() throws IOException {
        GridImage whole = RosMap.read(room);
        BufferedImage image = ImageIO.read(shared.resolve("room.png").toFile());
        ImageIO.write(
                image.getSubimage(0, 0, 140, image.getHeight()),
                "png",
                shared.resolve("half.png").toFile());
        Path half = Files.writeString(
                shared.resolve("half.yaml"), Files.readString(room).replace("room.png", "half.png"));
        Pose start = truth.get(0);
        map(drive, "--resume " + half + " --pose " + start.x() + "," + start.y() + "," + start.theta())
                .succeeded();
        assertRight(poses(out.resolve("trajectory.tum")), truth);
        GridImage extended = RosMap.read(out.resolve("map.yaml"));
        assertThat(List.of(whole.cellAt(109, -41.5), extended.cellAt(109, -41.5)))
                .as("floor that the half lacks")
                .containsOnly(GridImage.FREE);
        assertThat(extended.cellAt(101, -49))
                .as("a solid that only the plan has")
                .isEqualTo(GridImage.OCCUPIED);

        Path stored = Files.move(out.resolve("map.cairn"), shared.resolve("extended.cairn"));
        map(drive, "--localize " + stored).succeeded();
        assertRight(poses(out.resolve("trajectory.tum")), truth);
        assertThat(RosMap.read(out.resolve("map.yaml")).cells()).isEqualTo(extended.cells());
    }

    @Test
    void aContainerSaysWhereTheRobotIsAndStartsFromThereNextTime() throws IOException {
        Path twins = Plans.twinRooms(out);
        Path home = out.resolve("home");
        Pose start = truth.get(0);
        try (RunningHome container = RunningHome.start(home, "--localize", twins, "--rate", 0)) {
            assertThat(container.get("/api/pose").get("located").asBoolean()).isFalse();
            JsonNode grid = container.get("/api/grid");
            assertThat(Base64.getDecoder().decode(grid.get("cells").asText()))
                    .isEqualTo(RosMap.read(twins).chances());
            assertThat(grid.at("/origin/x_m").asDouble()).isEqualTo(100);

            container.call("PUT", "/api/pose", Map.of("x_m", start.x(), "y_m", start.y(), "theta_rad", start.theta()));
            try (BufferedReader stream =
                    new BufferedReader(new InputStreamReader(container.open("/api/poses"), StandardCharsets.UTF_8))) {
                container.call(
                        "POST",
                        "/api/sources",
                        Map.of("source", simulate(room, "few.log", "maxScans=2").toString()));
                assertThat(stream.lines()
                                .filter(line -> line.startsWith("data"))
                                .findFirst()
                                .orElseThrow())
                        .contains("\"located\":true,\"covariance\":[");
            }
            container.terminate();
        }
        try (RunningHome container = RunningHome.start(home, drive, "--localize", twins, "--rate", 0)) {
            container.await("the last scan", status -> status.get("scans_used").asInt() == SCANS);
            JsonNode pose = container.get("/api/pose");
            assertThat(pose.get("located").asBoolean()).isTrue();
            assertThat(pose.get("x_m").asDouble())
                    .isCloseTo(truth.get(SCANS - 1).x(), within(RIGHT_METRES));
            assertThat(pose.get("covariance")).hasSize(9);
        }
    }

    @Test
    void aRealRobotIsFoundInItsOwnersMap() {
        String said = map(
                        SharedData.path("data/ros/turtlebot4_macfirst"),
                        "--localize " + SharedData.path("data/field/macfirst-floor.yaml"))
                .succeeded()
                .err();
        assertThat(said).contains("free_thresh of 0.25", "located at scan").doesNotContain("lost at");
        assertThat(poses(out.resolve("live.tum")).size()).isGreaterThan(250);
    }

    @Test
    void aRobotThatIsCarriedOffIsNotBelievedAndIsFoundAgain() throws IOException {
        // Without odometry, nothing but the scans tells of the gap.
        Path blind = simulate(room, "blind.log", "maxScans=" + SCANS, "tours=9", "odometry=false");
        List<String> all = Files.readAllLines(blind);
        int perScan = all.size() / SCANS;
        int header = all.size() - perScan * SCANS;
        List<String> cut = new ArrayList<>(all);
        cut.subList(header + 60 * perScan, header + 130 * perScan).clear();
        Path log = Files.write(shared.resolve("carried.log"), cut);
        map(log, "--localize " + room).succeeded();
        assertRight(poses(out.resolve("trajectory.tum")), poses(log));
    }

    private Outcome map(Path log, String flags) {
        return WarmCairn.run(Stream.concat(Stream.of("map", log, "--out", out), Stream.of(flags.split(" ", -1)))
                .toArray());
    }

    private static Path simulate(Path world, String name, String... options) {
        List<Object> command = new ArrayList<>(List.of("simulate", "--world", world, "--out", shared.resolve(name)));
        Stream.of(options).forEach(option -> command.addAll(List.of("--set", "simulator." + option)));
        WarmCairn.run(command.toArray()).succeeded();
        return shared.resolve(name);
    }

    private static void assertRight(List<Pose> found, List<Pose> expected) {
        assertThat(found).hasSameSizeAs(expected);
        assertThat(IntStream.range(0, found.size())
                        .filter(scan -> found.get(scan).distanceTo(expected.get(scan)) > RIGHT_METRES)
                        .mapToObj(scan -> scan + ": " + found.get(scan) + " for " + expected.get(scan)))
                .isEmpty();
    }

    private static List<Pose> poses(Path file) {
        return Trajectory.read(InputSource.of(file), warning -> {}).poses().stream()
                .map(StampedPose::pose)
                .toList();
    }
}
