package org.cairn.testkit;

import java.util.function.Consumer;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;

/** Pose graphs whose measurements are exact, so that the best estimates are the truth and the best χ² is zero. */
final class Graphs {
    static final int POSES = 48;
    static final Information INFORMATION = Covariance.ofSigmas(0.05, 0.05, 0.02).toInformation();

    private static final int POSES_PER_LAP = 20;
    private static final Pose DRIFT = new Pose(0.01, -0.01, 0.008);

    private Graphs() {}

    /** A widening spiral. Nodes from {@link #POSES} on repeat it. */
    static Pose truth(int node) {
        int along = node % POSES;
        double angle = 2 * Math.PI * along / POSES_PER_LAP;
        double radius = 3 + 0.02 * along;
        return new Pose(1 + radius * Math.sin(angle), 2 - radius * Math.cos(angle), angle + 0.3);
    }

    /** Whole spirals, unconnected to each other, whose estimates have drifted. */
    static MapView spirals(int count) {
        MapView view = MapView.EMPTY;
        while (view.nodeLimit() < count * POSES) {
            view = extend(view);
        }
        return view;
    }

    /** The graph with one more pose. Every third pose closes a loop, backwards or forwards. */
    static MapView extend(MapView view) {
        int node = view.nodeLimit();
        Proposal.Builder proposal = Proposal.on(view);
        if (node % POSES == 0) {
            proposal.addKeyframe(Node.NO_SCAN, truth(node));
        } else {
            Measurement.RelativePose step = link(node - 1, node);
            proposal.addKeyframe(
                    Node.NO_SCAN, view.estimate(node - 1).compose(step.pose()).compose(DRIFT));
            proposal.addConstraint(Constraint.Kind.TRACKING, step);
        }
        if (node % POSES >= POSES_PER_LAP && node % 3 == 0) {
            int earlier = node - POSES_PER_LAP;
            proposal.addConstraint(Constraint.Kind.LOOP, node % 2 == 0 ? link(earlier, node) : link(node, earlier));
        }
        return view.apply(proposal.build(), "graph");
    }

    static Measurement.RelativePose link(int from, int to) {
        return new Measurement.RelativePose(from, to, truth(from).between(truth(to)), INFORMATION);
    }

    /** The graph after an operator's change. */
    static MapView edit(MapView view, Consumer<Proposal.Builder> change) {
        Proposal.Builder proposal = Proposal.on(view);
        change.accept(proposal);
        return view.apply(proposal.build(), Constraint.OPERATOR);
    }

    /** Asserts that every keyframe stands at its truth, carried by {@code frame}. */
    static void assertSolved(MapView view, Pose frame) {
        for (Node node : view.nodes()) {
            if (node.kind() == Node.Kind.KEYFRAME) {
                Poses.assertNear(frame.compose(truth(node.id())), view.estimate(node.id()), 0.05, "node " + node.id());
            }
        }
    }
}
