package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Places;
import org.cairn.lib.histograms.Neighbour;
import org.jspecify.annotations.Nullable;

/**
 * The place recognition of Duckett, Marsland and Shapiro, "Fast, On-Line Learning of Globally Consistent Maps", section
 * 4.3. It keeps one belief for each connected part of the map, and closes a loop when one hypothesis stands alone.
 */
final class BayesRecogniser implements Places {
    /** Stations nearer than this along the path share scans with the observation. */
    private static final double OWN_TRAIL_METRES = 2 * Station.TRAIL_METRES;
    /** Keyframes that are linked within this need no closure. */
    private static final double LINKED_METRES = 3;

    private static final int MOST_STATIONS_AT_ONCE = 12;
    private static final int SIGHTINGS_TO_JOIN = 4;
    private static final int RIVALS = 6;
    private static final double BESIDE_METRES = 1;
    private static final double BESIDE_RADIANS = 0.3;
    private static final double RIVAL_MARGIN = 0.12;
    private static final double MOST_SIGMA_METRES = 0.2;
    /** The trails that were matched are not quite rigid. */
    private static final Covariance TRAIL_ERROR = Covariance.ofSigmas(0.02, 0.02, 0.005);

    private final Context context;
    private final double minProbability;
    private final Verifier verifier;
    private final Survey survey = new Survey();
    private final Map<Integer, Belief> beliefs = new TreeMap<>();
    private @Nullable Station latest;

    BayesRecogniser(Context context, BayesOptions options) {
        this.context = context;
        minProbability = options.minProbability();
        verifier = new Verifier(context, options.minScore());
    }

    @Override
    public void catchUp(MapView view) {
        survey.update(view);
    }

    @Override
    public Proposal recognise(MapView view, int keyframe) {
        survey.update(view);
        int scan = view.hasNode(keyframe) ? view.node(keyframe).scan() : Node.NO_SCAN;
        if (scan == Node.NO_SCAN) {
            return Proposal.NONE;
        }
        boolean onwards = latest != null && latest.scan() <= scan;
        List<Station> stations =
                survey.between(view, latest != null && onwards ? latest.scan() : -1, scan, MOST_STATIONS_AT_ONCE);
        if (stations.isEmpty()) {
            return Proposal.NONE;
        }
        Parts parts = new Parts(view);
        stations.forEach(station -> observe(view, parts, station));
        Station observation = stations.get(stations.size() - 1);
        Proposal.Builder proposal = Proposal.on(view);
        beliefs.forEach((part, belief) -> {
            boolean joined = part == parts.of(observation.recording());
            closure(view, keyframe, observation, belief, joined)
                    .ifPresent(closure -> proposal.addConstraint(Constraint.Kind.LOOP, closure));
        });
        return proposal.build();
    }

    private void observe(MapView view, Parts parts, Station station) {
        Station before = latest;
        latest = station;
        Pose motion = Pose.IDENTITY;
        if (before != null && station.follows(before)) {
            motion = view.scanPose(before.scan()).between(view.scanPose(station.scan()));
        } else {
            beliefs.clear();
        }
        Map<Integer, List<Station>> placesByPart = new TreeMap<>();
        for (Station place : survey.places()) {
            if (place.recording() != station.recording()
                    || Math.abs(place.odometer() - station.odometer()) > OWN_TRAIL_METRES) {
                placesByPart
                        .computeIfAbsent(parts.of(place.recording()), unused -> new ArrayList<>())
                        .add(place);
            }
        }
        beliefs.keySet().retainAll(placesByPart.keySet());
        for (Map.Entry<Integer, List<Station>> part : placesByPart.entrySet()) {
            boolean joined = part.getKey() == parts.of(station.recording());
            PosePrior prior = new PosePrior(
                    context, view, station, joined, part.getValue().size());
            beliefs.computeIfAbsent(part.getKey(), unused -> new Belief())
                    .update(view, motion, Lookout.sightings(view, station, part.getValue(), prior));
        }
    }

    private Optional<RelativePose> closure(
            MapView view, int keyframe, Station observation, Belief belief, boolean joined) {
        if (belief.hypotheses().isEmpty()) {
            return Optional.empty();
        }
        Hypothesis leader = belief.hypotheses().get(0);
        int from = leader.place().keyframe(view);
        if (belief.probability(leader) < minProbability
                || (!joined && leader.sightings() < SIGHTINGS_TO_JOIN)
                || Neighbour.around(view, keyframe, LINKED_METRES).stream().anyMatch(near -> near.keyframe() == from)) {
            return Optional.empty();
        }
        Optional<Match> verified = verifier.verify(view, observation, leader)
                .filter(match -> joined || verifier.isUncontradicted(view, observation, leader, match));
        if (verified.isEmpty()) {
            belief.refute(leader);
            return Optional.empty();
        }
        Match match = verified.get();
        if (match.covariance().largestSigma() > MOST_SIGMA_METRES
                || hasRival(view, observation, belief, match, joined)) {
            return Optional.empty();
        }
        Pose onwards = view.scanPose(observation.scan()).between(view.estimate(keyframe));
        Pose pose = view.placement(leader.place().scan())
                .offset()
                .compose(match.pose())
                .compose(onwards);
        Covariance covariance = match.covariance().carriedBy(onwards).plus(TRAIL_ERROR);
        return Optional.of(new RelativePose(from, keyframe, pose, covariance.toInformation()));
    }

    /**
     * Whether another hypothesis bears a close look as well as the leader. Among places that are alike, the odds only
     * add up the noise in the signatures.
     */
    private boolean hasRival(MapView view, Station observation, Belief belief, Match match, boolean joined) {
        Pose found = view.scanPose(belief.hypotheses().get(0).place().scan()).compose(match.pose());
        return belief.hypotheses().stream()
                .filter(rival -> !isBeside(rival.inMap(view), found))
                .limit(RIVALS)
                .filter(rival -> !joined || belief.probability(rival) > 1e-4)
                .anyMatch(rival -> verifier.verify(view, observation, rival)
                        .filter(other -> other.score() > match.score() - RIVAL_MARGIN)
                        .map(other -> view.scanPose(rival.place().scan()).compose(other.pose()))
                        .filter(pose -> !Belief.isSame(pose, found))
                        .isPresent());
    }

    /** Whether a closer look from one pose would reach the other. */
    private static boolean isBeside(Pose a, Pose b) {
        return a.distanceTo(b) < BESIDE_METRES && Math.abs(a.between(b).theta()) < BESIDE_RADIANS;
    }
}
