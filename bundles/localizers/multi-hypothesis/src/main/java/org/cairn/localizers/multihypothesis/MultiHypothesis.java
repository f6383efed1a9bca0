package org.cairn.localizers.multihypothesis;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.Localizer;
import org.jspecify.annotations.Nullable;

/** Tracks the robot while it is located, and searches for it while it is not. */
final class MultiHypothesis implements Localizer {

    /** By how much another place has to beat one that the robot has driven to. */
    private static final double DRIVEN_NATS = 20;
    /** The chance that the robot is where it was, when its view has jumped. */
    private static final double AFTER_JUMP = 0.001;

    private static final int KEYS_AFTER_JUMP = 8;
    private static final int MOST_CLAIMS = 8;
    private static final Covariance DOUBTED = Covariance.ofSigmas(0.3, 0.3, 0.1);
    /** No match is better than the grid's own walls. */
    private static final Covariance MAP_ERROR = Covariance.ofSigmas(0.015, 0.015, 0.004);

    private final MultiHypothesisOptions options;
    private @Nullable PreparedMap prepared;
    private @Nullable PoseTracking tracking;
    private @Nullable GlobalLocalisation search;
    /** One scan seldom tells two corridors apart, so after a jump in the view a search goes on beside tracking. */
    private @Nullable GlobalLocalisation sinceJump;

    private @Nullable Fix lastFix;
    private boolean everLocated;

    MultiHypothesis(MultiHypothesisOptions options) {
        this.options = options;
    }

    @Override
    public void catchUp(MapView view) {
        view.floorPlan().ifPresent(this::prepare);
    }

    @Override
    public Fix locate(MapView view, Fix previous) {
        PreparedMap map = prepare(view.floorPlan().orElseThrow());
        Returns returns = Returns.of(view.scan(view.scanCount() - 1));
        Step step = Step.toLatest(view, returns);
        if (!previous.equals(lastFix)) {
            carryOn(map, previous);
        } else if (search != null && search.isOutdated(step, returns)) {
            search = newSearch(map, List.of());
        }
        if (tracking != null) {
            track(map, tracking, step, returns);
        } else if (search != null) {
            search.add(step.motion(), returns).ifPresent(found -> found(map, found));
        }
        lastFix = fix(map.grid.origin());
        return lastFix;
    }

    private PreparedMap prepare(Grid plan) {
        if (prepared == null || !prepared.grid.equals(plan)) {
            prepared = new PreparedMap(plan, options.wallMetres());
            lastFix = null;
            everLocated = false;
        }
        return prepared;
    }

    private void carryOn(PreparedMap map, Fix previous) {
        List<Fix.Hypothesis> claims = moved(map.grid.origin().inverse(), previous.hypotheses(), Covariance.ZERO);
        sinceJump = null;
        tracking = null;
        search = newSearch(map, claims.stream().limit(MOST_CLAIMS).toList());
        if (previous.located()) {
            found(map, new Estimate(claims.get(0).pose(), claims.get(0).covariance()));
        }
    }

    private void track(PreparedMap map, PoseTracking robot, Step step, Returns returns) {
        PoseTracking.Verdict verdict = robot.add(step, returns);
        Estimate last = robot.estimate();
        boolean jumped = verdict == PoseTracking.Verdict.CARRIED || verdict == PoseTracking.Verdict.SHAKEN;
        boolean lost = verdict == PoseTracking.Verdict.CARRIED || verdict == PoseTracking.Verdict.LOST;
        GlobalLocalisation rivals = jumped ? null : sinceJump;
        if (rivals == null && verdict == PoseTracking.Verdict.HOLDS) {
            return;
        }
        Pose motion = rivals == null ? Pose.IDENTITY : step.motion();
        jumped |= rivals != null;
        if (rivals == null) {
            rivals = newSearch(
                    map,
                    List.of(new Fix.Hypothesis(last.pose(), last.covariance().plus(DOUBTED), jumped ? AFTER_JUMP : 1)));
        }
        Optional<Estimate> winner = rivals.add(motion, returns);
        sinceJump = jumped && winner.isEmpty() && rivals.keys() < KEYS_AFTER_JUMP ? rivals : null;
        if (lost || rivals.beats(last, jumped ? Math.log(options.odds()) : DRIVEN_NATS)) {
            tracking = null;
            sinceJump = null;
            search = rivals;
            winner.ifPresent(found -> found(map, found));
        }
    }

    private void found(PreparedMap map, Estimate place) {
        tracking = new PoseTracking(map, place);
        search = null;
        everLocated = true;
    }

    private GlobalLocalisation newSearch(PreparedMap map, List<Fix.Hypothesis> claims) {
        return new GlobalLocalisation(map, Math.log(options.odds()), everLocated, claims);
    }

    private Fix fix(Pose origin) {
        List<Fix.Hypothesis> places = tracking != null
                ? List.of(new Fix.Hypothesis(
                        tracking.estimate().pose(), tracking.estimate().covariance(), 1))
                : Objects.requireNonNull(search).hypotheses();
        return new Fix(tracking != null, moved(origin, places, MAP_ERROR));
    }

    private static List<Fix.Hypothesis> moved(Pose frame, List<Fix.Hypothesis> places, Covariance added) {
        return places.stream()
                .map(place -> new Fix.Hypothesis(
                        frame.compose(place.pose()), place.covariance().plus(added), place.probability()))
                .toList();
    }
}
