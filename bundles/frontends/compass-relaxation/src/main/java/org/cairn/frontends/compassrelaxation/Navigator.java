package org.cairn.frontends.compassrelaxation;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.Link;
import org.cairn.lib.histograms.Neighbour;

/** Decides which place the robot is in: the same, a known one that it enters, or a new one. It keeps the links. */
final class Navigator {
    /** How far along links known places are looked for. Finding those beyond is the recogniser's work. */
    private static final double SEARCH_METRES = 12;
    /** A link between places that were further apart than this closes a loop. */
    private static final double LOOP_METRES = 5;

    private static final double HYSTERESIS_METRES = 0.2;
    private static final double LONGEST_LEAP_METRES = 3;
    private static final double SURE_METRES = 0.15;
    private static final double CONFIRMING_SCORE = 0.5;
    private static final int MOST_ATTEMPTS = 3;
    private static final Covariance LINK_FLOOR = Covariance.ofSigmas(0.005, 0.005, 0.002);
    private static final Covariance TOLERANCE = Covariance.ofSigmas(0.05, 0.05, 0.02);
    /** How far off a place is looked for when it is not where its link says. */
    private static final Covariance WRONG_LINK = Covariance.ofSigmas(0.2, 0.2, 0.05);

    private final Observer observer;
    private final Tracker tracker;
    private final DeadReckoning reckoning;
    private final double spacing;
    private final LinkConfidence confidence = new LinkConfidence();

    /** The places that could not be entered from this one. */
    private final Set<Integer> refused = new HashSet<>();

    private List<Neighbour> neighbours = List.of();

    Navigator(Observer observer, Tracker tracker, DeadReckoning reckoning, double spacing) {
        this.reckoning = reckoning;
        this.observer = observer;
        this.tracker = tracker;
        this.spacing = spacing;
    }

    void linksChanged() {
        neighbours = List.of();
    }

    /** Places the scan, which was taken at {@code offset} from {@code place}, and returns whether the place changed. */
    boolean place(MapView view, Scan scan, int place, Offset offset, Proposal.Builder proposal) {
        if (tracker.mayChangePlace()) {
            boolean outside = offset.pose().length() >= spacing;
            for (Neighbour next : candidates(view, place, offset.pose(), outside)) {
                Optional<Offset> arrival = enter(view, place, offset, next, proposal);
                if (arrival.isPresent()) {
                    proposal.place(scan.index(), next.keyframe(), arrival.get().pose());
                    return arrived(arrival.get());
                }
                refused.add(next.keyframe());
            }
            if (outside) {
                addPlace(view, scan, place, offset, proposal);
                return arrived(Offset.CENTRE);
            }
        }
        proposal.place(scan.index(), place, offset.pose());
        return false;
    }

    private boolean arrived(Offset offset) {
        tracker.restartFrom(offset);
        observer.placeChanged();
        refused.clear();
        return true;
    }

    /** Nearest first. Those that were refused get a second chance when the alternative is a new place. */
    private List<Neighbour> candidates(MapView view, int place, Pose robot, boolean outside) {
        if (neighbours.isEmpty() || neighbours.get(0).keyframe() != place) {
            neighbours = Neighbour.around(view, place, SEARCH_METRES);
        }
        double within = outside ? spacing : robot.length() - HYSTERESIS_METRES;
        return neighbours.stream()
                .skip(1)
                .filter(near -> near.pose().distanceTo(robot) < within)
                .filter(near -> outside || !refused.contains(near.keyframe()))
                .filter(near -> leap(view, place, near) < LONGEST_LEAP_METRES)
                .sorted(Comparator.comparingDouble(near -> near.pose().distanceTo(robot)))
                .limit(MOST_ATTEMPTS)
                .toList();
    }

    /** How far the robot's pose would jump on entering a place, because the coordinates do not yet fit the links. */
    private static double leap(MapView view, int place, Neighbour next) {
        return view.estimate(place).compose(next.pose()).distanceTo(view.estimate(next.keyframe()));
    }

    private void addPlace(MapView view, Scan scan, int place, Offset offset, Proposal.Builder proposal) {
        Pose reckoned = view.estimate(place).compose(offset.pose());
        int added = proposal.addKeyframe(
                scan.index(),
                new Pose(reckoned.x(), reckoned.y(), reckoning.heading().orElse(reckoned.theta())));
        proposal.addConstraint(
                tracker.isMatched() ? Constraint.Kind.TRACKING : Constraint.Kind.ODOMETRY,
                measurement(place, added, offset));
        reckoning.arrived(place, added, true, true);
    }

    /** Tests a known place against the robot's observation, and returns the offset from it if it may be entered. */
    private Optional<Offset> enter(MapView view, int place, Offset tracked, Neighbour next, Proposal.Builder proposal) {
        Optional<Constraint> link = Link.at(view, place).stream()
                .filter(known -> known.seenFrom(place).to() == next.keyframe())
                .map(Link::constraint)
                .findFirst();
        boolean testsLink = link.isPresent() && observer.hasLaser();
        Offset offset = testsLink ? departure(view, place, tracked, next) : tracked;
        Offset expected = tracker.headed(offset.seenFrom(next), view, next.keyframe());
        Optional<Match> found = observe(view, next.keyframe(), place, expected);
        if (found.isEmpty() && testsLink) {
            found = observe(view, next.keyframe(), place, expected.moved(Pose.IDENTITY, WRONG_LINK));
        }
        if (found.isEmpty()) {
            if (!enterUnseen(link, next, proposal)) {
                return Optional.empty();
            }
            reckoning.arrived(place, next.keyframe(), false, false);
            return Optional.of(expected);
        }
        Match match = found.get();
        boolean agrees = expected.agreesWith(match, TOLERANCE);
        Offset arrival = tracker.headed(
                expected.moved(Pose.IDENTITY, agrees || !testsLink ? TOLERANCE : WRONG_LINK)
                        .corrected(match.pose(), match.covariance()),
                view,
                next.keyframe());
        RelativePose measured = measurement(place, next.keyframe(), offset.linkTo(arrival));
        if (link.isEmpty()) {
            if (!agrees) {
                return Optional.empty();
            }
            proposal.addConstraint(
                    next.metres() > LOOP_METRES ? Constraint.Kind.LOOP : Constraint.Kind.TRACKING, measured);
        } else if (agrees) {
            confidence.confirm(link.get().id());
        } else if (link.get().measurement() instanceof RelativePose
                && confidence.contradict(link.get().id())) {
            proposal.replaceConstraint(link.get().id(), measured);
        }
        reckoning.arrived(place, next.keyframe(), false, link.isEmpty());
        return Optional.of(arrival);
    }

    /** Tracking matches the places on both sides of a link at once, and so has already taken in any error of it. */
    private Offset departure(MapView view, int place, Offset tracked, Neighbour next) {
        return observe(view, place, next.keyframe(), tracked)
                .map(match -> tracked.moved(Pose.IDENTITY, TOLERANCE).corrected(match.pose(), match.covariance()))
                .orElse(tracked);
    }

    private Optional<Match> observe(MapView view, int place, int without, Offset expected) {
        return observer.observeApart(view, place, without, expected).filter(match -> match.score() >= CONFIRMING_SCORE);
    }

    /** With nothing to see, a path that was driven is believed. A loop closure that leads nowhere loses confidence. */
    private boolean enterUnseen(Optional<Constraint> link, Neighbour next, Proposal.Builder proposal) {
        if (link.isEmpty()) {
            return !observer.hasLaser() && next.covariance().largestSigma() < SURE_METRES;
        }
        int id = link.get().id();
        if (link.get().kind() != Constraint.Kind.LOOP) {
            return true;
        }
        if (!refused.contains(next.keyframe()) && confidence.contradict(id)) {
            proposal.setEnabled(id, false);
        }
        return false;
    }

    /** A compass's errors do not add up along a path, so a link between two of its headings is stiff for a back-end. */
    private RelativePose measurement(int from, int to, Offset link) {
        Offset measured = reckoning.steersByCompass() ? link.headed(link.pose().theta(), 0) : link;
        return new RelativePose(
                from,
                to,
                measured.pose(),
                measured.covariance().plus(LINK_FLOOR).toInformation());
    }
}
