package org.cairn.sensors.ros2;

import java.util.List;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.lib.ros.Transform;
import org.cairn.lib.ros2.Cdr;

/** The pose graph as a MarkerArray for RViz: keyframes in red, steps in blue and loop closures in green. */
final class GraphMarkers {
    private static final int LINE_LIST = 5;
    private static final int SPHERE_LIST = 7;
    private static final int ADD = 0;
    private static final int DELETE = 2;

    private record Marker(String name, int type, double metres, Color colour, List<Integer> nodes) {}

    private record Color(double red, double green, double blue) {}

    private GraphMarkers() {}

    static Cdr of(MapView view, double stamp, String frame) {
        List<Integer> keyframes = view.nodes().stream()
                .filter(node -> node.kind() == Node.Kind.KEYFRAME)
                .map(Node::id)
                .toList();
        List<Marker> markers = List.of(
                new Marker("keyframes", SPHERE_LIST, 0.1, new Color(1, 0, 0), keyframes),
                new Marker("steps", LINE_LIST, 0.03, new Color(0, 0, 1), ends(view, false)),
                new Marker("loop_closures", LINE_LIST, 0.03, new Color(0, 0.7, 0), ends(view, true)));
        return new Cdr().list(markers, (out, marker) -> write(marker, view, out.header(stamp, frame)));
    }

    private static List<Integer> ends(MapView view, boolean loops) {
        return view.constraints().stream()
                .filter(constraint -> constraint.enabled() && (constraint.kind() == Constraint.Kind.LOOP) == loops)
                .map(constraint -> constraint.measurement().nodes())
                .filter(nodes -> nodes.size() == 2)
                .flatMap(List::stream)
                .toList();
    }

    /** As Humble and later lay a Marker out. RViz complains of an empty one, so that is deleted instead. */
    private static void write(Marker marker, MapView view, Cdr out) {
        out.text(marker.name())
                .int32(0)
                .int32(marker.type())
                .int32(marker.nodes().isEmpty() ? DELETE : ADD);
        out.pose(Transform.IDENTITY).float64(marker.metres(), marker.metres(), marker.metres());
        out.float32(
                        marker.colour().red(),
                        marker.colour().green(),
                        marker.colour().blue(),
                        1)
                .time(0)
                .flag(false);
        out.list(
                marker.nodes(),
                (same, node) -> same.float64(
                        view.estimate(node).x(), view.estimate(node).y(), 0));
        // No colours for the points, no texture, no text and no mesh.
        out.emptyLists(1)
                .text("")
                .header(0, "")
                .text("")
                .emptyLists(2)
                .text("")
                .text("")
                .text("")
                .emptyLists(1)
                .flag(false);
    }
}
