package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.testing.Await;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsRobot;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.Outcome;
import org.cairn.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ros2 sensor reads robots on real Cyclone DDS and Fast DDS. */
class Ros2IT {
    @TempDir
    Path out;

    @Test
    void theTransformIsRightOrWithheldWhateverTheOdometryDoes() throws Exception {
        Stream.of(DdsVendor.values()).forEach(DdsVendor::require);
        AtomicInteger trials = new AtomicInteger();
        TransformTrial.runAll(
                () -> new DdsNetwork(trials.getAndIncrement() % 2 == 0 ? DdsVendor.CYCLONE : DdsVendor.FAST), out);
    }

    @Test
    void mapsPointCloudsAndEndsWhenTheyStop() throws IOException {
        int domain = DdsPeer.freshDomain();
        // A room of 6 by 4 m, and its floor halfway to the walls.
        double[] cloud = IntStream.range(0, 3000)
                .mapToObj(i -> {
                    double range = Math.min(3 / Math.abs(Math.cos(i / 477.0)), 2 / Math.abs(Math.sin(i / 477.0)));
                    double x = range * Math.cos(i / 477.0);
                    double y = range * Math.sin(i / 477.0);
                    return DoubleStream.of(x, y, 0.5, x / 2, y / 2, 0);
                })
                .flatMapToDouble(points -> points)
                .toArray();
        try (DdsRobot robot = new DdsRobot(DdsVendor.CYCLONE, domain, "");
                Running cairn =
                        DdsPeer.cairnIn(domain).start("map", "ros2:/", "--out", out, "--set", "ros2.giveUpSeconds=3")) {
            Await.until(cairn::output, () -> {
                robot.cloud(System.currentTimeMillis() / 1e3, cloud);
                return cairn.output().contains("scans from 'points'");
            });
            cairn.await().succeeded();
        }
        GridImage grid = RosMap.read(out.resolve("map.yaml"));
        assertThat(grid.cellAt(2, 0)).isEqualTo(GridImage.FREE);
        assertThat(List.of(grid.cellAt(2.97, 0), grid.cellAt(3.02, 0))).contains(GridImage.OCCUPIED);
    }

    @Test
    void namesTheCauseWhenNothingIsHeard() {
        Outcome outcome = DdsPeer.cairnIn(DdsPeer.freshDomain())
                .run("map", "ros2:/", "--out", out, "--set", "ros2.giveUpSeconds=0.3");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("no other node is heard", "ROS_DOMAIN_ID");
    }
}
