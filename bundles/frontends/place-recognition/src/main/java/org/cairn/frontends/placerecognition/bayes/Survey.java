package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.map.MapView;

/** The stations along all of a map's recordings. They go by scans, so it does not matter how keyframes are spaced. */
final class Survey {
    static final double STATION_METRES = 0.75;

    private static final double SAME_PLACE_METRES = 0.5;
    private static final double SAME_PLACE_RADIANS = 0.8;

    /** By their scans. */
    private final Map<Integer, Station> places = new LinkedHashMap<>();

    private final Map<Integer, List<Integer>> placesByKeyframe = new HashMap<>();

    /** The odometer at each station, by its scan. Signatures are kept for places alone. */
    private final TreeMap<Integer, Double> odometers = new TreeMap<>();

    private MapView last = MapView.EMPTY;

    /** Takes in the scans that are new, and drops the places whose scans have been forgotten. */
    void update(MapView view) {
        for (int scan : view.since(last).scans()) {
            if (scan >= last.scanCount()) {
                extend(view, scan);
            } else {
                places.computeIfPresent(
                        scan,
                        (unused, old) -> Station.at(view, scan, old.odometer()).orElse(null));
            }
        }
        last = view;
    }

    Collection<Station> places() {
        return places.values();
    }

    /** The last {@code most} stations after one scan and up to another, within the recording of the latter. */
    List<Station> between(MapView view, int after, int upTo, int most) {
        int first = view.recordings().get(view.scan(upTo).recording()).firstScan();
        List<Station> found = new ArrayList<>();
        odometers.subMap(Math.max(after, first), false, upTo, true).descendingMap().entrySet().stream()
                .limit(most)
                .forEach(at -> Optional.ofNullable(places.get(at.getKey()))
                        .or(() -> Station.at(view, at.getKey(), at.getValue()))
                        .ifPresent(station -> found.add(0, station)));
        return found;
    }

    private void extend(MapView view, int scan) {
        Map.Entry<Integer, Double> before = odometers.lastEntry();
        if (before == null
                || view.scan(before.getKey()).recording() != view.scan(scan).recording()) {
            odometers.put(scan, 0.0);
            return;
        }
        double step = view.scanPose(before.getKey()).distanceTo(view.scanPose(scan));
        if (step >= STATION_METRES) {
            odometers.put(scan, before.getValue() + step);
            if (!isCovered(view, scan)) {
                Station.at(view, scan, before.getValue() + step).ifPresent(place -> add(view, place));
            }
        }
    }

    private void add(MapView view, Station place) {
        places.put(place.scan(), place);
        placesByKeyframe
                .computeIfAbsent(place.keyframe(view), unused -> new ArrayList<>())
                .add(place.scan());
    }

    /** Where the front-end reuses keyframes, a revisit adds no places. */
    private boolean isCovered(MapView view, int scan) {
        return placesByKeyframe.getOrDefault(view.placement(scan).keyframe(), List.of()).stream()
                .filter(places::containsKey)
                .map(place -> view.scanPose(place).between(view.scanPose(scan)))
                .anyMatch(gap -> gap.length() < SAME_PLACE_METRES && Math.abs(gap.theta()) < SAME_PLACE_RADIANS);
    }
}
