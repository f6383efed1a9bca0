package org.cairn.frontends.proximity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.plugin.Context;
import org.cairn.lib.places.GraphPrior;
import org.cairn.lib.places.GraphPrior.Explanation;
import org.cairn.lib.places.Surprise;
import org.cairn.lib.scans.CloudCache;

/** The places where the robot may be. One wins when its evidence outweighs its surprise and no rival comes near it. */
final class Hypotheses {
    /** The evidence of one match that has {@code minScore}. What is less surprising needs no hypothesis. */
    static final double ROUTINE = 5;

    /** One lookup may miss a rival, so a bolder hypothesis has to outlast more of them. */
    private static final double WAIT_METRES_PER_SURPRISE = 0.15;
    /** How many are begun at one keyframe, which bounds the cost where everything looks alike. */
    private static final int MAX_NEW = 4;
    /** By how much the winner has to lead a rival. */
    private static final double LEAD = 6;

    private final Context context;
    private final LoopSearch search;
    private final KeyframeIndex keyframes;
    private final GraphPrior prior;
    private final CloudCache clouds = new CloudCache();
    private final List<Hypothesis> open = new ArrayList<>();
    /** The view on which the last one won, and which does not show it yet. */
    private MapView decided = MapView.EMPTY;

    private boolean pending;

    /** A hypothesis and what the graph has to say to it. */
    record Judged(Hypothesis hypothesis, Explanation explanation) {
        double odds() {
            return hypothesis.evidence().value() - explanation.surprise();
        }

        /** For comparing rivals, between which more shared wall still tells. */
        double merit() {
            return hypothesis.evidence().support() - hypothesis.evidence().objection() - explanation.surprise();
        }
    }

    Hypotheses(Context context, GraphPrior prior, LoopSearch search, KeyframeIndex keyframes) {
        this.context = context;
        this.prior = prior;
        this.search = search;
        this.keyframes = keyframes;
    }

    Explanation explain(MapView view, Closure closure) {
        return prior.explain(view, closure.measurement(), context.uncertainty(view, closure.to(), closure.from()));
    }

    /** Whether one would win but for its youth or its rivals, so that every further lookup counts. */
    boolean isPending() {
        return pending;
    }

    /** Follows the hypotheses to a keyframe, begins new ones from the seeds, and gives up the winner if there is one. */
    Optional<Judged> decide(MapView view, int keyframe, List<Seed> seeds) {
        if (view.equals(decided)) {
            return Optional.empty();
        }
        open.removeIf(hypothesis -> !hypothesis.isAlive(keyframe));
        List<Judged> judged = new ArrayList<>();
        open.forEach(hypothesis -> followOn(view, hypothesis, keyframe, seeds).ifPresent(judged::add));
        boolean allBegun = begin(view, seeds, judged);
        judged.removeIf(one -> one.hypothesis.isRefuted());
        Optional<Judged> best =
                judged.stream().filter(one -> one.odds() > 0).max(Comparator.comparingDouble(Judged::merit));
        Optional<Judged> winner = best.filter(one -> allBegun
                && one.hypothesis.age(keyframe) >= WAIT_METRES_PER_SURPRISE * (one.explanation.surprise() - ROUTINE)
                && judged.stream().noneMatch(other -> rivals(view, other, one)));
        pending = best.isPresent() && winner.isEmpty();
        if (winner.isPresent()) {
            // The rest were measured against a graph that is about to change.
            open.clear();
            decided = view;
        }
        return winner;
    }

    private Optional<Judged> followOn(MapView view, Hypothesis hypothesis, int keyframe, List<Seed> seeds) {
        if (hypothesis.isRefuted()) {
            return Optional.empty();
        }
        Explanation explanation = explain(view, hypothesis.latest());
        if (!isBold(explanation)) {
            return Optional.empty();
        }
        Closure guide = seeds.stream()
                .map(Seed::closure)
                .filter(seed -> seed.agreesWith(view, hypothesis.latest()))
                .findFirst()
                .orElse(hypothesis.latest());
        hypothesis.followOn(view, guide, keyframe, Hypothesis.STEP_METRES / (pending ? 2 : 1), explanation);
        return Optional.of(new Judged(hypothesis, explanation));
    }

    /** False if some of the seeds had to be left. */
    private boolean begin(MapView view, List<Seed> seeds, List<Judged> judged) {
        int begun = 0;
        List<Closure> known =
                new ArrayList<>(open.stream().map(Hypothesis::latest).toList());
        for (Seed seed : seeds) {
            if (known.stream().anyMatch(other -> seed.closure().agreesWith(view, other))) {
                continue;
            }
            known.add(seed.closure());
            Explanation explanation = explain(view, seed.closure());
            if (isBold(explanation) && explanation.surprise() < seed.promise()) {
                if (begun++ == MAX_NEW) {
                    return false;
                }
                Hypothesis hypothesis = new Hypothesis(search, keyframes, clouds, seed.closure());
                hypothesis.begin(view, explanation);
                Explanation refined = explain(view, hypothesis.latest());
                if (isBold(refined)) {
                    hypothesis.followBack(view, refined);
                    judged.add(new Judged(hypothesis, refined));
                }
                open.add(hypothesis);
            }
        }
        return true;
    }

    private static boolean isBold(Explanation explanation) {
        return explanation.surprise() > ROUTINE && explanation.surprise() < Surprise.MAX;
    }

    /** Two places are no rivals if the graph could as easily have parted them as it parted the robot from one. */
    private boolean rivals(MapView view, Judged other, Judged best) {
        Closure one = best.hypothesis.latest();
        Closure two = other.hypothesis.latest();
        if (other.merit() < best.merit() - LEAD || one.agreesWith(view, two)) {
            return false;
        }
        if (one.from() == two.from()) {
            return true;
        }
        Pose between = view.estimate(one.from())
                .between(one.implied(view, two.to()))
                .compose(two.match().pose().inverse());
        RelativePose both = new RelativePose(one.from(), two.from(), between, Surprise.RESOLUTION.toInformation());
        Explanation parted = prior.explain(view, both, context.uncertainty(view, two.from(), one.from()));
        return parted.surprise() > best.explanation.surprise();
    }
}
