package org.cairn.backends.dpslam;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Placement;

/**
 * The scans from the filter's start onwards: where the front-end put each, which of them are steps of the filter, and
 * where the best particle's lineage puts them.
 */
final class Track {
    private final int firstScan;
    /** The front-end's motion, chained from the first scan. It is read once, before the filter changes the map. */
    private final List<Pose> reckoned = new ArrayList<>(List.of(Pose.IDENTITY));

    private final List<Integer> stepScans = new ArrayList<>();
    private final List<Particle> lineage = new ArrayList<>();
    private Placement lastPlacement;

    Track(MapView view, int firstScan, Particle root) {
        this.firstScan = firstScan;
        stepScans.add(firstScan);
        lineage.add(root);
        lastPlacement = view.placement(firstScan);
    }

    int firstScan() {
        return firstScan;
    }

    int lastScan() {
        return firstScan + reckoned.size() - 1;
    }

    int scanOfStep(int step) {
        return stepScans.get(step);
    }

    int lastStep() {
        return stepScans.size() - 1;
    }

    /** Reads the next scan's motion. */
    void extend(MapView view) {
        int last = lastScan();
        Pose before = view.hasNode(lastPlacement.keyframe())
                ? view.estimate(lastPlacement.keyframe()).compose(lastPlacement.offset())
                : view.scanPose(last);
        reckoned.add(reckoned(last).compose(before.between(view.scanPose(last + 1))));
        lastPlacement = view.placement(last + 1);
    }

    /** The front-end's motion from the last step to the last scan. */
    Motion pendingMotion() {
        int stepScan = scanOfStep(lastStep());
        Pose before = motion(Math.max(firstScan, stepScan - 1), stepScan);
        Pose now = motion(Math.max(firstScan, lastScan() - 1), lastScan());
        return new Motion(motion(stepScan, lastScan()), now.x() - before.x(), now.theta() - before.theta());
    }

    /** Notes that the filter took a step at the last scan. */
    void stepped() {
        stepScans.add(lastScan());
    }

    /** Adopts a particle's lineage, and returns the last step that it shares with the one before. */
    int follow(Particle best) {
        while (lineage.size() <= best.step) {
            lineage.add(lineage.get(0));
        }
        Particle particle = best;
        while (particle.parent != null && !lineage.get(particle.step).equals(particle)) {
            lineage.set(particle.step, particle);
            particle = particle.parent;
        }
        return particle.step;
    }

    /** A scan's pose on the lineage. Between two steps the front-end's motion is bent to meet both. */
    Pose pose(int scan) {
        int found = Collections.binarySearch(stepScans, scan);
        if (found >= 0) {
            return lineage.get(found).pose;
        }
        int next = ~found;
        Pose fromEarlier = motion(scanOfStep(next - 1), scan);
        Pose forwards = lineage.get(next - 1).pose.compose(fromEarlier);
        if (next > lastStep()) {
            return forwards;
        }
        Pose fromLater = motion(scanOfStep(next), scan);
        double share = effort(fromEarlier) / (effort(fromEarlier) + effort(fromLater));
        return forwards.interpolate(lineage.get(next).pose.compose(fromLater), share);
    }

    private Pose motion(int from, int to) {
        return reckoned(from).between(reckoned(to));
    }

    private Pose reckoned(int scan) {
        return reckoned.get(scan - firstScan);
    }

    /** Error gathers with metres and radians alike. Never zero, so that it can be divided by. */
    private static double effort(Pose motion) {
        return motion.length() + Math.abs(motion.theta()) + 1e-6;
    }
}
