package org.cairn.refiners.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.graphs.Problem;
import org.cairn.lib.scans.Aligner;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/** Matches the scans between keyframes with the walls of the whole adjusted map. */
final class Rematch {
    /** How far tracking is trusted to have placed a scan from its keyframe. */
    private static final Covariance PLACED = Covariance.ofSigmas(0.04, 0.04, 0.005);

    private static final int MAX_ITERATIONS = 4;
    private static final int KEYFRAMES_PER_JOB = 16;

    private final Problem problem;
    private final Part part;
    private final Surface walls;
    private final double outlierMetres;

    private record Placed(int scan, int keyframe, Pose offset) {}

    Rematch(Problem problem, Part part, double outlierMetres) {
        this.problem = problem;
        this.part = part;
        this.outlierMetres = outlierMetres;
        walls = new Surface(part.points(problem.graph()));
    }

    void place(Proposal.Builder proposal, ParallelLoop parallel) {
        int jobs = (part.nodes.length + KEYFRAMES_PER_JOB - 1) / KEYFRAMES_PER_JOB;
        List<List<Placed>> results =
                Stream.<List<Placed>>generate(ArrayList::new).limit(jobs).toList();
        parallel.forEach(jobs, job -> {
            Aligner aligner = new Aligner(outlierMetres, MAX_ITERATIONS);
            int end = Math.min(part.nodes.length, (job + 1) * KEYFRAMES_PER_JOB);
            for (int i = job * KEYFRAMES_PER_JOB; i < end; i++) {
                match(part.nodes[i], aligner, results.get(job));
            }
        });
        results.forEach(job -> job.forEach(one -> proposal.place(one.scan, one.keyframe, one.offset)));
    }

    private void match(int node, Aligner aligner, List<Placed> results) {
        MapView view = problem.view();
        Node keyframe = view.node(problem.id(node));
        if (keyframe.fixed()) {
            return;
        }
        Pose origin = problem.graph().pose(node);
        for (int index : view.scansOn(keyframe.id())) {
            Scan scan = view.scan(index);
            if (index != keyframe.scan() && Part.isLaser(scan)) {
                Pose guess = origin.compose(view.placement(index).offset());
                aligner.align(walls, PointCloud.of(scan, Part.SPACING_METRES), guess, PLACED)
                        .ifPresent(
                                match -> results.add(new Placed(index, keyframe.id(), origin.between(match.pose()))));
            }
        }
    }
}
