package org.cairn.system.sensors;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;

/** One scan of a log, in a form that is easy to spoil. The clean one has 360 beams from -180°, and reaches 5 m. */
final class Logged {
    static final double REACH = 5;
    static final double DEGREE = Math.PI / 180;

    final int index;
    double stamp;
    Pose odometry;
    Pose mount = new Pose(0.1, 0, 0);
    double firstAngle = -Math.PI;
    double step = DEGREE;
    double statedReach = REACH;
    double[] ranges;

    private Logged(int index, Moment moment) {
        this.index = index;
        stamp = moment.stamp();
        odometry = moment.odometry();
        ranges = IntStream.range(0, 360)
                .mapToDouble(beam -> Math.min(REACH, moment.sweep().range(beam)))
                .toArray();
    }

    static List<Logged> clean() {
        Map<String, ?> robot =
                Map.of("beams", 360, "fieldOfViewDegrees", 360, "maxRangeMetres", REACH, "scansPerSecond", 3);
        List<Moment> run = Simulation.of("loop", 1, robot).moments();
        return IntStream.range(0, run.size())
                .mapToObj(i -> new Logged(i, run.get(i)))
                .toList();
    }

    static String text(List<Logged> scans) {
        return scans.stream().map(Logged::robotLaser).collect(Collectors.joining());
    }

    /** Keeps {@code count} beams, going round from beam {@code first} in strides. */
    void pick(int first, int stride, int count) {
        double[] all = ranges;
        ranges = IntStream.range(0, count)
                .mapToDouble(i -> all[Math.floorMod(first + i * stride, 360)])
                .toArray();
        firstAngle += first * step;
        step *= stride;
    }

    void spellNoReturn(double value) {
        ranges = Arrays.stream(ranges)
                .map(range -> range < REACH ? range : value)
                .toArray();
    }

    String robotLaser() {
        return "ROBOTLASER1" + beams() + fields(odometry.compose(mount)) + fields(odometry) + " 0 0 0 0 0"
                + ending(stamp);
    }

    /** The field of view is stated as a whole turn whatever the beams cover, as sloppy drivers do. */
    String beams() {
        return " 0 " + firstAngle + " 6.283185 " + step + " " + statedReach + " 0.01 0 " + ranges.length
                + Arrays.stream(ranges).mapToObj(range -> " " + (float) range).collect(Collectors.joining()) + " 0";
    }

    static String fields(Pose pose) {
        return " " + pose.x() + " " + pose.y() + " " + pose.theta();
    }

    static String ending(double stamp) {
        return " " + stamp + " robot " + stamp + "\n";
    }
}
