package org.cairn.api.map;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/**
 * One version of the map: recordings, scans and their placements, nodes, constraints and estimates.
 *
 * <p>A view never changes, so any thread may read it for as long as it likes. A change makes a new view that shares
 * almost everything with the old one; holding on to a view is cheap, and so is asking what changed {@link #since} it.
 * The runtime alone decides which view is the current map, but anyone may derive others, for a test or a trial.
 *
 * <p>Every scan is placed on a keyframe, and every constraint's nodes exist. Look-ups by id cost O(log n) and throw
 * {@link java.util.NoSuchElementException} for what is not there.
 */
public final class MapView {
    public static final MapView EMPTY = new MapView();

    final List<Recording> recordings;
    final Table<Scan> scans;
    /** Only those that a filter changed. */
    final Table<Scan> rawScans;

    final Table<FlatPlacement> placements;
    final Table<Node> nodes;
    final Table<Pose> estimates;
    final Table<Constraint> constraints;
    final Table<IdChain> constraintsAt;
    /** May still list scans that were placed elsewhere since. */
    final Table<IdChain> scansOn;

    final @Nullable Grid floorPlan;

    private final long version;

    private MapView() {
        recordings = List.of();
        scans = new Table<>();
        rawScans = new Table<>();
        placements = new Table<>();
        nodes = new Table<>();
        estimates = new Table<>();
        constraints = new Table<>();
        constraintsAt = new Table<>();
        scansOn = new Table<>();
        floorPlan = null;
        version = 0;
    }

    MapView(MapBuilder builder, long version) {
        recordings = builder.recordings;
        scans = builder.scans.build();
        rawScans = builder.rawScans.build();
        placements = builder.placements.build();
        nodes = builder.nodes.build();
        estimates = builder.estimates.build();
        constraints = builder.constraints.build();
        constraintsAt = builder.constraintsAt.build();
        scansOn = builder.scansOn.build();
        floorPlan = builder.floorPlan;
        this.version = version;
    }

    /** Higher than that of the view which this one was made from. */
    public long version() {
        return version;
    }

    /**
     * The grid that the map was started from, such as a ROS map. Node 0 of such a map is a keyframe with no scan, which
     * stands for the plan's frame. While localising, this is the grid of the whole map, however that was made.
     */
    public Optional<Grid> floorPlan() {
        return Optional.ofNullable(floorPlan);
    }

    public List<Recording> recordings() {
        return recordings;
    }

    /** Scans have the indices from 0 up to this; none is ever removed. */
    public int scanCount() {
        return scans.limit();
    }

    public Scan scan(int index) {
        return present(scans.get(index), "scan", index);
    }

    /** A scan as it was before the filters. Its ranges are forgotten with those of {@link #scan}. */
    public Scan rawScan(int index) {
        Scan raw = rawScans.get(index);
        return raw == null ? scan(index) : raw;
    }

    public Placement placement(int scan) {
        return present(placements.get(scan), "scan", scan).unfolded();
    }

    /** The robot's base at a scan, in the map's frame. */
    public Pose scanPose(int scan) {
        Placement placement = placement(scan);
        return estimate(placement.keyframe()).compose(placement.offset());
    }

    /** The indices, ascending, of the scans that are placed on a keyframe. */
    public int[] scansOn(int keyframe) {
        return IdChain.select(scansOn.get(keyframe), scan -> placement(scan).keyframe() == keyframe);
    }

    /** The id that the next node gets. Lower ids are those of present and removed nodes. */
    public int nodeLimit() {
        return nodes.limit();
    }

    public int nodeCount() {
        return nodes.size();
    }

    public boolean hasNode(int id) {
        return nodes.get(id) != null;
    }

    public Node node(int id) {
        return present(nodes.get(id), "node", id);
    }

    /** All nodes by ascending id, at a cost of O(n). */
    public List<Node> nodes() {
        return nodes.values();
    }

    /** Where a node is believed to be, in the map's frame. */
    public Pose estimate(int node) {
        return present(estimates.get(node), "node", node);
    }

    /** The id that the next constraint gets. Lower ids are those of present and removed constraints. */
    public int constraintLimit() {
        return constraints.limit();
    }

    public int constraintCount() {
        return constraints.size();
    }

    public boolean hasConstraint(int id) {
        return constraints.get(id) != null;
    }

    public Constraint constraint(int id) {
        return present(constraints.get(id), "constraint", id);
    }

    /** All constraints by ascending id, disabled ones too, at a cost of O(n). */
    public List<Constraint> constraints() {
        return constraints.values();
    }

    /** The ids, ascending, of the constraints that measure a node, disabled ones too. */
    public int[] constraintsAt(int node) {
        return IdChain.select(constraintsAt.get(node), id -> true);
    }

    /** The cost of all enabled constraints at the current estimates, computed in O(n). */
    public double chi2() {
        IntFunction<Pose> estimated = this::estimate;
        double sum = 0;
        for (Constraint constraint : constraints()) {
            sum += constraint.enabled() ? constraint.measurement().chi2(estimated) : 0;
        }
        return sum;
    }

    /** What differs from another view, usually an earlier one. */
    public Changes since(MapView other) {
        return new Changes(other, this);
    }

    /**
     * The map with a proposal carried out, which may have been made on an earlier view; see {@link Proposal}.
     *
     * @param author the id of the proposing plug-in, or {@link Constraint#OPERATOR}
     */
    public MapView apply(Proposal proposal, String author) {
        return proposal.isEmpty() ? this : new Commit(this, proposal, author).result();
    }

    /**
     * The map with the next scan of the current recording, and the proposal that places it.
     *
     * @throws IllegalArgumentException if the scan is not the next one, or the proposal does not place it
     */
    public MapView append(Scan scan, Proposal proposal, String author) {
        return new Commit(this, proposal, author).resultWith(scan);
    }

    /** The map with a new recording, whose first scan becomes a keyframe at {@code pose} that is linked to nothing. */
    public MapView startRecording(String source, Scan first, Pose pose) {
        return toBuilder()
                .add(new Recording(recordings.size(), source, scanCount()))
                .put(new Node(nodeLimit(), Node.Kind.KEYFRAME, first.index(), false), pose)
                .put(first, new Placement(nodeLimit(), Pose.IDENTITY))
                .build();
    }

    /** A builder that starts from this view. */
    public MapBuilder toBuilder() {
        return new MapBuilder(this);
    }

    static <T> T present(@Nullable T value, String what, int id) {
        if (value == null) {
            throw new NoSuchElementException("The map has no " + what + " " + id);
        }
        return value;
    }
}
