package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.map.MapView;

/** The stations along all of a map's recordings. They go by scans, so it does not matter how keyframes are spaced. */
final class Survey {
    private static final double STATION_METRES = 0.75;
    private static final double SAME_PLACE_METRES = 0.5;
    private static final double SAME_PLACE_RADIANS = 0.8;

    private final List<Station> places = new ArrayList<>();
    private final Map<Integer, List<Station>> placesByKeyframe = new HashMap<>();

    /** The odometer at each station, by its scan. Signatures are kept for places alone. */
    private final TreeMap<Integer, Double> odometers = new TreeMap<>();

    private final Map<Integer, Station> placesByScan = new HashMap<>();
    private int nextScan;

    /** Takes in the scans that are new. */
    void extend(MapView view) {
        for (; nextScan < view.scanCount(); nextScan++) {
            Map.Entry<Integer, Double> last = odometers.lastEntry();
            if (last == null
                    || view.scan(last.getKey()).recording()
                            != view.scan(nextScan).recording()) {
                odometers.put(nextScan, 0.0);
                continue;
            }
            double step = view.scanPose(last.getKey()).distanceTo(view.scanPose(nextScan));
            if (step >= STATION_METRES) {
                odometers.put(nextScan, last.getValue() + step);
                if (!isCovered(view, nextScan)) {
                    Station.at(view, nextScan, last.getValue() + step).ifPresent(place -> add(view, place));
                }
            }
        }
    }

    List<Station> places() {
        return places;
    }

    /** The last {@code most} stations after one scan and up to another, within the recording of the latter. */
    List<Station> between(MapView view, int after, int upTo, int most) {
        int first = view.recordings().get(view.scan(upTo).recording()).firstScan();
        List<Station> found = new ArrayList<>();
        odometers.subMap(Math.max(after, first), false, upTo, true).descendingMap().entrySet().stream()
                .limit(most)
                .forEach(at -> Optional.ofNullable(placesByScan.get(at.getKey()))
                        .or(() -> Station.at(view, at.getKey(), at.getValue()))
                        .ifPresent(station -> found.add(0, station)));
        return found;
    }

    private void add(MapView view, Station place) {
        places.add(place);
        placesByScan.put(place.scan(), place);
        placesByKeyframe
                .computeIfAbsent(place.keyframe(view), unused -> new ArrayList<>())
                .add(place);
    }

    /** Where the front-end reuses keyframes, a revisit adds no places. */
    private boolean isCovered(MapView view, int scan) {
        return placesByKeyframe.getOrDefault(view.placement(scan).keyframe(), List.of()).stream()
                .map(place -> view.scanPose(place.scan()).between(view.scanPose(scan)))
                .anyMatch(gap -> gap.length() < SAME_PLACE_METRES && Math.abs(gap.theta()) < SAME_PLACE_RADIANS);
    }
}
