package org.cairn.filters.timing;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.jspecify.annotations.Nullable;

/** A scan under another timing. */
final class Sweeps {
    private Sweeps() {}

    static Scan instant(Scan scan) {
        return timed(scan, finder(scan, 0), null, Pose.IDENTITY);
    }

    static RangeFinder finder(Scan scan, double sweepSeconds) {
        RangeFinder stated = scan.sweep().finder();
        return Timing.stated(scan).sweepSeconds() == sweepSeconds
                ? stated
                : new RangeFinder(
                        stated.name(),
                        stated.beams(),
                        stated.minRange(),
                        stated.maxRange(),
                        sweepSeconds / (scan.beamCount() - 1));
    }

    static Scan timed(Scan scan, RangeFinder finder, @Nullable Pose odometry, Pose motion) {
        Sweep sweep = finder.equals(scan.sweep().finder())
                ? scan.sweep()
                : scan.sweep().withFinder(finder);
        return new Scan(scan.index(), scan.recording(), scan.stamp(), sweep, odometry, scan.compass(), motion);
    }

    /** A motion times a factor, along the axes that it has half way: as good as a straight line for one sweep. */
    static Pose centred(Pose motion, double factor) {
        Pose along = new Pose(0, 0, -motion.theta() / 2).compose(motion);
        return new Pose(factor * along.x(), factor * along.y(), factor * motion.theta());
    }

    /** Undoes {@link #centred}. */
    static Pose fromStart(Pose centred, double factor) {
        return new Pose(0, 0, factor * centred.theta() / 2)
                .compose(new Pose(factor * centred.x(), factor * centred.y(), factor * centred.theta() / 2));
    }
}
