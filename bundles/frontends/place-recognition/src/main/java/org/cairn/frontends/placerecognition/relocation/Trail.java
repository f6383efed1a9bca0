package org.cairn.frontends.placerecognition.relocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.features.Feature;
import org.cairn.lib.features.FeatureExtractor;
import org.cairn.lib.features.FeatureMerger;
import org.cairn.lib.features.FeatureSet;

/** The way that the robot took, as overlapping places. It goes by scans, so any front-end's keyframes will do. */
final class Trail {
    private static final double PLACE_METRES = 10;

    private static final double SAMPLE_METRES = 0.25;
    /** A turn on the spot changes the view as driving does. */
    private static final double METRES_PER_RADIAN = 0.7;

    private static final double PLACE_SPACING_METRES = 5;
    private static final double ROUGHNESS_METRES = 0.01;
    private static final int MOST_CACHED_SCANS = 512;

    private record Sample(int scan, int recording, double metres) {}

    private final FeatureExtractor extractor = new FeatureExtractor(ROUGHNESS_METRES);
    private final Map<Integer, List<Feature>> cache = new HashMap<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();
    /** The latest sample of each scanner. */
    private final Map<String, Integer> sampled = new HashMap<>();

    private MapView read = MapView.EMPTY;
    private double cutMetres = Double.NEGATIVE_INFINITY;

    List<Place> places() {
        return places;
    }

    /** Takes in the scans that are new, and lets go of those that the map has forgotten. */
    void extend(MapView view) {
        forget(view);
        int known = read.scanCount();
        read = view;
        for (int index = known; index < view.scanCount(); index++) {
            Scan scan = view.scan(index);
            Sample last = samples.isEmpty() ? null : samples.get(samples.size() - 1);
            double metres = last == null ? 0 : last.metres();
            if (last != null && last.recording() != scan.recording()) {
                cut(view, last, 0);
                sampled.clear();
                metres += 2 * PLACE_METRES;
            } else if (last != null) {
                metres += travel(view, last.scan(), index);
            }
            Integer before = sampled.get(scan.sweep().finder().name());
            if (before == null || travel(view, before, index) >= SAMPLE_METRES) {
                sampled.put(scan.sweep().finder().name(), index);
                samples.add(new Sample(index, scan.recording(), metres));
                cut(view, samples.get(samples.size() - 1), PLACE_SPACING_METRES);
            }
        }
    }

    /** The place through which the robot came to a scan that {@link #extend} has seen. */
    Place endingAt(MapView view, int scan) {
        int last = sampleUpTo(scan);
        double endMetres = samples.get(last).metres();
        int first = last;
        while (first > 0 && endMetres - samples.get(first - 1).metres() <= PLACE_METRES) {
            first--;
        }
        int[] indices =
                samples.subList(first, last + 1).stream().mapToInt(Sample::scan).toArray();
        if (samples.get(last).scan() != scan) {
            indices = Arrays.copyOf(indices, indices.length + 1);
            indices[indices.length - 1] = scan;
        }
        Pose frame = view.scanPose(scan);
        List<PosedScan> scans = new ArrayList<>();
        FeatureMerger merger = new FeatureMerger();
        for (int index : indices) {
            Pose pose = frame.between(view.scanPose(index));
            scans.add(new PosedScan(view.scan(index), pose));
            featuresOf(view.scan(index)).forEach(feature -> merger.add(feature.seenFrom(pose)));
        }
        FeatureSet features = new FeatureSet(merger.features(indices.length > 3 ? 2 : 1));
        return new Place(List.copyOf(scans), features, samples.get(first).metres(), endMetres);
    }

    /** How far along the trail a scan is. Recordings follow each other with a gap. */
    double metresAt(int scan) {
        return samples.get(sampleUpTo(scan)).metres();
    }

    private int sampleUpTo(int scan) {
        int found = Collections.binarySearch(samples, new Sample(scan, 0, 0), Comparator.comparingInt(Sample::scan));
        return found >= 0 ? found : -found - 2;
    }

    private void cut(MapView view, Sample end, double spacing) {
        if (end.metres() - cutMetres > spacing) {
            cutMetres = end.metres();
            Place place = endingAt(view, end.scan());
            if (!place.isBlank()) {
                places.add(place);
            }
        }
    }

    private void forget(MapView view) {
        NavigableSet<Integer> forgotten = new TreeSet<>();
        Arrays.stream(view.since(read).scans())
                .filter(scan -> scan < read.scanCount())
                .forEach(forgotten::add);
        if (!forgotten.isEmpty()) {
            forgotten.forEach(cache::remove);
            places.replaceAll(place ->
                    forgotten.subSet(place.firstScan(), place.lastScan() + 1).isEmpty()
                            ? place
                            : endingAt(view, place.lastScan()));
            places.removeIf(Place::isBlank);
        }
    }

    private List<Feature> featuresOf(Scan scan) {
        if (cache.size() > MOST_CACHED_SCANS) {
            cache.clear();
        }
        return cache.computeIfAbsent(
                scan.index(),
                index -> extractor.extract(scan, FeatureExtractor.Share.ALL).all());
    }

    private static double travel(MapView view, int from, int to) {
        Pose step = view.scanPose(from).between(view.scanPose(to));
        return step.length() + METRES_PER_RADIAN * Math.abs(step.theta());
    }
}
