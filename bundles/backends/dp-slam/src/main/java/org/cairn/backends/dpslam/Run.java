package org.cairn.backends.dpslam;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;

/** One filter on one recording, from a scan at which the map so far was taken as its root ancestor. */
final class Run {
    private final Filter filter;
    private final Track track;
    private final Figures figures;
    private final int recording;
    private int revisedThrough;

    Run(MapView view, int scan, Context context, MotionModel motionModel, Figures figures) {

        this.figures = figures;
        recording = view.scan(scan).recording();
        DpSlamOptions options = context.options(DpSlamOptions.class);
        RandomGenerator random = new SplittableRandom(context.seed());
        filter = options.paper()
                ? new PaperFilter(options.cellMetres(), view.scanPose(scan), random, context.threads())
                : new ParticleFilter(options, motionModel, view.scanPose(scan), random, context.threads());
        track = new Track(view, scan, filter.best());
        revisedThrough = scan;
        drawRoot(view, scan);
    }

    int lastScan() {
        return track.lastScan();
    }

    /** Filters the recording's new scans. With {@code finishing}, the last of them is a step whatever its motion. */
    void advance(MapView view, boolean finishing) {
        while (hasMore(view) && !Thread.currentThread().isInterrupted()) {
            track.extend(view);
            if (filter.isDue(track.pendingMotion(), Revision.isKeyframe(view, track.lastScan()))) {
                step(view);
            }
        }
        if (finishing && track.scanOfStep(track.lastStep()) < track.lastScan()) {
            step(view);
        }
    }

    /** What the map lacks of the best particle's lineage. */
    Proposal revision(MapView view, boolean whole) {
        int shared = track.follow(filter.best());
        int unchanged = whole ? track.firstScan() : Math.min(revisedThrough, track.scanOfStep(shared));
        revisedThrough = track.lastScan();
        return Revision.of(view, track, unchanged + 1);
    }

    private boolean hasMore(MapView view) {
        int next = track.lastScan() + 1;
        return next < view.scanCount() && view.scan(next).recording() == recording;
    }

    private void step(MapView view) {
        Filter.Fit fit = filter.step(track.pendingMotion(), view.scan(track.lastScan()));
        track.stepped();
        figures.record(track.lastScan(), fit, filter.ancestry());
    }

    /** Draws the scans up to {@code last}, a step apart, of the part of the map that shares the robot's frame. */
    private void drawRoot(MapView view, int last) {
        BitSet connected = connectedTo(view, view.placement(last).keyframe());
        Pose drawn = view.scanPose(last);
        for (int scan = 0; scan <= last; scan++) {
            Pose pose = view.scanPose(scan);
            boolean wanted = scan == last
                    || Revision.isKeyframe(view, scan)
                    || pose.distanceTo(drawn) > ParticleFilter.LONGEST_STEP_METRES
                    || Math.abs(drawn.between(pose).theta()) > ParticleFilter.LONGEST_STEP_RADIANS;
            if (wanted && connected.get(view.placement(scan).keyframe())) {
                filter.addToRoot(view.scan(scan), pose);
                drawn = pose;
            }
        }
    }

    private static BitSet connectedTo(MapView view, int keyframe) {
        BitSet reached = new BitSet();
        Deque<Integer> waiting = new ArrayDeque<>();
        waiting.add(keyframe);
        while (!waiting.isEmpty()) {
            int node = waiting.remove();
            if (!reached.get(node)) {
                reached.set(node);
                for (int id : view.constraintsAt(node)) {
                    Constraint constraint = view.constraint(id);
                    if (constraint.enabled()) {
                        waiting.addAll(constraint.measurement().nodes());
                    }
                }
            }
        }
        return reached;
    }
}
