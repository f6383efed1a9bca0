package org.cairn.runtime.mapper;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;

/** An earlier state of a map's graph. The scans are the later map's, since the filters may have learnt more about them. */
@FunctionalInterface
public interface Checkpoint {
    /** The map as it was, given one that grew from it. */
    MapView restore(MapView later);

    static Checkpoint of(MapView earlier) {
        return later -> {
            MapBuilder map = earlier.toBuilder();
            for (int index : later.since(earlier).scans()) {
                if (index < earlier.scanCount()) {
                    put(map, later, index, earlier.placement(index), scannerOf(earlier.scan(index)));
                }
            }
            return map.build();
        };
    }

    /** Puts the later map's scan so that its scanner is where it was then. */
    static void put(MapBuilder map, MapView later, int index, Placement then, Pose scannerThen) {
        Scan scan = later.scan(index);
        Pose offset = scan.beamCount() == 0
                ? then.offset()
                : then.offset().compose(scannerThen).compose(scannerOf(scan).inverse());
        map.put(scan, new Placement(then.keyframe(), offset)).putRaw(later.rawScan(index));
    }

    /** The scanner in the middle of its sweep, as seen from the base. A match finds this pose whatever it assumed. */
    static Pose scannerOf(Scan scan) {
        Pose base = Pose.IDENTITY.interpolate(scan.sweepMotion(), 0.5);
        return scan.sweep().finder().beams() instanceof Fan fan ? base.compose(fan.mount()) : base;
    }
}
