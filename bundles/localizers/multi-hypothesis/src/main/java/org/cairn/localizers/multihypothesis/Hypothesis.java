package org.cairn.localizers.multihypothesis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.cairn.api.geometry.Pose;

/** One place where the robot may be, with what each key of the trail says of it. */
final class Hypothesis {
    private static final double OPEN_METRES = 0.1;

    private final Deque<Double> evidence = new ArrayDeque<>();
    private Estimate estimate;
    private double nats;
    private double priorNats;

    private Hypothesis(Estimate estimate) {
        this.estimate = estimate;
    }

    /** Follows the trail back from the robot's pose, and gives up once its evidence has fallen below {@code leastNats}. */
    static Optional<Hypothesis> checked(Estimate now, Trail trail, PreparedMap map, double leastNats) {
        Hypothesis hypothesis = new Hypothesis(now);
        Estimate then = now;
        Pose at = trail.pose();
        int unchecked = trail.returns();
        for (int i = trail.keys().size() - 1; i >= 0; i--) {
            Trail.Key key = trail.keys().get(i);
            then = key.pose().equals(at) ? then : map.corrected(then.moved(at.between(key.pose())), key.matched());
            at = key.pose();
            double nats = map.model.fit(key.news(), then.pose()).nats();
            hypothesis.evidence.addFirst(nats);
            hypothesis.nats += nats;
            unchecked -= key.news().size();
            if (hypothesis.nats + BeamModel.ON_WALL * unchecked < leastNats) {
                return Optional.empty();
            }
        }
        if (now.covariance().largestSigma() > OPEN_METRES) {
            // Where this scan leaves a direction open, earlier ones may not have.
            for (Trail.Key key : trail.keys()) {
                then = map.corrected(then.moved(at.between(key.pose())), key.matched());
                at = key.pose();
            }
            hypothesis.estimate = then.moved(at.between(trail.pose()));
        }
        return Optional.of(hypothesis);
    }

    Estimate estimate() {
        return estimate;
    }

    /** What the trail says. */
    double evidenceNats() {
        return nats;
    }

    /** The same with what was known before. */
    double nats() {
        return nats + priorNats;
    }

    /** The log-odds against another that has followed the same trail. */
    double leadOver(Hypothesis other, Trail trail) {
        return BeamModel.oddsNats(nats, other.nats, trail.returns()) + priorNats - other.priorNats;
    }

    void favour(double byNats) {
        priorNats = byNats;
    }

    void move(Pose motion) {
        estimate = estimate.moved(motion);
    }

    void correct(PreparedMap map, Returns returns) {
        estimate = map.corrected(estimate, returns);
    }

    /** Takes the trail's newest key, which is the latest scan. */
    void weigh(PreparedMap map, Trail.Key key) {
        correct(map, key.matched());
        evidence.addLast(map.model.fit(key.news(), estimate.pose()).nats());
        nats += evidence.getLast() - (evidence.size() > Trail.MOST_KEYS ? evidence.removeFirst() : 0);
    }
}
