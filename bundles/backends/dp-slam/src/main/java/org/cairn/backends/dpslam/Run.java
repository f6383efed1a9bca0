package org.cairn.backends.dpslam;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;

/** One filter on one recording, from a scan at which the map so far was taken as its root ancestor. */
final class Run {
    private static final double LONGEST_STEP_METRES = 0.7;
    private static final double LONGEST_STEP_RADIANS = 0.6;
    /** Between keyframes, a step is due when a return at a typical range has become this uncertain. */
    private static final double STEP_SIGMA_METRES = 0.05;

    private static final double TYPICAL_RANGE_METRES = 3;

    private final MotionModel motionModel;
    private final ParticleFilter filter;
    private final Track track;
    private final Figures figures;
    private final int recording;
    private int revisedThrough;

    Run(MapView view, int scan, Context context, MotionModel motionModel, Figures figures) {
        this.motionModel = motionModel;
        this.figures = figures;
        recording = view.scan(scan).recording();
        filter = new ParticleFilter(
                context.options(DpSlamOptions.class),
                motionModel,
                view.scanPose(scan),
                new SplittableRandom(context.seed()),
                context.threads());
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
            if (Revision.isKeyframe(view, track.lastScan()) || isDue(track.pendingMotion())) {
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
        ParticleFilter.Fit fit = filter.step(track.pendingMotion(), view.scan(track.lastScan()));
        track.stepped();
        figures.record(track.lastScan(), fit, filter.ancestry());
    }

    private boolean isDue(Motion motion) {
        Noise noise = motionModel.predict(motion);
        double variance = noise.variance(0) + TYPICAL_RANGE_METRES * TYPICAL_RANGE_METRES * noise.variance(2);
        return motion.change().length() > LONGEST_STEP_METRES
                || Math.abs(motion.change().theta()) > LONGEST_STEP_RADIANS
                || variance > STEP_SIGMA_METRES * STEP_SIGMA_METRES;
    }

    /** Draws the scans up to {@code last}, a step apart, of the part of the map that shares the robot's frame. */
    private void drawRoot(MapView view, int last) {
        BitSet connected = connectedTo(view, view.placement(last).keyframe());
        Pose drawn = view.scanPose(last);
        for (int scan = 0; scan <= last; scan++) {
            Pose pose = view.scanPose(scan);
            boolean wanted = scan == last
                    || Revision.isKeyframe(view, scan)
                    || pose.distanceTo(drawn) > LONGEST_STEP_METRES
                    || Math.abs(drawn.between(pose).theta()) > LONGEST_STEP_RADIANS;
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
