package org.cairn.refiners.joint;

import java.util.List;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Refiner;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;

/** Adjusts the keyframes against the walls that they saw together, and then each scan against those walls. */
final class JointRefiner implements Refiner {
    private final JointOptions options;
    private final ParallelLoop parallel;

    JointRefiner(JointOptions options, int threads) {
        this.options = options;
        parallel = new ParallelLoop(threads);
    }

    @Override
    public Proposal refine(MapView view) {
        Problem problem = new Problem(view);
        Graph graph = problem.graph();
        List<Part> parts = Part.of(problem, parallel);
        Adjustment adjustment = new Adjustment(graph, new OpenDirections(parts, graph), parallel);
        for (int round = options.rounds() - 1; round >= 0 && !parts.isEmpty(); round--) {
            // Early rounds are tolerant, so that walls which are still doubled find each other.
            double outlier = options.outlierMetres() * (1 + round / 2.0);
            adjustment.step(parts.stream()
                    .map(part -> new Sightings(part, graph, options.patchMetres(), outlier))
                    .toList());
        }
        Proposal.Builder proposal = Proposal.on(view);
        for (int node = 0; node < graph.nodeCount(); node++) {
            proposal.move(problem.id(node), graph.pose(node));
        }
        for (Part part : parts) {
            new Rematch(problem, part, options.outlierMetres()).place(proposal, parallel);
        }
        return proposal.build();
    }
}
