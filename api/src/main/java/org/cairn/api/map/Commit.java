package org.cairn.api.map;

import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/** Carries out one proposal on one view, rebasing it if it was made on another. */
final class Commit {
    /** Stands for the id of something that a late step refers to, and that is no longer what it was. */
    private static final int STALE = -1;

    private final MapView current;
    private final MapView base;
    private final Proposal proposal;
    private final String author;
    private final boolean byOperator;
    private final MapBuilder map;
    private @Nullable Scan arriving;
    private int nodesAdded;
    private int constraintsAdded;

    Commit(MapView current, Proposal proposal, String author) {
        this.current = current;
        this.base = proposal.base;
        this.proposal = proposal;
        this.author = author;
        byOperator = author.equals(Constraint.OPERATOR);
        map = current.toBuilder();
    }

    MapView result() {
        proposal.steps.forEach(step -> step.accept(this));
        carryNewerNodesAlong();
        return map.build();
    }

    MapView resultWith(Scan scan) {
        if (scan.index() != current.scanCount()) {
            throw new IllegalArgumentException("The next scan is " + current.scanCount() + ", not " + scan.index());
        }
        arriving = scan;
        MapView result = result();
        if (result.scanCount() == current.scanCount()) {
            throw new IllegalArgumentException("The proposal does not place scan " + scan.index());
        }
        return result;
    }

    void addNode(Node.Kind kind, int scan, Pose estimate) {
        map.put(new Node(current.nodeLimit() + nodesAdded++, kind, scan, false), estimate);
    }

    void move(int node, Pose estimate) {
        int id = nodeId(node);
        if (id != STALE && !map.node(id).fixed()) {
            map.put(map.node(id), estimate);
        }
    }

    void merge(int node, int into) {
        int gone = nodeId(node);
        int heir = nodeId(into);
        if (gone == STALE || heir == STALE || !mayRemove(gone)) {
            return;
        }
        if (gone == heir || map.node(gone).kind() != map.node(heir).kind()) {
            throw new IllegalArgumentException("Node " + node + " cannot be merged into node " + into);
        }
        Pose offset = map.estimate(heir).between(map.estimate(gone));
        for (int scan : map.scansOn(gone)) {
            map.put(
                    map.scan(scan),
                    new Placement(heir, offset.compose(map.placement(scan).offset())));
        }
        for (Constraint old : map.constraintsAt(gone)) {
            if (!old.measurement().nodes().contains(heir)) {
                Measurement inherited = map.node(gone).kind() == Node.Kind.LANDMARK
                        ? Measurements.renumbered(old.measurement(), id -> id == gone ? heir : id)
                        : Measurements.inherited(old.measurement(), gone, heir, offset);
                map.put(new Constraint(old.id(), inherited, old.kind(), old.author(), old.enabled(), old.pinned()));
            }
        }
        map.removeNode(gone);
    }

    void removeNode(int node) {
        int id = nodeId(node);
        if (id != STALE && mayRemove(id) && map.scansOn(id).length == 0) {
            map.removeNode(id);
        }
    }

    void place(int scan, int keyframe, Pose offset) {
        int id = nodeId(keyframe);
        if (id != STALE) {
            map.put(
                    arriving != null && arriving.index() == scan ? arriving : map.scan(scan),
                    new Placement(id, offset));
        }
    }

    void forgetRanges(int scan) {
        map.put(map.scan(scan).withoutRanges(), map.placement(scan));
    }

    void addConstraint(Constraint.Kind kind, Measurement measurement) {
        int id = current.constraintLimit() + constraintsAdded++;
        map.reserve(0, id + 1);
        rebased(measurement).ifPresent(known -> map.put(new Constraint(id, known, kind, author, true, byOperator)));
    }

    void replaceConstraint(int constraint, Measurement measurement) {
        changeable(constraint)
                .ifPresent(old -> rebased(measurement)
                        .ifPresent(known -> map.put(
                                new Constraint(old.id(), known, old.kind(), author, old.enabled(), byOperator))));
    }

    void setEnabled(int constraint, boolean enabled) {
        changeable(constraint)
                .ifPresent(old -> map.put(
                        new Constraint(old.id(), old.measurement(), old.kind(), old.author(), enabled, byOperator)));
    }

    void removeConstraint(int constraint) {
        changeable(constraint).ifPresent(old -> map.removeConstraint(old.id()));
    }

    private boolean mayRemove(int node) {
        return byOperator
                || (!map.node(node).fixed() && map.constraintsAt(node).stream().noneMatch(Constraint::pinned));
    }

    private int nodeId(int proposed) {
        int id = proposed;
        if (proposed >= base.nodeLimit() && proposed < base.nodeLimit() + nodesAdded) {
            id += current.nodeLimit() - base.nodeLimit();
        } else if (!base.node(proposed).equals(current.nodes.get(proposed))) {
            return STALE;
        }
        return map.nodes.get(id) == null ? STALE : id;
    }

    private Optional<Constraint> changeable(int proposed) {
        int id = proposed;
        if (proposed >= base.constraintLimit() && proposed < base.constraintLimit() + constraintsAdded) {
            id += current.constraintLimit() - base.constraintLimit();
        } else if (!base.constraint(proposed).equals(current.constraints.get(proposed))) {
            return Optional.empty();
        }
        return Optional.ofNullable(map.constraints.get(id)).filter(constraint -> byOperator || !constraint.pinned());
    }

    private Optional<Measurement> rebased(Measurement measurement) {
        Measurement renumbered = Measurements.renumbered(measurement, this::nodeId);
        return renumbered.nodes().contains(STALE) ? Optional.empty() : Optional.of(renumbered);
    }

    private void carryNewerNodesAlong() {
        if (base.nodeLimit() >= current.nodeLimit() || base.nodeLimit() == 0) {
            return;
        }
        int anchor =
                base.scanCount() > 0 ? current.placement(base.scanCount() - 1).keyframe() : base.nodeLimit() - 1;
        Pose before = current.estimates.get(anchor);
        Pose after = map.estimates.get(anchor);
        if (before == null || after == null || before.equals(after)) {
            return;
        }
        Pose correction = after.compose(before.inverse());
        for (int id = base.nodeLimit(); id < current.nodeLimit(); id++) {
            Node node = map.nodes.get(id);
            if (node != null && !node.fixed()) {
                Pose moved = correction.compose(map.estimate(id));
                map.put(node, node.kind() == Node.Kind.LANDMARK ? new Pose(moved.x(), moved.y(), 0) : moved);
            }
        }
    }
}
