package org.cairn.runtime.mapper.graph;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;
import org.cairn.api.plugin.Fix;
import org.cairn.api.sensor.Scan;

/**
 * The map with the robot's scans where the localiser put them. Only the latest keeps its ranges. While the robot is lost
 * the front-end's motion carries the pose on, and those scans are put right when it is found.
 *
 * @param firstOwn the first scan that is not the map's
 * @param firstUnlocated the first of the scans since the robot was last located
 */
public record LocatedPath(MapView view, int firstOwn, int firstUnlocated) {
    /** A larger jump on being found means that the robot was carried; a smaller one is drift, and is spread out. */
    private static final double DRIFT_METRES = 2;

    private static final double DRIFT_RADIANS = 0.3;

    public static LocatedPath from(MapView view) {
        return new LocatedPath(view, view.scanCount(), view.scanCount());
    }

    /** With the latest scan of the front-end's view. */
    public LocatedPath with(MapView tracked, Fix fix) {
        int latest = tracked.scanCount() - 1;
        Scan scan = tracked.scan(latest);
        MapBuilder path = view.toBuilder();
        if (latest > firstOwn) {
            path.put(view.scan(latest - 1).withoutRanges(), view.placement(latest - 1));
        }
        boolean starts = scan.recording() == view.recordings().size();
        if (starts) {
            path.add(tracked.recordings().get(scan.recording()));
        }
        int first = starts ? latest : firstUnlocated;
        Pose own = tracked.scanPose(latest);
        Pose carried = starts
                ? own
                : view.scanPose(latest - 1).compose(tracked.scanPose(latest - 1).between(own));
        Pose pose = fix.place().map(Fix.Hypothesis::pose).orElse(carried);
        int origin = Links.origin(tracked);
        Pose jump = carried.between(pose);
        boolean drifted = jump.length() < DRIFT_METRES
                && Math.abs(jump.theta()) < DRIFT_RADIANS
                && first > tracked.recordings().get(scan.recording()).firstScan();
        for (int index = first; fix.located() && index < latest; index++) {
            Pose back = pose.compose(own.between(tracked.scanPose(index)));
            Pose right = drifted
                    ? view.scanPose(index).interpolate(back, (index + 1.0 - first) / (latest + 1 - first))
                    : back;
            path.put(
                    view.scan(index).withoutRanges(),
                    new Placement(origin, view.estimate(origin).between(right)));
        }
        path.put(scan, new Placement(origin, view.estimate(origin).between(pose)));
        return new LocatedPath(path.build(), firstOwn, fix.located() ? latest + 1 : first);
    }
}
