package org.cairn.localizers.multihypothesis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Fix;
import org.cairn.lib.scans.Gaussians;

/** Looks for a lost robot: searches the whole map, follows every place that fits, and waits until one has beaten the rest. */
final class GlobalLocalisation {
    private static final int MOST_HYPOTHESES = 256;
    /** A hypothesis this far behind the best is dropped. A later search brings it back if it catches up. */
    private static final double BEHIND_NATS = 20;
    /** The log of how much of a building a sound claim rules out. */
    private static final double CLAIM_NATS = 12;
    /** Whatever is claimed, the scans have to speak for the place, and on average for each return by this. */
    private static final double LEAST_NATS_PER_RETURN = 0.08;

    /** The evidence that it takes to believe that a robot is in this map at all, and that it still is. */
    private static final double FIRST_NATS = 12;

    static final double AGAIN_NATS = 8;

    private static final double SURE_METRES = 0.2;
    private static final double SAME_METRES = 0.3;
    private static final double RIVAL_METRES = 0.5;
    private static final Covariance ROUGH = Covariance.ofSigmas(0.15, 0.15, 0.05);

    private static final Covariance OPEN = Covariance.ofSigmas(1, 1, 0.1);
    private static final int SCREENED_RETURNS = 32;
    private static final int POLISHED_RETURNS = 150;
    /** One search for each scan is affordable up to this many pieces of wall. */
    private static final int WALLS_PER_SCAN = 100_000;
    /** Each search waits this much longer than the last. */
    private static final double BACK_OFF = 1.5;

    private static final double LONGEST_WAIT_SCANS = 20;
    private static final double EAGER_WAIT_SCANS = 5;

    private final PreparedMap map;
    private final WallSearch search;
    private final double marginNats;
    private final boolean inThisMap;
    private final Trail trail = new Trail();
    private List<Hypothesis> hypotheses = new ArrayList<>();
    private List<Fix.Hypothesis> claims;
    private int scansSinceSearch = Integer.MAX_VALUE / 2;
    private double waitScans = 1;
    private boolean unsearched;

    /**
     * Starts with no evidence.
     *
     * @param inThisMap whether the robot has been located in this map before
     * @param claims where it is said to be, at the first scan
     */
    GlobalLocalisation(PreparedMap map, double marginNats, boolean inThisMap, List<Fix.Hypothesis> claims) {
        this.map = map;
        this.marginNats = marginNats;
        this.inThisMap = inThisMap;
        this.claims = claims;
        search = new WallSearch(map);
    }

    /** Takes the next scan, and returns the robot's place once that is clear. */
    Optional<Estimate> add(Pose motion, Returns returns) {
        claims = claims.stream()
                .map(claim -> {
                    Estimate moved = new Estimate(claim.pose(), claim.covariance()).moved(motion);
                    return new Fix.Hypothesis(moved.pose(), moved.covariance(), claim.probability());
                })
                .toList();
        hypotheses.forEach(hypothesis -> hypothesis.move(motion));
        Optional<Trail.Key> key = trail.add(motion, returns);
        key.ifPresent(news -> hypotheses.forEach(hypothesis -> hypothesis.weigh(map, news)));
        unsearched |= key.isPresent();
        rank();
        // A winner is confirmed by a search, which may find a rival that earlier ones missed.
        double wait = winner().isPresent()
                ? 1
                : unsearched && hypotheses.isEmpty() ? Math.min(waitScans, EAGER_WAIT_SCANS) : waitScans;
        if (trail.keys().isEmpty()
                || ++scansSinceSearch
                        < Math.max(wait, (double) map.walls.patches().size() / WALLS_PER_SCAN)) {
            return Optional.empty();
        }
        scansSinceSearch = 0;
        unsearched = false;
        waitScans = Math.min(LONGEST_WAIT_SCANS, waitScans * BACK_OFF);
        searchWith(returns);
        return winner();
    }

    /** Whether the robot seems to have been carried again, so that the trail is of another place. */
    boolean isOutdated(Step step, Returns returns) {
        if (step.shared() >= (PoseTracking.JUMP_SHARED + PoseTracking.SHAKEN_SHARED) / 2) {
            return false;
        }
        if (hypotheses.isEmpty()) {
            return step.shared() < PoseTracking.JUMP_SHARED;
        }
        Returns screened = returns.balanced(SCREENED_RETURNS);
        Estimate best = map.corrected(hypotheses.get(0).estimate().moved(step.motion()), screened);
        return map.model.fit(screened, best.pose()).nats() < PoseTracking.GOOD_FIT / 2 * screened.size();
    }

    /** The likeliest first. */
    List<Fix.Hypothesis> hypotheses() {
        double elsewhereNats = elsewhereNats();
        double top = hypotheses.isEmpty()
                ? 0
                : Math.max(elsewhereNats, hypotheses.get(0).nats());
        double sum = Math.exp(elsewhereNats - top)
                + hypotheses.stream()
                        .mapToDouble(one -> Math.exp(one.nats() - top))
                        .sum();
        return hypotheses.stream()
                .map(one -> new Fix.Hypothesis(
                        one.estimate().pose(), one.estimate().covariance(), Math.exp(one.nats() - top) / sum))
                .toList();
    }

    /** What the trail says of the likeliest place. */
    private double bestEvidenceNats() {
        return hypotheses.isEmpty() ? 0 : hypotheses.get(0).evidenceNats();
    }

    /** Whether the trail speaks for the likeliest place, and by this much more than for another. */
    boolean beats(Estimate other, double byNats) {
        return bestEvidenceNats() > AGAIN_NATS
                && !hypotheses.get(0).estimate().isNear(other.pose(), SAME_METRES)
                && Hypothesis.checked(other, trail, map, bestEvidenceNats() - byNats)
                        .isEmpty();
    }

    int keys() {
        return trail.keys().size();
    }

    /** What a place has to beat. Every building has long straight walls, so they count only as well as the whole trail fits. */
    private double elsewhereNats() {
        double shortfall = BeamModel.ON_WALL - bestEvidenceNats() / Math.max(1, trail.returns());
        return inThisMap ? AGAIN_NATS : FIRST_NATS + shortfall * trail.returnsOnLongWalls();
    }

    private void searchWith(Returns returns) {
        Returns screened = returns.balanced(SCREENED_RETURNS);
        for (Fix.Hypothesis claim : claims) {
            consider(new Estimate(claim.pose(), claim.covariance()), true, screened, returns);
        }
        for (Pose pose : map.places.find(trail)) {
            consider(new Estimate(pose, ROUGH), false, screened, returns);
        }
        for (Pose pose : search.find(returns)) {
            consider(new Estimate(pose, ROUGH), false, screened, returns);
        }
        rank();
    }

    private void consider(Estimate rough, boolean isClaim, Returns screened, Returns returns) {
        if (isKnown(rough.pose(), SAME_METRES / 2)) {
            return;
        }
        Estimate aligned = map.corrected(rough, screened);
        if (isKnown(aligned.pose(), SAME_METRES)
                || map.model.fit(screened, aligned.pose()).nats() < 0) {
            return;
        }
        // The search's guess is no knowledge, so a direction that the walls leave open must stay so.
        Estimate estimate = map.polished(
                new Estimate(aligned.pose(), isClaim ? rough.covariance() : OPEN), returns.thinned(POLISHED_RETURNS));
        double best = hypotheses.stream().mapToDouble(Hypothesis::nats).max().orElse(0);
        Hypothesis.checked(estimate, trail, map, Math.max(0, best - BEHIND_NATS - priorNats(estimate.pose())))
                .ifPresent(hypotheses::add);
    }

    private boolean isKnown(Pose pose, double metres) {
        for (Hypothesis hypothesis : hypotheses) {
            if (hypothesis.estimate().isNear(pose, metres)) {
                return true;
            }
        }
        return false;
    }

    private double priorNats(Pose pose) {
        double nats = 0;
        for (Fix.Hypothesis claim : claims) {
            nats = Math.max(
                    nats,
                    CLAIM_NATS
                            + Math.log(claim.probability())
                            - Gaussians.chi2(claim.pose(), pose, claim.covariance()) / 2);
        }
        return nats;
    }

    private void rank() {
        hypotheses.forEach(
                hypothesis -> hypothesis.favour(priorNats(hypothesis.estimate().pose())));
        List<Hypothesis> all = hypotheses.stream()
                .sorted(Comparator.comparingDouble(one -> -one.nats()))
                .toList();
        hypotheses = new ArrayList<>();
        for (Hypothesis one : all) {
            if (hypotheses.size() < MOST_HYPOTHESES
                    && one.evidenceNats() > 0
                    && one.nats() > all.get(0).nats() - BEHIND_NATS
                    && !isKnown(one.estimate().pose(), SAME_METRES)) {
                hypotheses.add(one);
            }
        }
    }

    private Optional<Estimate> winner() {
        if (hypotheses.isEmpty()) {
            return Optional.empty();
        }
        Hypothesis best = hypotheses.get(0);
        double lead = hypotheses.stream()
                .filter(other -> !best.estimate().isNear(other.estimate().pose(), RIVAL_METRES))
                .mapToDouble(other -> best.leadOver(other, trail))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        boolean clear = lead >= marginNats
                && best.nats() >= elsewhereNats()
                && best.evidenceNats() >= LEAST_NATS_PER_RETURN * trail.returns()
                && best.estimate().covariance().largestSigma() < SURE_METRES;
        return clear ? Optional.of(best.estimate()) : Optional.empty();
    }
}
