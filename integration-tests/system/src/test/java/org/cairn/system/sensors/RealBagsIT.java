package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bags that others recorded map with no options, or are refused for their cause. */
class RealBagsIT {
    @TempDir
    Path out;

    /** With poor poses, walls smear over more cells than the limit, which is a sixth above what good ones give. */
    @ParameterizedTest
    @CsvSource({
        "turtlebot4_macfirst, 357, 3100, run against their stated order",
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
