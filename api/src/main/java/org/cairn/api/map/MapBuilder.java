package org.cairn.api.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Assembles a view from parts whose ids are already decided, as a file reader or a test does. Plug-ins change the
 * running map by {@link Proposal}s instead. Put nodes before whatever refers to them. Not thread-safe.
 *
 * <p>Methods throw {@link IllegalArgumentException} for values that are not finite or do not fit, and {@link
 * java.util.NoSuchElementException} for references to what is not there.
 */
public final class MapBuilder {
    List<Recording> recordings;
    final Table.Editor<Scan> scans;
    final Table.Editor<Scan> rawScans;
    final Table.Editor<FlatPlacement> placements;
    final Table.Editor<Node> nodes;
    final Table.Editor<Pose> estimates;
    final Table.Editor<Constraint> constraints;
    final Table.Editor<IdChain> constraintsAt;
    final Table.Editor<IdChain> scansOn;

    @Nullable
    Grid floorPlan;

    private long version;

    MapBuilder(MapView start) {
        recordings = start.recordings;
        scans = start.scans.edit();
        rawScans = start.rawScans.edit();
        placements = start.placements.edit();
        nodes = start.nodes.edit();
        estimates = start.estimates.edit();
        constraints = start.constraints.edit();
        constraintsAt = start.constraintsAt.edit();
        scansOn = start.scansOn.edit();
        floorPlan = start.floorPlan;
        version = start.version();
    }

    /** Starts the next recording; the scans put after it belong to it. */
    public MapBuilder add(Recording recording) {
        require(
                recording.id() == recordings.size() && recording.firstScan() == scans.limit(),
                "is out of order",
                recording);
        recordings = Stream.concat(recordings.stream(), Stream.of(recording)).toList();
        return this;
    }

    /** Adds a node, or replaces one of the same kind. */
    public MapBuilder put(Node node, Pose estimate) {
        Node old = nodes.get(node.id());
        require(old == null || old.kind() == node.kind(), "cannot change its kind", node);
        require(estimate.isFinite(), "has an estimate that is not finite", node);
        nodes.set(node.id(), node);
        estimates.set(node.id(), estimate);
        return this;
    }

    /** Adds or replaces a constraint. */
    public MapBuilder put(Constraint constraint) {
        Measurements.check(constraint.measurement(), id -> node(id).kind());
        removeConstraint(constraint.id());
        constraints.set(constraint.id(), constraint);
        for (int node : constraint.measurement().nodes()) {
            constraintsAt.set(node, IdChain.with(constraintsAt.get(node), constraint.id()));
        }
        return this;
    }

    /** Adds the next scan of the latest recording, or replaces an earlier scan. */
    public MapBuilder put(Scan scan, Placement placement) {
        Scan old = scans.get(scan.index());
        int recording = old == null ? recordings.size() - 1 : old.recording();
        require(
                scan.index() <= scans.limit() && recording >= 0 && scan.recording() == recording,
                "is out of order",
                scan);
        int keyframe = placement.keyframe();
        require(node(keyframe).kind() == Node.Kind.KEYFRAME, "is on a landmark", placement);
        require(placement.offset().isFinite(), "is not finite", placement);
        FlatPlacement before = placements.get(scan.index());
        if (before == null || before.keyframe() != keyframe) {
            scansOn.set(keyframe, IdChain.with(scansOn.get(keyframe), scan.index()));
        }
        scans.set(scan.index(), scan);
        placements.set(scan.index(), FlatPlacement.of(placement));
        return scan.beamCount() == 0 ? putRaw(scan) : this;
    }

    /** Says what a scan that was put looked like before the filters. */
    public MapBuilder putRaw(Scan raw) {
        Scan scan = scan(raw.index());
        require(raw.recording() == scan.recording(), "is of another recording", raw);
        if (!raw.equals(scan)) {
            rawScans.set(raw.index(), raw);
        } else if (rawScans.get(raw.index()) != null) {
            rawScans.set(raw.index(), null);
        }
        return this;
    }

    /** Sets the {@link MapView#floorPlan}. */
    public MapBuilder floorPlan(Grid plan) {
        floorPlan = plan;
        return this;
    }

    /** Keeps all lower ids from being given out, as those of removed nodes and constraints must be. */
    public MapBuilder reserve(int nodeLimit, int constraintLimit) {
        if (nodeLimit > nodes.limit()) {
            nodes.set(nodeLimit - 1, null);
        }
        if (constraintLimit > constraints.limit()) {
            constraints.set(constraintLimit - 1, null);
        }
        return this;
    }

    public MapView build() {
        return new MapView(this, ++version);
    }

    Node node(int id) {
        return MapView.present(nodes.get(id), "node", id);
    }

    Pose estimate(int node) {
        return MapView.present(estimates.get(node), "node", node);
    }

    Placement placement(int scan) {
        return MapView.present(placements.get(scan), "scan", scan).unfolded();
    }

    Scan scan(int index) {
        return MapView.present(scans.get(index), "scan", index);
    }

    int[] scansOn(int keyframe) {
        return IdChain.select(scansOn.get(keyframe), scan -> placement(scan).keyframe() == keyframe);
    }

    List<Constraint> constraintsAt(int node) {
        return Arrays.stream(IdChain.select(constraintsAt.get(node), id -> true))
                .mapToObj(id -> MapView.present(constraints.get(id), "constraint", id))
                .toList();
    }

    void removeConstraint(int id) {
        Constraint old = constraints.get(id);
        if (old != null) {
            constraints.set(id, null);
            for (int node : old.measurement().nodes()) {
                constraintsAt.set(node, IdChain.without(constraintsAt.get(node), id));
            }
        }
    }

    /** Removes a node that has no scans, and its constraints with it. */
    void removeNode(int id) {
        constraintsAt(id).forEach(constraint -> removeConstraint(constraint.id()));
        nodes.set(id, null);
        estimates.set(id, null);
        scansOn.set(id, null);
    }

    private static void require(boolean holds, String fault, Object subject) {
        if (!holds) {
            throw new IllegalArgumentException(subject + " " + fault);
        }
    }
}
