package org.cairn.refiners.joint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;
import org.cairn.lib.scans.KeyframeScans;
import org.cairn.lib.scans.PointCloud;

/** The keyframes of one connected part of the map, with their points. Other parts are in unrelated frames. */
final class Part {
    /** Points at half this spacing take longer and are no more accurate. */
    static final double SPACING_METRES = 0.1;

    /** Each keyframe's number in the graph. */
    final int[] nodes;
    /** Each keyframe's points, in its own frame. */
    final PointCloud[] clouds;

    private Part(Problem problem, int[] nodes, ParallelLoop parallel) {
        this.nodes = nodes;
        clouds = new PointCloud[nodes.length];

        parallel.forEach(nodes.length, i -> {
            List<PosedScan> scans = KeyframeScans.around(problem.view(), problem.id(nodes[i]), 0).stream()
                    .filter(posed -> isLaser(posed.scan()))
                    .toList();
            clouds[i] = PointCloud.of(scans, SPACING_METRES);
        });
    }

    /** The parts in which some keyframe may move. */
    static List<Part> of(Problem problem, ParallelLoop parallel) {
        Graph graph = problem.graph();
        Map<Integer, List<Integer>> components = IntStream.range(0, graph.nodeCount())
                .filter(node -> !graph.isPoint(node))
                .boxed()
                .collect(Collectors.groupingBy(graph::component, TreeMap::new, Collectors.toList()));
        return components.values().stream()
                .filter(nodes -> nodes.stream()
                        .anyMatch(node -> !problem.view().node(problem.id(node)).fixed()))
                .map(nodes -> new Part(
                        problem, nodes.stream().mapToInt(Integer::intValue).toArray(), parallel))
                .toList();
    }

    /** A sonar's echo may come from anywhere in its cone, which is too vague to polish a map with. */
    static boolean isLaser(Scan scan) {
        return scan.beamCount() > 0 && scan.sweep().finder().beams() instanceof Fan;
    }

    /** All points in the map's frame, keyframe by keyframe, at the graph's estimates. */
    PointCloud points(Graph graph) {
        return PointCloud.joined(
                clouds, Arrays.stream(nodes).mapToObj(graph::pose).toArray(Pose[]::new));
    }
}
