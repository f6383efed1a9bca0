package org.cairn.filters;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;

/**
 * Where a scanner sits.
 *
 * @param pose in the frame of the robot's base
 * @param flipped whether it is the other way up than its driver says
 */
public record Mount(Pose pose, boolean flipped) {
    /** The mount that a scan in the map was given. */
    public static Mount of(MapView view, Scan tracked) {
        Scan raw = view.rawScan(tracked.index());
        int same = 0;
        int mirrored = 0;
        for (int beam = 0; beam < tracked.beamCount() && raw.beamCount() == tracked.beamCount(); beam++) {
            same += tracked.range(beam) == raw.range(beam) ? 1 : 0;
            mirrored += tracked.range(beam) == raw.range(raw.beamCount() - 1 - beam) ? 1 : 0;
        }
        return new Mount(Scans.fan(tracked).mount(), mirrored > same);
    }

    public Scan applyTo(Scan scan) {
        return !flipped && Scans.fan(scan).mount().equals(pose)
                ? scan
                : applyTo(scan, finder(scan.sweep().finder()));
    }

    /** The same with the result of {@link #finder}, which scans can share. */
    public Scan applyTo(Scan scan, RangeFinder mounted) {
        if (!flipped) {
            return scan.withSweep(scan.sweep().withFinder(mounted));
        }
        float[] ranges = new float[scan.beamCount()];
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] = scan.range(ranges.length - 1 - beam);
        }
        return scan.withSweep(new Sweep(mounted, ranges));
    }

    public RangeFinder finder(RangeFinder stated) {
        Fan fan = (Fan) stated.beams();
        double firstAngle = flipped ? -fan.firstAngle() - (fan.count() - 1) * fan.step() : fan.firstAngle();
        return new RangeFinder(
                stated.name(),
                new Fan(pose, firstAngle, fan.step(), fan.count()),
                stated.minRange(),
                stated.maxRange(),
                flipped ? 0 - stated.secondsPerBeam() : stated.secondsPerBeam());
    }
}
