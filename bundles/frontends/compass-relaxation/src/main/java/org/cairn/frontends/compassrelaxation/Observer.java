package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Changes;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.Link;
import org.cairn.lib.histograms.Neighbour;
import org.cairn.lib.histograms.Sonar;
import org.jspecify.annotations.Nullable;

/**
 * Measures the robot's offset from a place by matching. A laser's observation is its latest scan. A sonar ring sees too
 * little at once, so its observation is the trail of its last few metres, which then counts for no place.
 */
final class Observer {
    private static final double LASER_METRES = 0.03;
    private static final double LASER_RADIANS = 0.02;
    private static final double SONAR_METRES = 0.5;
    private static final int TRAIL_SCANS = 24;
    private static final double REFERENCE_METRES = 5;
    private static final int MOST_LASER_SCANS = 36;
    private static final int MOST_SONAR_SCANS = 120;
    private static final double LEAST_SCORE = 0.2;
    private static final Covariance SEARCH_MARGIN = Covariance.ofSigmas(0.04, 0.04, 0.03);
    private static final int NO_PLACE = -1;

    private final Matcher matcher;
    private final PlaceScans places = new PlaceScans();

    /** Oldest first, in the frame of {@link #reckoned}. */
    private final Deque<PosedScan> trail = new ArrayDeque<>();

    private Pose reckoned = Pose.IDENTITY;
    private Pose observedAt = Pose.IDENTITY;
    private boolean laser;
    private Matcher.@Nullable Target current;

    Observer(Matcher matcher) {
        this.matcher = matcher;
    }

    /** Whether the robot has a laser, in which case any sonar is ignored. */
    boolean hasLaser() {
        return laser;
    }

    /** Takes in how the map has changed. */
    void update(MapView view, Changes changes) {
        int[] placed = changes.placements();
        if (placed.length > 1) {
            places.forget();
            current = null;
        } else if (places.offerLatest(view) && laser) {
            current = null;
        }
        if (changes.constraints().length > 0) {
            current = null;
        }
    }

    void placeChanged() {
        current = null;
    }

    /** Takes the next scan, and returns whether it is time for an observation. */
    boolean advance(Scan scan, Pose step) {
        reckoned = reckoned.compose(step);
        if (scan.beamCount() == 0 || (laser && Sonar.took(scan))) {
            return false;
        }
        if (!Sonar.took(scan)) {
            laser = true;
            trail.clear();
        }
        if (trail.isEmpty() || hasMoved(trail.getLast().pose(), PlaceScans.SONAR_METRES, PlaceScans.SONAR_RADIANS)) {
            trail.addLast(new PosedScan(scan, reckoned));
        }
        if (trail.size() > TRAIL_SCANS) {
            trail.removeFirst();
        }
        boolean due = laser
                ? scan.odometry() == null || hasMoved(observedAt, LASER_METRES, LASER_RADIANS)
                : hasMoved(observedAt, SONAR_METRES, Math.PI);
        observedAt = due ? reckoned : observedAt;
        return due;
    }

    /** Observes the place that the robot is in. */
    Optional<Match> observe(MapView view, int place, Offset expected) {
        if (current == null) {
            current = prepare(view, place, NO_PLACE);
        }
        return match(current, expected);
    }

    /**
     * Observes a place without its neighbour, so that the result can test the link between them. A laser also does
     * without the places beyond that neighbour or a loop closure, by which a false link would bear itself out. A
     * sonar's trail has just come through those, and needs them.
     */
    Optional<Match> observeApart(MapView view, int place, int neighbour, Offset expected) {
        return match(prepare(view, place, neighbour), expected);
    }

    private Optional<Match> match(Matcher.Target target, Offset expected) {
        List<PosedScan> query = trail.stream()
                .map(posed -> new PosedScan(posed.scan(), reckoned.between(posed.pose())))
                .toList();
        return target.match(query, expected.pose(), expected.covariance().plus(SEARCH_MARGIN))
                .filter(match -> match.score() >= LEAST_SCORE);
    }

    private Matcher.Target prepare(MapView view, int place, int without) {
        int firstOfTrail = laser || trail.isEmpty()
                ? Integer.MAX_VALUE
                : trail.getFirst().scan().index();
        List<PosedScan> reference = new ArrayList<>();
        Predicate<Link> open = link -> !laser
                || without == NO_PLACE
                || (link.to() != without && link.constraint().kind() != Constraint.Kind.LOOP);
        for (Neighbour near : Neighbour.around(view, place, REFERENCE_METRES, open)) {
            if (near.keyframe() != without && reference.size() < (laser ? MOST_LASER_SCANS : MOST_SONAR_SCANS)) {
                for (PosedScan posed : places.of(view, near.keyframe())) {
                    if (Sonar.took(posed.scan()) != laser && posed.scan().index() < firstOfTrail) {
                        reference.add(new PosedScan(posed.scan(), near.pose().compose(posed.pose())));
                    }
                }
            }
        }
        boolean known = laser || view.node(place).scan() < firstOfTrail;
        return known && !reference.isEmpty() ? matcher.prepare(reference) : (query, guess, error) -> Optional.empty();
    }

    private boolean hasMoved(Pose since, double metres, double radians) {
        Pose moved = since.between(reckoned);
        return moved.length() >= metres || Math.abs(moved.theta()) >= radians;
    }
}
