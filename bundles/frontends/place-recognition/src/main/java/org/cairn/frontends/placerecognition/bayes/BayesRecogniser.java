package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Places;
import org.cairn.lib.places.GraphPrior;
import org.jspecify.annotations.Nullable;

/**
 * The place recognition of Duckett, Marsland and Shapiro, "Fast, On-Line Learning of Globally Consistent Maps", section
 * 4.3. It keeps one belief for each connected part of the map, and closes a loop when one hypothesis stands alone.
 */
final class BayesRecogniser implements Places {
    /** Stations nearer than this along the path share scans with the observation. */
    private static final double OWN_TRAIL_METRES = 2 * Station.TRAIL_METRES;

    private static final int MOST_STATIONS_AT_ONCE = 12;
    /** Where the graph gives no prior, so many hypotheses get a close look at each keyframe with a new station. */
    private static final int CLOSE_LOOKS = 10;

    private final Context context;
    private final double overruleMetres;
    private final Verifier verifier;
    private final Judge judge;
    private final GraphPrior prior = new GraphPrior();
    private final Survey survey = new Survey();
    private final Map<Integer, Belief> beliefs = new TreeMap<>();

    /** A second belief about the robot's own part, which takes no prior from the graph. */
    private Belief uninformed = new Belief();

    private @Nullable Station latest;

    BayesRecogniser(Context context, BayesOptions options) {
        this.context = context;
        overruleMetres = options.overruleMetres();
        verifier = new Verifier(context, options.minScore());
        judge = new Judge(verifier, options.minProbability());
    }

    @Override
    public void catchUp(MapView view) {
        survey.update(view);
    }

    @Override
    public Proposal recognise(MapView view, int keyframe) {
        survey.update(view);
        int scan = view.hasNode(keyframe) ? view.node(keyframe).scan() : Node.NO_SCAN;
        if (scan == Node.NO_SCAN || prior.hasOverruled(view)) {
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
            if (!joined) {
                belief.reweigh(view, CLOSE_LOOKS, hypothesis -> verifier.weighed(view, observation, hypothesis));
            }
            judge.closure(view, keyframe, observation, belief, joined ? Judge.Graph.ALLOWS : Judge.Graph.IS_SILENT)
                    .or(() -> joined ? overrule(view, keyframe, observation, belief, proposal) : Optional.empty())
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
            uninformed = new Belief();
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
            int count = part.getValue().size();
            Lookout lookout = new Lookout(view, station, part.getValue());
            beliefs.computeIfAbsent(part.getKey(), unused -> new Belief())
                    .update(view, motion, lookout.sightings(new PosePrior(context, view, station, joined, count)));
            if (joined) {
                uninformed.update(view, motion, lookout.sightings(new PosePrior(context, view, station, false, count)));
            }
        }
    }

    /** The graph may be wrong: its drift may be understated, or the robot may have been carried. */
    private Optional<RelativePose> overrule(
            MapView view, int keyframe, Station observation, Belief informed, Proposal.Builder proposal) {
        PosePrior graph = new PosePrior(context, view, observation, true, 1);
        boolean due = judge.leader(informed).isEmpty()
                && judge.leader(uninformed)
                        .filter(leader -> leader.sightings() * Survey.STATION_METRES >= overruleMetres)
                        .filter(leader -> graph.odds(leader.place(), leader.pose()) == 0)
                        .isPresent();
        Optional<RelativePose> closure =
                due ? judge.closure(view, keyframe, observation, uninformed, Judge.Graph.DENIES) : Optional.empty();
        closure.flatMap(loop -> prior.overrule(view, loop, context.uncertainty(view, keyframe, loop.from()), proposal))
                .ifPresent(context::warn);
        return closure;
    }
}
