package org.cairn.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.testing.SharedData;
import org.cairn.testkit.Conformance;
import org.junit.jupiter.api.Test;

/** The shipped readers of recordings pass the vendors' suite in a real container. Drivers meet it beside their emulators. */
public class SensorConformanceIT extends ShippedBundles {
    private static final String RANGES = " 2.5".repeat(181);

    static String carmenLog() throws IOException {
        return log(
                "carmen.log",
                i -> "FLASER 181" + RANGES + (" " + i / 10.0 + " 0 0").repeat(2) + " " + i + " robot " + i);
    }

    @Test
    public void carmen() throws IOException {
        verify("carmen", carmenLog());
    }

    @Test
    public void dpslamLog() throws IOException {
        verify("dpslam-log", log("dpslam.log", i -> "Odometry " + i / 10.0 + " 0 0\nLaser 181" + RANGES));
    }

    @Test
    public void simulator() {
        verify("simulator", "sim:loop");
    }

    @Test
    public void rosbag() {
        verify("rosbag", SharedData.path("data/ros/hokuyo_scan_only.bag").toString());
    }

    private void verify(String id, String input) {
        Conformance.of(plugin(SensorPlugin.class, id), input).verify();
    }

    private static String log(String name, IntFunction<String> scan) throws IOException {
        Path file = Files.createDirectories(Path.of("target", "conformance")).resolve(name);
        return Files.write(file, IntStream.range(1, 20).mapToObj(scan).toList()).toString();
    }
}
