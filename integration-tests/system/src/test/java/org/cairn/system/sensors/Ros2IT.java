package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Sweep;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros2.Nodes;
import org.cairn.sensors.ros2.Ros2Plugin;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsRobot;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.Outcome;
import org.cairn.testing.Running;
import org.cairn.testkit.Conformance;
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
                () -> new DdsNetwork(
                        trials.getAndIncrement() % 2 == 0 ? DdsVendor.CYCLONE : DdsVendor.FAST, DdsPeer.freshDomain()),
                out);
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
    void conforms() throws Exception {
        int domain = DdsPeer.freshDomain();
        try (Nodes nodes = new Nodes(
                        Map.of("ROS_DOMAIN_ID", "" + domain, "ROS_LOCALHOST_ONLY", "1"), Duration.ofSeconds(1));
                DdsNetwork network = new DdsNetwork(DdsVendor.FAST, domain)) {
            Sweep sweep = Simulation.of("loop", 1, Map.of()).next().sweep();
            try (Repeater scanner = new Repeater("scanner", 0.01, () -> {
                double stamp = System.currentTimeMillis() / 1e3;
                network.tf(new DdsRobot.Link(stamp, "odom", "laser", Pose.IDENTITY));
                network.scan(stamp, sweep);
            })) {
                Conformance.of(new Ros2Plugin(nodes), "ros2:/").verify();
            }
        }
    }

    @Test
    void namesTheCauseWhenNothingIsHeard() {
        Outcome outcome = DdsPeer.cairnIn(DdsPeer.freshDomain())
                .run("map", "ros2:/", "--out", out, "--set", "ros2.giveUpSeconds=0.3");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("no other node is heard", "ROS_DOMAIN_ID");
    }
}
