package org.cairn.runtime.mapper.pipeline;

import java.util.Locale;
import java.util.Objects;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.Localizer;
import org.cairn.api.plugin.Need;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.graph.Links;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.workers.ActiveWorkers;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;

/** Gives each tracked scan its fix: the localiser's while localising, and the graph's while mapping. */
final class Locating {
    /** A floor plan is right to about this, and only a fix that is as sure ties a keyframe to it. */
    private static final Covariance PLAN_ERROR = Covariance.ofSigmas(0.06, 0.06, 0.015);

    private static final int PRUNE_EVERY_SCANS = 50;

    private final RunContext runContext;
    private final CurrentMap currentMap;
    private final ActiveWorkers workers;
    private final GraphWork graph;
    private Fix inPlan = Fix.NONE;
    private int lastTied = -1;

    Locating(RunContext runContext, CurrentMap currentMap, ActiveWorkers workers, GraphWork graph) {
        this.runContext = runContext;
        this.currentMap = currentMap;
        this.workers = workers;
        this.graph = graph;
    }

    /** Whether a localiser is chosen and can work on this input, even if its bundle is away for now. */
    boolean wantsLocalizer(Arrival arrival) {
        return workers.lineup().containsKey(Role.LOCALIZER)
                ? !workers.isEmptyOnPurpose(Role.LOCALIZER)
                : arrival.offered().contains(Need.LASER);
    }

    /** Whether a localiser is needed and is still being opened. */
    boolean isWaiting() {
        return currentMap.view().floorPlan().isPresent()
                && workers.localizer() == null
                && workers.lineup().containsKey(Role.LOCALIZER)
                && !workers.isEmptyOnPurpose(Role.LOCALIZER);
    }

    /** Locates the latest scan. After a {@link PluginFailure} it can be called again. */
    void locate() {
        MapView view = currentMap.view();
        if (currentMap.isFixedByLocalizer()) {
            Fix before = currentMap.fix();
            Fix fix = ask(view, before);
            currentMap.located(fix);
            announce(before, fix);
            if (view.scanCount() % PRUNE_EVERY_SCANS == 0) {
                currentMap.tidy();
            }
            return;
        }
        if (currentMap.mode() == Mode.MAP && view.floorPlan().isPresent()) {
            inPlan = ask(view, inPlan);
            inPlan.place().ifPresent(place -> tieToPlan(view, place));
        }
        currentMap.locatedByGraph();
    }

    private Fix ask(MapView view, Fix before) {
        int latest = view.scanCount() - 1;
        boolean starts = view.recordings().get(view.scan(latest).recording()).firstScan() == latest;
        Fix previous = starts ? currentMap.startFix() : before;
        WorkerHandle<Localizer> localizer = workers.localizer();
        if (localizer != null) {
            return localizer.call(
                    runContext.options().trackDeadlineSeconds(),
                    worker -> Objects.requireNonNull(worker.locate(view, previous)));
        }
        // The next localiser gets the last place as a claim.
        Pose motion = starts ? Pose.IDENTITY : view.scanPose(latest - 1).between(view.scanPose(latest));
        return previous.hypotheses().stream()
                .findFirst()
                .map(last -> CurrentMap.claim(last.pose().compose(motion)))
                .orElse(Fix.NONE);
    }

    private void tieToPlan(MapView view, Fix.Hypothesis place) {
        Placement placement = view.placement(view.scanCount() - 1);
        if (placement.keyframe() != lastTied && place.covariance().largestSigma() < PLAN_ERROR.largestSigma()) {
            lastTied = placement.keyframe();
            int frame = Links.origin(view);
            Pose keyframe = view.estimate(frame)
                    .between(place.pose().compose(placement.offset().inverse()));
            Proposal.Builder tie = Proposal.on(view);
            tie.addConstraint(
                    Constraint.Kind.PRIOR,
                    new Measurement.RelativePose(
                            frame,
                            lastTied,
                            keyframe,
                            place.covariance().plus(PLAN_ERROR).toInformation()));
            graph.commit(
                    tie.build(),
                    Objects.requireNonNull(workers.localizer()).plugin().id());
            if (!currentMap.view().estimate(lastTied).equals(view.estimate(lastTied))) {
                graph.restart();
            }
        }
    }

    private void announce(Fix before, Fix now) {
        long scan = runContext.log().used();
        if (before.located() && !now.located()) {
            runContext
                    .log()
                    .warn(
                            this,
                            "lost at scan " + scan
                                    + ": the robot's place is not sure any more, so the whole map is being searched");
        } else if (!before.located()) {
            if (now.located() && runContext.isClocked()) {
                runContext.log().resolve(this);
            }
            now.place()
                    .map(Fix.Hypothesis::pose)
                    .ifPresent(pose -> runContext
                            .log()
                            .inform(String.format(
                                    Locale.ROOT,
                                    "located at scan %d: (%.2f, %.2f) m, facing %.0f°",
                                    scan,
                                    pose.x(),
                                    pose.y(),
                                    Math.toDegrees(pose.theta()))));
        }
    }
}
