package org.cairn.frontends.proximity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/** Holds back bold closures until several, found by separate searches, put the robot in the same place. */
final class Confirmation {
    private static final int REMEMBERED = 8;
    private static final double MAX_APART_METRES = 15;
    /** Closer together, two searches see the same scene and would make the same mistake. */
    private static final double MIN_APART_METRES = 0.75;

    private static final double AGREE_METRES = 0.25;
    private static final double AGREE_METRES_PER_METRE = 0.03;
    private static final double AGREE_RADIANS = 0.05;

    private final int needed;
    private final Deque<Closure> waiting = new ArrayDeque<>();

    Confirmation(int needed) {
        this.needed = needed;
    }

    /** The closures that this one confirms and itself, or none yet. */
    List<Closure> offer(MapView view, Closure closure) {
        waiting.removeIf(old -> !view.hasNode(old.from()) || !view.hasNode(old.to()));
        List<Closure> agreeing = new ArrayList<>(List.of(closure));
        for (Closure old : waiting) {
            if (agree(view, old, closure)
                    && agreeing.stream().allMatch(other -> apart(view, old, other) >= MIN_APART_METRES)) {
                agreeing.add(old);
            }
        }
        if (agreeing.size() >= needed) {
            waiting.removeAll(agreeing);
            return agreeing;
        }
        waiting.addLast(closure);
        if (waiting.size() > REMEMBERED) {
            waiting.removeFirst();
        }
        return List.of();
    }

    private static boolean agree(MapView view, Closure old, Closure closure) {
        double apart = apart(view, old, closure);
        Pose gap = old.implied(view, closure.to()).between(closure.implied(view, closure.to()));
        return apart <= MAX_APART_METRES
                && gap.length() <= AGREE_METRES + AGREE_METRES_PER_METRE * apart
                && Math.abs(gap.theta()) <= AGREE_RADIANS;
    }

    private static double apart(MapView view, Closure a, Closure b) {
        return view.estimate(a.to()).distanceTo(view.estimate(b.to()));
    }
}
