package org.cairn.frontends.proximity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Places;
import org.cairn.lib.places.GraphPrior;
import org.cairn.lib.places.Surprise;

/**
 * Closes loops after any drift. It matches with the earlier passes that the graph expects nearby, and looks the robot's
 * place up in the whole map. A match that is no surprise is taken at once; any other has to win as a {@link Hypothesis}.
 */
final class Proximity implements Places {
    private static final int MAX_PASSES = 4;
    private static final int MAX_MATCHES = 2;
    /** The share of what a scanner sees that a pass in the other direction cannot have seen. */
    private static final double HIDDEN_FROM_OPPOSITE = 0.6;

    private final Context context;
    private final ProximityOptions options;
    private final KeyframeIndex keyframes = new KeyframeIndex();
    private final GraphPrior prior = new GraphPrior();
    private final LoopSearch loopSearch;
    private final PlaceSearch placeSearch = new PlaceSearch(keyframes);
    private final Hypotheses hypotheses;
    private final Audit audit;
    private int lastAttempt = -1;
    /** Stretches the wait until the next attempt while the graph is sure of the robot's place. */
    private double pace = 1;

    private record Candidate(int keyframe, Covariance uncertainty) {}

    Proximity(Context context, String id) {
        this.context = context;
        options = context.options(ProximityOptions.class);
        loopSearch = new LoopSearch(context.openLoopMatcher(), keyframes, options.maxDriftMetres());
        hypotheses = new Hypotheses(context, prior, loopSearch, keyframes);
        audit = new Audit(id, keyframes);
    }

    @Override
    public void catchUp(MapView view) {
        keyframes.update(view);
    }

    @Override
    public Proposal recognise(MapView view, int keyframe) {
        keyframes.update(view);
        if (!keyframes.sees(keyframe) || prior.hasOverruled(view)) {
            return Proposal.NONE;
        }
        boolean due = keyframes.driven(lastAttempt, keyframe) >= pace * options.everyMetres();
        boolean urgent = due && (keyframes.isApart(keyframe) || hypotheses.isPending());
        List<Seed> seeds = new ArrayList<>(placeSearch.lookUp(view, keyframe, urgent));
        if (!due && seeds.isEmpty()) {
            return Proposal.NONE;
        }
        Proposal.Builder proposal = Proposal.on(view);
        List<Closure> closures = new ArrayList<>();
        if (due) {
            lastAttempt = keyframe;
            audit.contradicted(view).forEach(closure -> proposal.setEnabled(closure, false));
            closeNearby(view, keyframe, seeds).ifPresent(closures::add);
        }
        hypotheses.decide(view, keyframe, seeds).ifPresent(winner -> {
            closures.removeIf(closure -> winner.explanation().separates(closure.from(), closure.to()));
            if (winner.explanation().cut().isPresent()) {
                Closure closure = winner.hypothesis().latest();
                prior.overrule(
                                view,
                                closure.measurement(),
                                context.uncertainty(view, closure.to(), closure.from()),
                                proposal)
                        .ifPresent(context::warn);
            }
            winner.hypothesis().closures().stream()
                    .filter(closure -> keyframes.sees(closure.from()) && keyframes.sees(closure.to()))
                    .filter(closure -> !repeats(view, closure))
                    .forEach(closures::add);
        });
        closures.forEach(closure -> proposal.addConstraint(Constraint.Kind.LOOP, closure.measurement()));
        return proposal.build();
    }

    /** Whether the graph has a closure from the same pass to the same keyframe, whose scans would then count twice. */
    private boolean repeats(MapView view, Closure closure) {
        return IntStream.of(view.constraintsAt(closure.to()))
                .mapToObj(view::constraint)
                .anyMatch(other -> other.kind() == Constraint.Kind.LOOP
                        && other.enabled()
                        && keyframes.driven(other.measurement().nodes().get(0), closure.from())
                                < Hypothesis.STEP_METRES);
    }

    /** A match that is no surprise, if there is one. The other matches go to the front of the seeds. */
    private Optional<Closure> closeNearby(MapView view, int keyframe, List<Seed> seeds) {
        List<Candidate> candidates = candidates(view, keyframe);
        pace = !candidates.isEmpty() && isSettled(keyframe, candidates.get(0)) ? 2 : 1;
        for (Candidate candidate : candidates) {
            Optional<Closure> found = loopSearch.near(view, candidate.keyframe, keyframe, candidate.uncertainty);
            if (found.isPresent() && hypotheses.explain(view, found.get()).surprise() > Hypotheses.ROUTINE) {
                seeds.add(0, new Seed(found.get(), Surprise.MAX));
            } else if (found.isPresent() && fits(view, found.get())) {
                return found;
            }
        }
        return Optional.empty();
    }

    private boolean fits(MapView view, Closure closure) {
        double opposition =
                LoopSearch.opposition(view, closure.to(), closure.match().pose());
        return closure.match().score() >= options.minScore() * (1 - HIDDEN_FROM_OPPOSITE * opposition);
    }

    /** Another recording's map is followed closely all the same, since the robot may be localising in it. */
    private boolean isSettled(int keyframe, Candidate leastCertain) {
        return leastCertain.uncertainty.largestSigma() < Surprise.RESOLUTION.largestSigma()
                && Double.isFinite(keyframes.driven(keyframe, leastCertain.keyframe));
    }

    /** The passes within reach; first the least certain, since closing with it teaches the most. */
    private List<Candidate> candidates(MapView view, int keyframe) {
        List<Candidate> found = new ArrayList<>();
        for (int other :
                keyframes.nearestPasses(keyframe, options.nearMetres() + options.maxDriftMetres(), MAX_PASSES)) {
            Pose seen = view.estimate(keyframe).between(view.estimate(other));
            context.uncertainty(view, keyframe, other)
                    .map(ofOther -> ofOther.carriedBy(seen.inverse()))
                    .filter(uncertainty -> isWithinReach(seen, uncertainty))
                    .ifPresent(uncertainty -> found.add(new Candidate(other, uncertainty)));
        }
        found.sort(Comparator.comparingDouble(candidate -> -candidate.uncertainty.largestSigma()));
        return found.subList(0, Math.min(MAX_MATCHES, found.size()));
    }

    private boolean isWithinReach(Pose seen, Covariance uncertainty) {
        double sigmaTowards = Math.sqrt(
                Math.max(0, uncertainty.rotated(-Math.atan2(seen.y(), seen.x())).xx()));
        // A loop that is still open is worth a try from twice as far, where only part of the view is shared.
        boolean open = uncertainty.largestSigma() > 2 * Surprise.RESOLUTION.largestSigma();
        return seen.length() <= (open ? 2 : 1) * options.nearMetres() + 3 * sigmaTowards;
    }
}
