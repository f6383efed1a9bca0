package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.frontends.compassrelaxation.KalmanSmoother.Gradient;

/**
 * The direction that the walls around the robot share, up to right angles, as an entry of the filter. The walls that
 * vote on it are placed by the wheels alone, since the filter would bend its path to suit whatever it believed.
 */
final class MainDirection {
    private static final double QUARTER = Math.PI / 2;
    private static final int VOTERS = 8;
    private static final double AGREEING_RADIANS = 0.05;

    final int entry;
    private final KalmanSmoother state;
    private final List<WallTrack> tracks = new ArrayList<>();

    /** The latest walls' normals, newest first. */
    private final Deque<Double> normals = new ArrayDeque<>();

    private Pose byWheels = Pose.IDENTITY;
    private boolean known;
    private boolean holds;

    MainDirection(KalmanSmoother state, int entry) {
        this.state = state;
        this.entry = entry;
    }

    /** Whether the latest walls bear it out. */
    boolean holds() {
        return holds;
    }

    /** By how much a direction from north misses it. */
    double miss(double direction) {
        return withinQuarter(direction - state.get(entry));
    }

    /** Takes the wheels' step, less their known bias. Returns whether another direction has been adopted. */
    boolean advance(Pose step, double cone) {
        byWheels = byWheels.compose(step);
        boolean changed = false;
        for (WallTrack track : tracks) {
            track.driveOn(step.length());
            if (track.hasEnded() && track.normal().isPresent()) {
                changed |= vote(track.normal().getAsDouble(), cone);
            }
        }
        tracks.removeIf(WallTrack::hasEnded);
        return changed;
    }

    /** Takes an echo that is nearer than those beside it, with its beam's angle on the robot. */
    void hear(double angle, double range, double cone) {
        Pose beam = byWheels.compose(new Pose(0, 0, angle));
        if (tracks.stream().noneMatch(track -> track.offer(beam, range))) {
            tracks.add(new WallTrack(beam, state.get(CompassSense.HEADING) + angle, range, cone));
        }
    }

    private boolean vote(double normal, double cone) {
        normals.addFirst(normal);
        if (normals.size() > VOTERS) {
            normals.removeLast();
        }
        boolean changes = known
                ? Math.abs(miss(normal)) > AGREEING_RADIANS && support(normal) > Math.max(1, support(state.get(entry)))
                : support(normal) > 1;
        if (changes) {
            state.predict(
                    entry,
                    normal,
                    new Gradient(new int[] {CompassSense.HEADING}, 1),
                    AGREEING_RADIANS * AGREEING_RADIANS);
            known = true;
        }
        // Only a wall that is a little off could be taken for one that runs this way.
        List<Double> misses = normals.stream()
                .map(other -> Math.abs(miss(other)))
                .filter(miss -> miss < cone / 2)
                .limit(3)
                .toList();
        holds = known && (misses.size() < 2 || misses.stream().anyMatch(miss -> miss < AGREEING_RADIANS));

        return changes;
    }

    private long support(double direction) {
        return normals.stream()
                .filter(normal -> Math.abs(withinQuarter(normal - direction)) < AGREEING_RADIANS)
                .count();
    }

    private static double withinQuarter(double radians) {
        return radians - QUARTER * Math.rint(radians / QUARTER);
    }
}
