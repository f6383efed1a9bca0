package org.cairn.runtime.store;

import java.util.List;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.jspecify.annotations.Nullable;

/** A scanner whose fan differs a little in every scan keeps one row, and each scan has the difference. */
final class Scanners {
    private Scanners() {}

    /** What is the same in all of a scanner's scans. */
    static Object identity(RangeFinder finder) {
        return finder.beams() instanceof Fan fan
                ? List.of(finder.name(), finder.minRange(), finder.maxRange(), fan.mount(), fan.isPlaced())
                : finder;
    }

    /** The first angle, step, count and seconds for each beam; null if they are those of the scanner's row. */
    static byte @Nullable [] difference(RangeFinder finder, RangeFinder row) {
        return !finder.equals(row) && finder.beams() instanceof Fan fan
                ? Blobs.of(fan.firstAngle(), fan.step(), fan.count(), finder.secondsPerBeam())
                : null;
    }

    static RangeFinder of(RangeFinder row, byte @Nullable [] difference) {
        if (difference == null || !(row.beams() instanceof Fan fan)) {
            return row;
        }
        double[] v = Blobs.doubles(difference);
        return new RangeFinder(
                row.name(),
                fan.isPlaced() ? new Fan(fan.mount(), v[0], v[1], (int) v[2]) : Fan.unplaced(v[0], v[1], (int) v[2]),
                row.minRange(),
                row.maxRange(),
                v[3]);
    }
}
