package org.cairn.frontends.proximity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Places;

/** Closes loops with the earlier passes that the robot may be near, and finds recordings in maps they are not part of. */
final class Proximity implements Places {
    private static final int MAX_PASSES = 4;
    private static final int MAX_MATCHES = 2;
    /** Drift is partly systematic, which the graph's independent errors understate. */
    private static final double DRIFT_FACTOR = 2;

    private static final double SETTLED_SIGMA_METRES = 0.15;

    private final Context context;
    private final double every;
    private final double near;
    private final double maxDrift;
    private final KeyframeIndex keyframeIndex = new KeyframeIndex();
    private final LoopSearch search;
    private final Relocaliser relocaliser;
    private final Confirmation confirmation = new Confirmation(2);
    private final Suspicion suspicion = new Suspicion();
    private final Audit audit;
    private int lastAttempt = -1;
    /** Stretches the wait until the next attempt, or shortens it when a loop is about to close. */
    private double pace = 1;

    private record Candidate(int keyframe, Covariance uncertainty, double metres) {}

    Proximity(Context context, String id) {
        ProximityOptions options = context.options(ProximityOptions.class);
        this.context = context;
        every = options.everyMetres();
        near = options.nearMetres();
        maxDrift = options.maxDriftMetres();
        search = new LoopSearch(context.openLoopMatcher(), options.minScore(), maxDrift);
        relocaliser = new Relocaliser(search, keyframeIndex);
        audit = new Audit(id, keyframeIndex);
    }

    @Override
    public void catchUp(MapView view) {
        keyframeIndex.update(view);
    }

    @Override
    public Proposal recognise(MapView view, int keyframe) {
        keyframeIndex.update(view);
        if (!keyframeIndex.has(keyframe) || keyframeIndex.driven(lastAttempt, keyframe) < pace * every) {
            return Proposal.NONE;
        }
        lastAttempt = keyframe;
        Proposal.Builder proposal = Proposal.on(view);
        audit.contradicted(view).forEach(closure -> proposal.setEnabled(closure, false));
        List<Closure> closures = new ArrayList<>(closeLoop(view, keyframe));
        closures.addAll(relocaliser.find(view, keyframe));
        for (Closure closure : closures) {
            proposal.addConstraint(Constraint.Kind.LOOP, closure.measurement());
        }
        return proposal.build();
    }

    private List<Closure> closeLoop(MapView view, int keyframe) {
        List<Candidate> candidates = candidates(view, keyframe);
        pace = candidates.isEmpty() ? 1 : pace(keyframe, candidates.get(0));
        for (int rank = 0; rank < candidates.size(); rank++) {
            Candidate candidate = candidates.get(rank);
            Covariance sure = candidate.uncertainty;
            boolean watched = rank == 0 && candidate.metres < near;
            Covariance window = watched ? suspicion.widening().map(sure::plus).orElse(sure) : sure;
            Optional<Closure> closure = search.near(
                    view, candidate.keyframe, keyframe, window, other -> keyframeIndex.isOtherPass(other, keyframe));
            List<Closure> accepted = closure.map(found ->
                            LoopSearch.isExpected(view, found, sure) ? List.of(found) : confirmation.offer(view, found))
                    .orElse(List.of());
            if (watched) {
                suspicion.note(closure, !accepted.isEmpty());
            }
            if (!accepted.isEmpty()) {
                return accepted;
            }
        }
        return List.of();
    }

    private double pace(int keyframe, Candidate leastCertain) {
        double sigma = leastCertain.uncertainty.largestSigma();
        if (!LoopSearch.isWide(leastCertain.uncertainty)) {
            // Another recording's map is followed closely, since the robot may be localising in it.
            return sigma < SETTLED_SIGMA_METRES
                            && Double.isFinite(keyframeIndex.driven(keyframe, leastCertain.keyframe))
                    ? 2
                    : 1;
        }
        if (sigma < near / 2) {
            return 0.25;
        }
        return leastCertain.metres > 2 * near ? 3 : 1;
    }

    /** The passes within reach; first the least certain, since closing with it teaches the most. */
    private List<Candidate> candidates(MapView view, int keyframe) {
        List<Candidate> found = new ArrayList<>();
        for (int other : keyframeIndex.nearestPasses(keyframe, near + maxDrift, MAX_PASSES)) {
            Pose seen = view.estimate(keyframe).between(view.estimate(other));
            context.uncertainty(view, keyframe, other)
                    .map(ofOther -> ofOther.carriedBy(seen.inverse()).times(DRIFT_FACTOR))
                    .filter(uncertainty -> isWithinReach(seen, uncertainty))
                    .ifPresent(uncertainty -> found.add(new Candidate(other, uncertainty, seen.length())));
        }
        found.sort(Comparator.comparingDouble(candidate -> -candidate.uncertainty.largestSigma()));
        return found.subList(0, Math.min(MAX_MATCHES, found.size()));
    }

    private boolean isWithinReach(Pose seen, Covariance uncertainty) {
        double sigmaTowards = Math.sqrt(
                Math.max(0, uncertainty.rotated(-Math.atan2(seen.y(), seen.x())).xx()));
        // A loop that is still open is worth a try from twice as far, where only part of the view is shared.
        return seen.length() <= (LoopSearch.isWide(uncertainty) ? 2 * near : near) + 2 * sigmaTowards;
    }
}
