package example;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.api.slam.Slam;
import org.cairn.library.Cairn;

/** Maps the FLASER lines of a CARMEN log, and writes each scan's final pose in the TUM format. */
public final class MapLog {
    private static final double MAX_RANGE_METRES = 80;

    private MapLog() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length != 2) {
            throw new IllegalArgumentException("Give LOG OUT.tum");
        }
        try (Cairn cairn = Cairn.start();
                Slam slam = cairn.open()) {
            push(Path.of(arguments[0]), slam);
            slam.finish();
            write(slam.view(), Path.of(arguments[1]));
            System.out.println(slam.view().scanCount() + " scans; the verdict is " + slam.verdict().level());
        }
    }

    /** A line is FLASER, the count, the ranges, the laser's pose, the robot's pose, and the time. */
    private static void push(Path log, Slam slam) throws IOException, InterruptedException {
        try (BufferedReader lines = Files.newBufferedReader(log, StandardCharsets.ISO_8859_1)) {
            RangeFinder laser = null;
            int number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                number++;
                String[] words = line.strip().split("\\s+");
                if (!words[0].equals("FLASER")) {
                    continue;
                }
                try {
                    int count = Integer.parseInt(words[1]);
                    double stamp = Double.parseDouble(words[count + 8]);
                    float[] ranges = new float[count];
                    for (int beam = 0; beam < count; beam++) {
                        ranges[beam] = Float.parseFloat(words[2 + beam]);
                    }
                    Pose odometry = pose(words, count + 5);
                    laser = laser == null ? laser(odometry.between(pose(words, count + 2)), count) : laser;
                    slam.push(new Reading.Ranges(stamp, new Sweep(laser, ranges), odometry));
                } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
                    throw new IOException(log + ":" + number + ": this is no whole FLASER line of this laser", e);
                }
            }
        }
    }

    /** The beams span half a turn. An even count lacks the last one. */
    private static RangeFinder laser(Pose mount, int count) {
        Fan beams = new Fan(mount, -Math.PI / 2, Math.PI / (count - count % 2), count);
        return new RangeFinder("front", beams, 0, MAX_RANGE_METRES, 0);
    }

    private static Pose pose(String[] words, int at) {
        return new Pose(
                Double.parseDouble(words[at]), Double.parseDouble(words[at + 1]), Double.parseDouble(words[at + 2]));
    }

    private static void write(MapView map, Path file) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            for (int scan = 0; scan < map.scanCount(); scan++) {
                Pose pose = map.scanPose(scan);
                out.printf(
                        Locale.ROOT,
                        "%.6f %.6f %.6f 0 0 0 %.9f %.9f%n",
                        map.scan(scan).stamp(),
                        pose.x(),
                        pose.y(),
                        Math.sin(pose.theta() / 2),
                        Math.cos(pose.theta() / 2));
            }
        }
    }
}
