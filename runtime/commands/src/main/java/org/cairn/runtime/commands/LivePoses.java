package org.cairn.runtime.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.runtime.mapper.RunListener;

/** Each scan's pose as it was known at that moment. */
final class LivePoses implements RunListener {
    private final Map<Integer, Pose> byScan = new LinkedHashMap<>();
    private final boolean onlyLocated;

    LivePoses(boolean onlyLocated) {
        this.onlyLocated = onlyLocated;
    }

    @Override
    public synchronized void tracked(Tracked event) {
        if (event.fix().located() || !onlyLocated) {
            byScan.put(event.scan().index(), event.pose());
        }
    }

    /** Under the stamps that the trajectory from {@code firstScan} on has. */
    synchronized List<StampedPose> trajectory(MapView view, int firstScan) {
        List<StampedPose> stamps = Outputs.trajectory(view, firstScan);
        return byScan.entrySet().stream()
                .map(live ->
                        new StampedPose(stamps.get(live.getKey() - firstScan).stamp(), live.getValue()))
                .toList();
    }
}
