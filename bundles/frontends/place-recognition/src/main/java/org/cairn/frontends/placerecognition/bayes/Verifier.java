package org.cairn.frontends.placerecognition.bayes;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.histograms.Contradiction;
import org.cairn.lib.histograms.GridSettings;
import org.cairn.lib.histograms.HistogramTarget;
import org.cairn.lib.histograms.Sonar;
import org.jspecify.annotations.Nullable;

/** Takes a close look at a hypothesis, which signatures only place to the nearest cell. */
final class Verifier {
    private static final double BEHIND_METRES = 6;
    private static final double AHEAD_METRES = 4;
    private static final Covariance WINDOW = Covariance.ofSigmas(0.25, 0.25, 0.06);

    private static final Covariance NUDGED = Covariance.ofSigmas(0.19, 0.19, 0.06);
    private static final List<Pose> NUDGES = List.of(new Pose(0.3, 0.3, 0), new Pose(-0.3, -0.3, 0));

    /** The share of the walls that people and doors account for. */
    private static final double MOST_CONTRADICTION = 0.06;

    /** A match with this score and that contradiction is as often right as wrong. */
    private static final double EVEN_SCORE = 0.5;
    /** The slopes of the logarithm of a match's likelihood ratio. */
    private static final double PER_SCORE = 10;

    private static final double PER_CONTRADICTION = 40;
    /** Successive trails share most of their scans, so one look may say only so much. */
    private static final double MOST_LIKELIHOOD = 50;

    private static final double LEAST_LIKELIHOOD = 0.1;

    private final Context context;
    private final double minScore;
    private @Nullable Matcher loopMatcher;

    Verifier(Context context, double minScore) {
        this.context = context;
        this.minScore = minScore;
    }

    /** Whether a match puts next to no walls in empty space, as one must that has no prior to support it. */
    boolean isUncontradicted(MapView view, Station observation, Hypothesis hypothesis, Match match) {
        return contradiction(view, observation, hypothesis, match) <= MOST_CONTRADICTION;
    }

    /**
     * The hypothesis as a laser's match weighs and places it. A signature depends on where the scanner looked, so it
     * says little of a place that is reached another way.
     */
    Hypothesis weighed(MapView view, Station observation, Hypothesis hypothesis) {
        if (Sonar.took(view.scan(observation.scan()))) {
            return hypothesis;
        }
        Match match = match(view, observation, hypothesis).orElse(null);
        double likelihood = match == null
                ? 0
                : Math.exp(PER_SCORE * (match.score() - EVEN_SCORE)
                        + PER_CONTRADICTION
                                * (MOST_CONTRADICTION - contradiction(view, observation, hypothesis, match)));
        boolean confirmed = likelihood > 1;
        return new Hypothesis(
                hypothesis.place(),
                match != null && confirmed ? match.pose() : hypothesis.pose(),
                hypothesis.odds() * Math.max(LEAST_LIKELIHOOD, Math.min(MOST_LIKELIHOOD, likelihood)),
                hypothesis.sightings() + (confirmed && hypothesis.missed() ? 1 : 0),
                hypothesis.missed() && !confirmed);
    }

    /** Matches the observation's trail with the place, and gives its pose from the place's scan if it fits well. */
    Optional<Match> verify(MapView view, Station observation, Hypothesis hypothesis) {
        return match(view, observation, hypothesis).filter(match -> match.score() >= minScore);
    }

    private static double contradiction(MapView view, Station observation, Hypothesis hypothesis, Match match) {
        return Contradiction.between(reference(view, hypothesis), query(view, observation), match.pose());
    }

    private Optional<Match> match(MapView view, Station observation, Hypothesis hypothesis) {
        List<PosedScan> reference = reference(view, hypothesis);
        List<PosedScan> query = query(view, observation);
        if (reference.isEmpty() || query.isEmpty()) {
            return Optional.empty();
        }
        // Matchers of points know nothing of cones, so a sonar is matched by histograms.
        boolean sonar =
                Sonar.took(query.get(0).scan()) || Sonar.took(reference.get(0).scan());
        Matcher.Target target = sonar
                ? new HistogramTarget(reference, GridSettings.DEFAULT)
                : loopMatcher().prepare(reference);
        return target.match(query, hypothesis.pose(), WINDOW)
                .map(match -> sonar && match.score() >= minScore ? widenedByNudges(target, query, match) : match);
    }

    /** Along a corridor a sonar's match tends to stay where it starts, so its error is how far nudges carry it. */
    private static Match widenedByNudges(Matcher.Target target, List<PosedScan> query, Match match) {
        Covariance covariance = match.covariance();
        for (Pose nudge : NUDGES) {
            Pose start = match.pose().compose(nudge);
            Pose off = match.pose()
                    .between(target.match(query, start, NUDGED).map(Match::pose).orElse(start));
            covariance =
                    covariance.plus(new Covariance(off.x() * off.x(), off.x() * off.y(), 0, off.y() * off.y(), 0, 0));
        }
        return new Match(match.pose(), covariance, match.score());
    }

    private static List<PosedScan> reference(MapView view, Hypothesis hypothesis) {
        return Trail.around(view, hypothesis.place().scan(), BEHIND_METRES, AHEAD_METRES);
    }

    private static List<PosedScan> query(MapView view, Station observation) {
        return Trail.around(view, observation.scan(), Station.TRAIL_METRES, 0);
    }

    private Matcher loopMatcher() {
        if (loopMatcher == null) {
            loopMatcher = context.openLoopMatcher();
        }
        return loopMatcher;
    }
}
