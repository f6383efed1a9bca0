package org.cairn.lib.scans;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntPredicate;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** Collects from a map the scans that describe a place. Scans whose ranges were forgotten are left out. */
public final class KeyframeScans {
    /** How many scans either side of a keyframe's own are searched for other scanners. */
    private static final int SCANNER_SEARCH = 8;
    /** Where keyframes are further apart than twice this, the scans between them are used at this spacing. */
    private static final double FILL_METRES = 0.75;

    private static final int MAX_KEYFRAMES = 400;

    private KeyframeScans() {}

    /** A keyframe's own scan and the nearest in time of each other scanner, posed in the keyframe's frame. */
    public static List<PosedScan> of(MapView view, int keyframe) {
        List<PosedScan> found = new ArrayList<>(2);
        int own = view.node(keyframe).scan();
        if (own == Node.NO_SCAN || view.scan(own).beamCount() == 0) {
            return found;
        }
        found.add(posed(view, own, keyframe));
        for (int step = 2; step < 2 * SCANNER_SEARCH + 2; step++) {
            int index = step % 2 == 0 ? own - step / 2 : own + step / 2;
            if (index >= 0 && index < view.scanCount() && isOfAnotherScanner(view.scan(index), found)) {
                found.add(posed(view, index, keyframe));
            }
        }
        return found;
    }

    /** The scans of the keyframes within {@code metres} of driving from this one, nearest first, in its frame. */
    public static List<PosedScan> around(MapView view, int keyframe, double metres) {
        return around(view, keyframe, metres, other -> true);
    }

    /**
     * The same, going only through the keyframes that {@code allowed} accepts. Loop closures are not followed, so the
     * scans are as consistent with each other as tracking made them.
     */
    public static List<PosedScan> around(MapView view, int keyframe, double metres, IntPredicate allowed) {
        record Reached(int keyframe, double metres) {}
        List<PosedScan> found = new ArrayList<>();
        Set<Integer> seen = new HashSet<>(List.of(keyframe));
        Queue<Reached> queue = new ArrayDeque<>(List.of(new Reached(keyframe, 0)));
        while (!queue.isEmpty()) {
            Reached at = queue.remove();
            Pose estimate = view.estimate(at.keyframe());
            double longest = 0;
            for (int next : drivenNeighbours(view, at.keyframe())) {
                double gap = estimate.distanceTo(view.estimate(next));
                longest = Math.max(longest, gap);
                if (at.metres() + gap <= metres
                        && seen.size() < MAX_KEYFRAMES
                        && allowed.test(next)
                        && seen.add(next)) {
                    queue.add(new Reached(next, at.metres() + gap));
                }
            }
            Pose frame = at.keyframe() == keyframe
                    ? Pose.IDENTITY
                    : view.estimate(keyframe).between(estimate);
            for (PosedScan scan : longest > 2 * FILL_METRES ? filled(view, at.keyframe()) : of(view, at.keyframe())) {
                found.add(new PosedScan(scan.scan(), frame.compose(scan.pose())));
            }
        }
        return found;
    }

    private static List<Integer> drivenNeighbours(MapView view, int keyframe) {
        List<Integer> found = new ArrayList<>(2);
        for (int id : view.constraintsAt(keyframe)) {
            Constraint link = view.constraint(id);
            if (link.kind() != Constraint.Kind.LOOP) {
                for (int node : link.measurement().nodes()) {
                    if (node != keyframe && view.node(node).kind() == Node.Kind.KEYFRAME) {
                        found.add(node);
                    }
                }
            }
        }
        return found;
    }

    private static List<PosedScan> filled(MapView view, int keyframe) {
        List<PosedScan> found = of(view, keyframe);
        for (int index : view.scansOn(keyframe)) {
            Pose offset = view.placement(index).offset();
            if (view.scan(index).beamCount() > 0
                    && found.stream().allMatch(other -> other.pose().distanceTo(offset) > FILL_METRES)) {
                found.add(new PosedScan(view.scan(index), offset));
            }
        }
        return found;
    }

    private static boolean isOfAnotherScanner(Scan scan, List<PosedScan> found) {
        for (PosedScan other : found) {
            if (other.scan()
                    .sweep()
                    .finder()
                    .name()
                    .equals(scan.sweep().finder().name())) {
                return false;
            }
        }
        return scan.beamCount() > 0 && scan.recording() == found.get(0).scan().recording();
    }

    private static PosedScan posed(MapView view, int scan, int keyframe) {
        Placement placement = view.placement(scan);
        return new PosedScan(
                view.scan(scan),
                placement.keyframe() == keyframe
                        ? placement.offset()
                        : view.estimate(keyframe).between(view.scanPose(scan)));
    }
}
