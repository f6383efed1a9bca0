package org.cairn.lib.ros;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Sweep;
import org.jspecify.annotations.Nullable;

/** Makes scans of one scanner's clouds: in each direction, the nearest point within a band of heights. */
final class CloudProjection {
    private static final double MIN_RANGE_METRES = 0.1;
    private static final double MAX_RANGE_METRES = 300;
    private static final int MOST_BEAMS = 1440;
    private static final int FEWEST_BEAMS = 360;

    private final String topic;
    private final HeightBand band;
    private @Nullable RangeFinder finder;

    CloudProjection(String topic, HeightBand band) {
        this.topic = topic;
        this.band = band;
    }

    /**
     * Empty if no point is within the band.
     *
     * @param scanner in a level frame on the floor under the base
     */
    Optional<Sweep> project(Points points, Transform scanner) {
        int beams = finder == null ? MOST_BEAMS : finder.beams().count();
        float[] ranges = nearest(points, scanner, beams);
        // Beams finer than the scanner's own would leave every wall full of holes.
        while (finder == null && beams > FEWEST_BEAMS && 4 * filled(ranges, 1) < 3 * filled(ranges, 0)) {
            beams /= 2;
            ranges = nearest(points, scanner, beams);
        }
        if (filled(ranges, 0) == 0) {
            return Optional.empty();
        }
        Pose mount = new Pose(scanner.x(), scanner.y(), 0);
        if (finder == null || !((Fan) finder.beams()).mount().equals(mount)) {
            Fan fan = new Fan(mount, -Math.PI, 2 * Math.PI / beams, beams);
            finder = new RangeFinder(topic, fan, MIN_RANGE_METRES, MAX_RANGE_METRES, 0);
        }
        return Optional.of(new Sweep(finder, ranges));
    }

    private float[] nearest(Points points, Transform scanner, int beams) {
        float[] ranges = new float[beams];
        Arrays.fill(ranges, Float.NaN);
        for (int point = 0; point < points.count(); point++) {
            Transform at = scanner.compose(new Transform(
                    points.coordinate(point, 0), points.coordinate(point, 1), points.coordinate(point, 2), 0, 0, 0, 1));
            if (band.contains(at.z())) {
                double x = at.x() - scanner.x();
                double y = at.y() - scanner.y();
                double range = Math.sqrt(x * x + y * y);
                int beam = (int) Math.round((Math.atan2(y, x) / Math.PI + 1) * beams / 2) % beams;
                // Drivers put a point with no return at the origin.
                if (range >= MIN_RANGE_METRES && range < MAX_RANGE_METRES && !(ranges[beam] <= range)) {
                    ranges[beam] = (float) range;
                }
            }
        }
        return ranges;
    }

    /** How many beams have a range, and have one {@code offset} beams on too. */
    private static long filled(float[] ranges, int offset) {
        return IntStream.range(0, ranges.length)
                .filter(beam -> !Float.isNaN(ranges[beam] + ranges[(beam + offset) % ranges.length]))
                .count();
    }
}
