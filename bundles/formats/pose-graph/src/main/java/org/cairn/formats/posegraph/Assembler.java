package org.cairn.formats.posegraph;

import java.util.Arrays;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.graphs.OdometryStart;
import org.cairn.lib.graphs.Problem;
import org.jspecify.annotations.Nullable;

/** Checks a file's rows against each other and makes a map of them, with the nodes in the order of their ids. */
final class Assembler {
    private static final String AUTHOR = "file";

    /** The file's id of each node. */
    final long[] ids;

    private final String name;
    private final Parser file;
    private final @Nullable Row[] vertices;
    private final Node.@Nullable Kind[] kinds;

    Assembler(String name, Parser file) {
        this.name = name;
        this.file = file;
        long[] mentioned = new long[file.vertices.size() + 2 * file.edges.size()];
        int count = 0;
        for (Row vertex : file.vertices) {
            mentioned[count++] = vertex.to();
        }
        for (Row edge : file.edges) {
            mentioned[count++] = edge.from();
            mentioned[count++] = edge.to();
        }
        ids = distinct(mentioned);
        vertices = new Row[ids.length];
        kinds = new Node.Kind[ids.length];
    }

    MapView assemble(Consumer<String> warnings) {
        if (ids.length == 0) {
            throw new InputException(
                    name, "it has no vertex or edge", "Give a 2D pose graph in g2o's or TORO's text format.");
        }
        file.vertices.forEach(this::declare);
        for (Row edge : file.edges) {
            if (edge.tag().ids == 2) {
                requireKind(edge, edge.from(), false);
            }
            requireKind(edge, edge.to(), edge.tag().endsInPoint);
        }
        file.fixed.forEach((id, line) -> {
            if (node(id) < 0) {
                throw error(line, "FIX names vertex " + id + ", which the graph does not have");
            }
        });
        MapView loose = build();
        int missing = ids.length - file.vertices.size();
        if (missing > 0 && !file.vertices.isEmpty()) {
            warnings.accept(name + ": " + missing + " of the edges' vertices have no line; they start from odometry.");
        }
        return fix(missing == 0 ? loose : placeMissing(loose));
    }

    private void declare(Row vertex) {
        Row earlier = vertices[node(vertex.to())];
        if (earlier != null) {
            throw error(vertex.line(), "vertex " + vertex.to() + " is already on line " + earlier.line());
        }
        vertices[node(vertex.to())] = vertex;
        requireKind(vertex, vertex.to(), vertex.tag().endsInPoint);
    }

    private void requireKind(Row row, long id, boolean point) {
        Node.Kind kind = point ? Node.Kind.LANDMARK : Node.Kind.KEYFRAME;
        int node = node(id);
        if (kinds[node] != null && kinds[node] != kind) {
            throw error(
                    row.line(), "vertex " + id + " is a " + (point ? "point" : "pose") + " here, but not elsewhere");
        }
        kinds[node] = kind;
    }

    private MapView build() {
        MapBuilder map = MapView.EMPTY.toBuilder();
        // For each pose, the pose before it, until an edge between the two has been taken for odometry.
        int[] unlinkedBefore = new int[ids.length];
        int lastPose = -1;
        for (int node = 0; node < ids.length; node++) {
            Row vertex = vertices[node];
            Node.Kind kind = kinds[node] == Node.Kind.LANDMARK ? Node.Kind.LANDMARK : Node.Kind.KEYFRAME;
            map.put(new Node(node, kind, Node.NO_SCAN, false), vertex == null ? Pose.IDENTITY : vertex.pose());
            unlinkedBefore[node] = lastPose;
            lastPose = kind == Node.Kind.KEYFRAME ? node : lastPose;
        }
        for (int id = 0; id < file.edges.size(); id++) {
            Row edge = file.edges.get(id);
            int from = node(edge.from());
            int to = node(edge.to());
            Measurement measurement = edge.measurement(from, to);
            if (!measurement.information().isPositiveSemidefinite()) {
                throw new InputException(
                        name + ":" + edge.line(),
                        "the information matrix is indefinite, so some errors would have a negative cost",
                        "Check its order: xx xy xθ yy yθ θθ for g2o, xx xy yy θθ xθ yθ for TORO.");
            }
            Constraint.Kind kind = edge.tag().ids == 1 ? Constraint.Kind.PRIOR : Constraint.Kind.TRACKING;
            if (edge.tag() == Tag.EDGE_SE2 && unlinkedBefore[Math.max(from, to)] == Math.min(from, to)) {
                unlinkedBefore[Math.max(from, to)] = -1;
                kind = Constraint.Kind.ODOMETRY;
            } else if (edge.tag() == Tag.EDGE_SE2) {
                kind = Constraint.Kind.LOOP;
            }
            map.put(new Constraint(id, measurement, kind, AUTHOR, true, false));
        }
        return map.build();
    }

    private MapView placeMissing(MapView view) {
        Problem problem = new Problem(view);
        OdometryStart.apply(problem.graph(), node -> vertices[node] != null);
        return view.apply(problem.proposal(), AUTHOR);
    }

    private MapView fix(MapView view) {
        MapBuilder map = view.toBuilder();
        for (long id : file.fixed.keySet()) {
            int node = node(id);
            map.put(new Node(node, view.node(node).kind(), Node.NO_SCAN, true), view.estimate(node));
        }
        return map.build();
    }

    private int node(long id) {
        // Most files count from 0 with no gaps.
        return id >= 0 && id < ids.length && ids[(int) id] == id ? (int) id : Arrays.binarySearch(ids, id);
    }

    private InputException error(long line, String problem) {
        return new InputException(name + ":" + line, problem, "Correct or remove the line.");
    }

    private static long[] distinct(long[] values) {
        Arrays.sort(values);
        int count = 0;
        for (long value : values) {
            if (count == 0 || values[count - 1] != value) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }
}
