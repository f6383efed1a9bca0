package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.GraphFeature;
import org.cairn.api.plugin.Solution;

/** The contract of a {@link Backend} that minimises χ². */
record GraphBackendSuite(Subject<Backend> subject, Set<GraphFeature> features) {
    private static final Pose ELSEWHERE = new Pose(0.3, -0.2, 0.05);

    List<Check> checks() {
        List<Check> checks = new ArrayList<>(List.of(
                solves("solves a graph, keeping its lowest keyframe in place", () -> Graphs.spirals(1), Pose.IDENTITY),
                solves("solves each connected part", () -> Graphs.spirals(2), Pose.IDENTITY),
                solves("accepts an empty map", () -> MapView.EMPTY, Pose.IDENTITY),
                solves("accepts a lone keyframe", () -> Graphs.extend(MapView.EMPTY), Pose.IDENTITY),
                new Check("improves a graph as it grows", this::incremental),
                new Check("forgets a constraint once it is disabled", this::disabled),
                new Check("copes with removed nodes", this::removed),
                new Check("takes over a solved map with no jump", this::takeOver),
                new Check("stops at the iteration limit, and says if that was short", this::limited),
                new Check("gives sound marginals or none", this::marginals),
                subject.repeatable(threads -> estimates(solved(Graphs.spirals(1), threads)))));
        for (GraphFeature feature : GraphFeature.values()) {
            if (features.contains(feature)) {
                boolean anchors = feature == GraphFeature.FIXED_NODES || feature == GraphFeature.PRIORS;
                checks.add(solves("handles " + feature, () -> needing(feature), anchors ? ELSEWHERE : Pose.IDENTITY));
            }
        }
        return checks;
    }

    private Check solves(String claim, Supplier<MapView> graph, Pose frame) {
        return new Check(claim, () -> Graphs.assertSolved(solved(graph.get(), 1), frame));
    }

    private void incremental() {
        MapView view = Graphs.extend(MapView.EMPTY);
        try (Backend backend = subject.openOn(view, 1)) {
            while (view.nodeLimit() < Graphs.POSES) {
                view = updated(backend, Graphs.extend(view));
            }
            assertTrue(view.chi2() < Graphs.spirals(1).chi2() / 4, "updates leave χ² at " + view.chi2());
            Graphs.assertSolved(solved(backend, view), Pose.IDENTITY);
        }
    }

    private void disabled() {
        MapView sound = Graphs.spirals(1);
        Pose wrong = Graphs.link(5, 35).pose().compose(new Pose(1, 1, 0.2));
        Measurement closure = new Measurement.RelativePose(5, 35, wrong, Graphs.INFORMATION);
        MapView view = Graphs.edit(sound, change -> change.addConstraint(Constraint.Kind.LOOP, closure));
        try (Backend backend = subject.openOn(view, 1)) {
            view = Graphs.edit(updated(backend, view), change -> change.setEnabled(sound.constraintLimit(), false));
            Graphs.assertSolved(solved(backend, updated(backend, view)), Pose.IDENTITY);
        }
    }

    private void removed() {
        MapView view = Graphs.spirals(1);
        try (Backend backend = subject.openOn(view, 1)) {
            view = Graphs.edit(
                    updated(backend, view),
                    change -> change.removeNode(10)
                            .removeNode(Graphs.POSES - 1)
                            .addConstraint(Constraint.Kind.TRACKING, Graphs.link(9, 11)));
            Graphs.assertSolved(solved(backend, updated(backend, view)), Pose.IDENTITY);
        }
    }

    private void takeOver() {
        MapView view = Graphs.edit(
                Graphs.spirals(1),
                change -> IntStream.range(0, Graphs.POSES)
                        .forEach(node -> change.move(node, ELSEWHERE.compose(Graphs.truth(node)))));
        try (Backend backend = subject.openOn(view, 1)) {
            Graphs.assertSolved(updated(backend, view), ELSEWHERE);
        }
    }

    private void limited() {
        MapView view = Graphs.spirals(1);
        try (Backend backend = subject.openOn(view, 1)) {
            Solution solution = backend.solve(view, OptionalInt.of(1));
            assertTrue(solution.iterations() <= 1, "it made " + solution.iterations() + " iterations");
            if (solution.converged()) {
                Graphs.assertSolved(subject.commit(view, solution.proposal()), Pose.IDENTITY);
            }
        }
    }

    private void marginals() {
        MapView view = Graphs.spirals(2);
        try (Backend backend = subject.openOn(view, 1)) {
            solved(backend, view);
            assertEquals(Optional.empty(), backend.marginal(1, Graphs.POSES + 1), "between unconnected keyframes");
            double link = Graphs.INFORMATION.toCovariance().orElseThrow().largestSigma();
            backend.marginal(5, 6)
                    .ifPresent(marginal -> assertTrue(
                            marginal.isPositiveDefinite() && marginal.largestSigma() <= 1.01 * link,
                            marginal + " is singular, or wider than the direct link between the two keyframes"));
        }
    }

    /** A graph that cannot be solved without the feature. */
    private static MapView needing(GraphFeature feature) {
        MapView view = Graphs.spirals(1);
        Pose anchor = ELSEWHERE.compose(Graphs.truth(7));
        return switch (feature) {
            case FIXED_NODES ->
                view.toBuilder()
                        .put(new Node(7, Node.Kind.KEYFRAME, Node.NO_SCAN, true), anchor)
                        .build();
            case PRIORS ->
                Graphs.edit(
                        view,
                        change -> change.addConstraint(
                                Constraint.Kind.PRIOR, new Measurement.Prior(7, anchor, Graphs.INFORMATION)));
            case LANDMARKS -> Graphs.edit(withoutLastLinks(view), GraphBackendSuite::linkLastByLandmarks);
            case JOINT_CONSTRAINTS -> Graphs.edit(withoutLastLinks(view), GraphBackendSuite::linkLastJointly);
        };
    }

    private static MapView withoutLastLinks(MapView view) {
        return Graphs.edit(
                view,
                change -> Arrays.stream(view.constraintsAt(Graphs.POSES - 1)).forEach(change::removeConstraint));
    }

    private static void linkLastByLandmarks(Proposal.Builder change) {
        for (Pose point : List.of(new Pose(1, 2, 0), new Pose(6, 5, 0), new Pose(0, 7, 0))) {
            int landmark = change.addLandmark(point.x() + 0.1, point.y());
            for (int from : new int[] {Graphs.POSES - 2, Graphs.POSES - 1}) {
                Pose seen = Graphs.truth(from).between(point);
                change.addConstraint(
                        Constraint.Kind.TRACKING,
                        new Measurement.RelativePoint(from, landmark, seen.x(), seen.y(), Information.of(400, 0, 400)));
            }
        }
    }

    private static void linkLastJointly(Proposal.Builder change) {
        int from = Graphs.POSES - 3;
        List<Integer> to = List.of(from + 1, from + 2);
        Information correlated =
                Information.of(400, 0, 0, -100, 0, 0, 400, 0, 0, -100, 0, 2500, 0, 0, -600, 400, 0, 0, 400, 0, 2500);
        List<Pose> poses =
                to.stream().map(node -> Graphs.link(from, node).pose()).toList();
        change.addConstraint(Constraint.Kind.TRACKING, new Measurement.JointPoses(from, to, poses, correlated));
    }

    private MapView updated(Backend backend, MapView view) {
        return subject.commit(view, backend.update(view));
    }

    private MapView solved(Backend backend, MapView view) {
        return subject.commit(view, backend.solve(view, OptionalInt.empty()).proposal());
    }

    private MapView solved(MapView view, int threads) {
        try (Backend backend = subject.openOn(view, threads)) {
            return solved(backend, view);
        }
    }

    private static List<Pose> estimates(MapView view) {
        return view.nodes().stream().map(node -> view.estimate(node.id())).toList();
    }
}
