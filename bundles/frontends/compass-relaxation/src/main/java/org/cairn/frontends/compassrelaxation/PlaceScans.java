package org.cairn.frontends.compassrelaxation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.Sonar;

/** The few scans that stand for each place: those taken from poses that differ. It is a cache of the map. */
final class PlaceScans {
    private static final int MOST_PER_PLACE = 20;
    private static final int MOST_CACHED_PLACES = 2000;
    private static final double LASER_METRES = 0.5;
    private static final double LASER_RADIANS = 0.5;
    static final double SONAR_METRES = 0.12;
    static final double SONAR_RADIANS = 0.2;

    private final Map<Integer, List<PosedScan>> byPlace = new HashMap<>();

    /** The scans of a place, posed in its frame. */
    List<PosedScan> of(MapView view, int place) {
        if (byPlace.size() > MOST_CACHED_PLACES) {
            byPlace.clear();
        }
        return byPlace.computeIfAbsent(place, unused -> collect(view, place));
    }

    /** Takes in the latest scan, and returns whether its place looks different for it. */
    boolean offerLatest(MapView view) {
        int latest = view.scanCount() - 1;
        List<PosedScan> kept = byPlace.get(view.placement(latest).keyframe());
        return kept == null || offer(kept, view, latest);
    }

    void forget() {
        byPlace.clear();
    }

    private static List<PosedScan> collect(MapView view, int place) {
        List<PosedScan> kept = new ArrayList<>();
        int[] scans = view.scansOn(place);
        // Half from each end: the first visit defines the place, and the robot may be where the last one ended.
        for (int at = 0; at < scans.length && kept.size() < MOST_PER_PLACE / 2; at++) {
            offer(kept, view, scans[at]);
        }
        for (int at = scans.length - 1; at >= 0 && kept.size() < MOST_PER_PLACE; at--) {
            offer(kept, view, scans[at]);
        }
        return kept;
    }

    private static boolean offer(List<PosedScan> kept, MapView view, int index) {
        Scan scan = view.scan(index);
        Pose pose = view.placement(index).offset();
        if (kept.size() == MOST_PER_PLACE
                || IntStream.range(0, scan.beamCount()).noneMatch(scan::hit)) {
            return false;
        }
        boolean sonar = Sonar.took(scan);
        for (PosedScan other : kept) {
            if (other.pose().distanceTo(pose) < (sonar ? SONAR_METRES : LASER_METRES)
                    && Math.abs(Pose.wrap(other.pose().theta() - pose.theta()))
                            < (sonar ? SONAR_RADIANS : LASER_RADIANS)
                    && scanner(other.scan()).equals(scanner(scan))) {
                return false;
            }
        }
        return kept.add(new PosedScan(scan, pose));
    }

    private static String scanner(Scan scan) {
        return scan.sweep().finder().name();
    }
}
