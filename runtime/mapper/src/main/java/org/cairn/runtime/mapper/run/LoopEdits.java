package org.cairn.runtime.mapper.run;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.graph.Links;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.workers.ActiveWorkers;
import org.cairn.runtime.mapper.workers.Choice;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;
import org.jspecify.annotations.Nullable;

/** An operator's changes to loop closures, checked and worded as proposals. */
final class LoopEdits {
    private static final Covariance BY_EYE = Covariance.ofSigmas(0.1, 0.1, Math.toRadians(2));

    /** The operator says that the two keyframes are at one place: within a few metres, at any heading. */
    private static final Covariance ONE_PLACE = Covariance.ofSigmas(1.5, 1.5, Math.PI / 3);

    private static final int NEIGHBOURS = 2;
    private static final double FARTHEST_METRES = 10_000;

    private LoopEdits() {}

    static void requireNear(Pose pose, String place) {
        if (!pose.isFinite() || pose.length() > FARTHEST_METRES) {
            throw new InputException(
                    place, "it is not a pose within 10 km", "Give x and y in metres and θ in radians.");
        }
    }

    static Proposal enabling(MapView view, int constraint, boolean enabled) {
        if (!view.hasConstraint(constraint) || view.constraint(constraint).kind() != Constraint.Kind.LOOP) {
            throw new InputException(
                    "loop " + constraint, "there is no such loop closure", "Take an id from the list.");
        }
        return Proposal.on(view).setEnabled(constraint, enabled).build();
    }

    static Proposal adding(MapView view, Measurement closure) {
        closure.nodes().forEach(node -> requireKeyframe(view, node));
        Proposal.Builder proposal = Proposal.on(view);
        proposal.addConstraint(Constraint.Kind.LOOP, closure);
        return proposal.build();
    }

    /** The closure that the operator gave, or the one that the loop matcher finds. */
    static Measurement measure(
            RunContext runContext, ActiveWorkers workers, MapView view, int from, int to, @Nullable Pose pose) {
        requireKeyframe(view, from);
        requireKeyframe(view, to);
        if (from == to) {
            throw new InputException("keyframe " + to, "it cannot close a loop with itself", "Name two keyframes.");
        }
        if (pose != null) {
            requireNear(pose, "loop");
            return new Measurement.RelativePose(from, to, pose, BY_EYE.toInformation());
        }
        Choice choice = workers.lineup().get(Role.LOOP_MATCHER);
        Installed plugin = choice == null ? null : choice.plugin();
        String place = "keyframes " + from + " and " + to;
        if (choice == null || plugin == null) {
            throw new InputException(place, "there is no loop-matcher to match them", "Give the pose between them.");
        }
        Match match = Watchdog.await(runContext.watchdog().submit(() -> {
                    WorkerContext context = new WorkerContext(runContext, plugin, choice.options(), Map.of());
                    WorkerHandle<Matcher> handle =
                            new WorkerHandle<>(runContext, plugin, choice.options(), context, Matcher.class);
                    try {
                        return handle.call(
                                runContext.options().backgroundDeadlineSeconds(),
                                matcher -> matcher.prepare(around(view, from))
                                        .match(around(view, to), Pose.IDENTITY, ONE_PLACE));
                    } finally {
                        handle.retire();
                    }
                }))
                .orElseThrow(() -> new InputException(
                        place,
                        "their scans do not match at one place",
                        "Name two within 4 m of each other that see the same walls, or give the pose between them."));
        return new Measurement.RelativePose(
                from, to, match.pose(), match.covariance().toInformation());
    }

    private static List<PosedScan> around(MapView view, int keyframe) {
        Pose origin = view.estimate(keyframe);
        int recording = view.scan(view.node(keyframe).scan()).recording();
        return IntStream.rangeClosed(keyframe - NEIGHBOURS, keyframe + NEIGHBOURS)
                .filter(node -> Links.hasScan(view, node))
                .mapToObj(node -> new PosedScan(view.scan(view.node(node).scan()), origin.between(view.estimate(node))))
                .filter(posed -> posed.scan().recording() == recording)
                .toList();
    }

    private static void requireKeyframe(MapView view, int node) {
        if (!Links.hasScan(view, node)) {
            throw new InputException("keyframe " + node, "there is no such keyframe", "Take an id from graph.g2o.");
        }
    }
}
