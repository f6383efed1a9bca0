package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bags that others recorded map with no options, or are refused for their cause. */
class RealBagsIT {
    @TempDir
    Path out;

    /** With poor poses, walls smear over more cells than the limit, which is a sixth above what good ones give. */
    @ParameterizedTest
    @CsvSource({
        "turtlebot4_macfirst, 357, 3100, s clockwise",
        "neato_test_drive.bag, 396, 260, odometry from 'odom'",
        "hokuyo_scan_only.bag, 360, 660, no odometry",
        "cartographer_b0_tiny_bz2.bag, 222, 2600, horizontal_laser_2d"
    })
    void maps(String bag, int scans, int mostWallCells, String choice) {
        Mapped mapped = Mapped.of(SharedData.path("data/ros/" + bag), out);
        assertThat(mapped.count("/scans_used")).isEqualTo(scans);
        assertThat(mapped.said()).contains(choice).doesNotContain("warning");
        byte[] cells = mapped.grid().cells();
        assertThat(IntStream.range(0, cells.length)
                        .filter(cell -> cells[cell] == GridImage.OCCUPIED)
                        .count())
                .isBetween(mostWallCells / 2L, (long) mostWallCells);
    }

    @ParameterizedTest
    @ValueSource(strings = {"racecar-body.db3", "pimouse-carried.bag"})
    void neitherItsBodyNorItsWheelsMisleadARobot(String bag) {
        Mapped mapped = Mapped.of(SharedData.path("data/field/" + bag), out);
        Path reference = SharedData.path("data/field/" + bag.replaceFirst("[.].*", ".tum"));
        assertThat(AlignedError.of(
                                trajectory(reference),
                                trajectory(mapped.output().trajectoryFile()))
                        .rmsMetres())
                .isLessThan(0.15);
    }

    @Test
    void aSpinBesideOneWallEndsWhereItBegan() {
        List<Pose> poses =
                Mapped.of(SharedData.path("data/field/neato-spin.bag"), out).poses();
        assertThat(poses.get(poses.size() - 1).distanceTo(poses.get(0))).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"pimouse-drive.bag, 0", "mower-backwards.bag, 1", "mower-no-mount.bag, 1"})
    void timingIsJudgedOnceAndAScannerThatFacesBackIsTurned(String bag, int mounts) {
        List<String> kinds = Mapped.of(SharedData.path("data/field/" + bag), out)
                .output()
                .report()
                .get("corrections")
                .findValuesAsText("kind");
        assertThat(Collections.frequency(kinds, "timing")).isLessThan(2);
        assertThat(Collections.frequency(kinds, "mount")).isEqualTo(mounts);
    }

    private static Trajectory trajectory(Path file) {
        return Trajectory.read(InputSource.of(file), warning -> {});
    }

    @Test
    void twoScannersStandStillOnceTheirMountsAreGiven() {
        Path bag = SharedData.path("data/field/two-scanners.bag");
        String both = "rosbag.scanTopics=front_scan,rear_scan";
        WarmCairn.run("map", bag, "--out", out, "--set", both).refused("rosbag.mounts");
        Mapped mapped = Mapped.of(bag, out, both, "rosbag.mounts=front_scan:0.14,0,0;rear_scan:-0.14,0,180");
        assertThat(mapped.poses()).hasSize(661).allMatch(pose -> pose.length() < 0.05 && Math.abs(pose.theta()) < 0.03);
    }

    @ParameterizedTest
    @CsvSource({"mower-no-mount.bag, 232, odometry from tf", "ouster-cloud.mcap, 2, os1_cloud_node/points"})
    void reads(String bag, int scans, String choice) {
        Mapped mapped = Mapped.of(SharedData.path("data/field/" + bag), out);
        assertThat(mapped.count("/scans_used")).isEqualTo(scans);
        assertThat(mapped.said()).contains(choice);
    }

    @ParameterizedTest
    @CsvSource({
        "example-lz4.bag, /turtle1/pose",
        "example-unsorted-chunks.bag, no laser scans",
        "no-messages.bag, no messages",
        "hokuyo_old_format.bag, obsolete",
        "nav2_turtlebot.mcap, /amcl_pose",
        "cm_moving_obstacle.mcap.zstd, /local_costmap/costmap"
    })
    void refuses(String bag, String cause) {
        WarmCairn.run("map", SharedData.path("data/ros/" + bag), "--out", out).refused(bag, cause);
    }
}
