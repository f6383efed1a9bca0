package org.cairn.runtime.mapper.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.SavedMap;

/** Several maps as one, side by side and unconnected. */
public final class Concatenation {
    private final SavedMap whole;
    private final Map<String, Integer> firstKeyframes = new LinkedHashMap<>();

    public Concatenation(Map<String, SavedMap> maps) {
        SavedMap sum = SavedMap.EMPTY;
        for (Map.Entry<String, SavedMap> entry : maps.entrySet()) {
            MapView view = entry.getValue().view();
            if (view.scanCount() == 0) {
                throw new InputException(entry.getKey(), "the map is empty", "Leave it out.");
            }
            if (view.floorPlan().isPresent() && !firstKeyframes.isEmpty()) {
                throw new InputException(
                        entry.getKey(), "it holds a floor plan, which only the first map can keep", "Name it first.");
            }
            firstKeyframes.put(
                    entry.getKey(), sum.view().nodeLimit() + view.placement(0).keyframe());
            sum = sum.view().scanCount() == 0 ? entry.getValue() : append(sum, entry.getValue());
        }
        whole = sum;
    }

    /** The first keyframe that is not the first map's. */
    public int firstAddedNode() {
        return firstKeyframes.values().stream()
                .skip(1)
                .findFirst()
                .orElse(whole.view().nodeLimit());
    }

    public SavedMap whole() {
        return whole;
    }

    /** Throws unless {@code view}, which grew from {@link #whole}, connects all the maps. */
    public void requireJoined(MapView view) {
        List<String> names = List.copyOf(firstKeyframes.keySet());
        int root = view.placement(0).keyframe();
        List<String> apart = names.stream()
                .filter(name -> !Links.connected(view, root, Objects.requireNonNull(firstKeyframes.get(name))))
                .toList();
        if (!apart.isEmpty()) {
            throw new InputException(
                    String.join(", ", apart),
                    "no overlap with " + names.get(0) + " was found",
                    "Merge maps that share several metres of one route, or try another --places.");
        }
    }

    private static SavedMap append(SavedMap first, SavedMap second) {
        MapView start = first.view();
        MapView added = second.view();
        int nodes = start.nodeLimit();
        int scans = start.scanCount();
        int recordings = start.recordings().size();
        double west = added.nodes().stream()
                .mapToDouble(node -> added.estimate(node.id()).x())
                .min()
                .orElse(0);
        Pose shift = new Pose(
                Joining.beside(start).x() - west,
                Joining.beside(start).y() - added.scanPose(0).y(),
                0);

        MapBuilder sum = start.toBuilder();
        for (Node node : added.nodes()) {
            int scan = node.scan() == Node.NO_SCAN ? Node.NO_SCAN : scans + node.scan();
            sum.put(new Node(nodes + node.id(), node.kind(), scan, false), shift.compose(added.estimate(node.id())));
        }
        for (int index = 0; index < added.scanCount(); index++) {
            Scan scan = added.scan(index);
            Recording recording = added.recordings().get(scan.recording());
            if (recording.firstScan() == index) {
                sum.add(new Recording(recordings + recording.id(), recording.source(), scans + index));
            }
            Placement placement = added.placement(index);
            sum.put(
                    scan.numbered(scans + index, recordings + recording.id()),
                    new Placement(nodes + placement.keyframe(), placement.offset()));
            sum.putRaw(added.rawScan(index).numbered(scans + index, recordings + recording.id()));
        }
        for (Constraint old : added.constraints()) {
            // A prior speaks of the frame that this map is about to lose.
            boolean enabled = old.enabled() && !(old.measurement() instanceof Measurement.Prior);
            Measurement measurement = old.measurement().renumbered(node -> nodes + node);
            int id = start.constraintLimit() + old.id();
            sum.put(new Constraint(id, measurement, old.kind(), old.author(), enabled, old.pinned()));
        }
        List<Provenance> history = new ArrayList<>(first.history());
        for (Provenance old : second.history()) {
            history.add(
                    new Provenance(scans + old.firstScan(), old.role(), old.plugin(), old.version(), old.options()));
        }
        return new SavedMap(sum.build(), history);
    }
}
