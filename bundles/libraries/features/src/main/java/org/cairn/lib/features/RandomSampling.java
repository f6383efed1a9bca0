package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;

/**
 * The hypotheses of the RS algorithm, from Neira, Tardós and Castellanos, "Linear time vehicle relocation in SLAM".
 * Each try draws observed features at random, and finds every way of pairing them with known ones that satisfies the
 * geometric constraints between them, which hold wherever the robot is.
 *
 * <p>A draw is a line with a corner or with a line that crosses it, the least that fixes a pose. The constraints are
 * their angle, the corner's distance from the line, and how far along each line its ends lie from the crossing.
 */
public final class RandomSampling {
    /** A pose of the query in the reference, and how many features it roughly explains. */
    public record Hypothesis(Pose pose, int hits) {}

    private static final double CHANCE_OF_MISSING = 0.02;
    /** The share of the query's features taken to be in the reference, until a hypothesis shows more. */
    private static final double LEAST_SHARE = 0.3;

    private static final int FEWEST_TRIES = 16;
    private static final int FEWEST_HITS = 4;
    private static final int KEPT = 4;
    private static final double TOLERANCE_METRES = 0.15;
    private static final double LEAST_COSINE = Math.cos(0.12);
    private static final double LEAST_CROSSING_SINE = 0.5;
    /** Features further apart than this are seldom seen together. */
    private static final double LOCALITY_METRES = 6;

    private final FeatureSet query;
    private final FeatureSet reference;
    private final Window window;
    private final List<Hypothesis> best = new ArrayList<>();

    private RandomSampling(FeatureSet query, FeatureSet reference, Window window) {
        this.query = query;
        this.reference = reference;
        this.window = window;
    }

    /** The few best poses within the window that differ from each other, the best first. */
    public static List<Hypothesis> hypotheses(
            FeatureSet query, FeatureSet reference, Window window, SplittableRandom random) {
        RandomSampling sampling = new RandomSampling(query, reference, window);
        int tries = 0;
        for (int draws = 0; query.lineCount > 0 && tries < sampling.triesNeeded() && draws < 400; draws++) {
            // The longer of two, since a long line gives the better heading.
            int line = Math.min(random.nextInt(query.lineCount), random.nextInt(query.lineCount));
            Couple drawn = new Couple();
            if (drawn.measure(query, line, random.nextInt(query.size()))) {
                sampling.pairUp(drawn);
                tries++;
            }
        }
        return List.copyOf(sampling.best);
    }

    private double triesNeeded() {
        double share = Math.max(LEAST_SHARE, best.isEmpty() ? 0 : best.get(0).hits() / (query.size() + 1.0));
        return Math.max(FEWEST_TRIES, Math.log(CHANCE_OF_MISSING) / Math.log(1 - share * share));
    }

    private void pairUp(Couple drawn) {
        int line = drawn.line;
        boolean twoLines = drawn.other < query.lineCount;
        double windowCos = Math.cos(window.centre().theta());
        double windowSin = Math.sin(window.centre().theta());
        double leastWindowCosine = Math.cos(Math.min(Math.PI, window.radians())) - 1e-9;
        Couple known = new Couple();
        for (int i = 0; i < reference.lineCount; i++) {
            double cos = reference.cos[i] * query.cos[line] + reference.sin[i] * query.sin[line];
            double sin = reference.sin[i] * query.cos[line] - reference.cos[i] * query.sin[line];
            if (cos * windowCos + sin * windowSin < leastWindowCosine) {
                continue;
            }
            double otherCos = cos * query.cos[drawn.other] - sin * query.sin[drawn.other];
            double otherSin = sin * query.cos[drawn.other] + cos * query.sin[drawn.other];
            int end = twoLines ? reference.lineCount : reference.size();
            for (int j = twoLines ? 0 : reference.lineCount; j < end; j++) {
                if (otherCos * reference.cos[j] + otherSin * reference.sin[j] > LEAST_COSINE
                        && reference.kind[j] == query.kind[drawn.other]
                        && known.measure(reference, i, j)
                        && agree(drawn, known)) {
                    double slide = known.foot - drawn.foot;
                    double x = reference.x[i] + slide * reference.cos[i] - cos * query.x[line] + sin * query.y[line];
                    double y = reference.y[i] + slide * reference.sin[i] - sin * query.x[line] - cos * query.y[line];
                    consider(x, y, cos, sin);
                }
            }
        }
    }

    private boolean agree(Couple drawn, Couple known) {
        return Math.abs(drawn.foot - known.foot) < query.halfLength[drawn.line] + reference.halfLength[known.line]
                && Math.abs(drawn.reach - known.reach)
                        < Math.max(TOLERANCE_METRES, query.halfLength[drawn.other] + reference.halfLength[known.other]);
    }

    private void consider(double x, double y, double cos, double sin) {
        double dx = x - window.centre().x();
        double dy = y - window.centre().y();
        if (dx * dx + dy * dy > window.metres() * window.metres()) {
            return;
        }
        int hits = reference.countHits(query, x, y, cos, sin, TOLERANCE_METRES);
        if (hits < FEWEST_HITS
                || (best.size() == KEPT && hits <= best.get(KEPT - 1).hits())) {
            return;
        }
        Pose pose = new Pose(x, y, Math.atan2(sin, cos));
        Window same = new Window(pose, 3 * TOLERANCE_METRES, 0.1);
        if (best.stream().noneMatch(other -> other.hits() >= hits && same.contains(other.pose()))) {
            best.removeIf(other -> same.contains(other.pose()));
            best.add(new Hypothesis(pose, hits));
            best.sort(Comparator.comparingInt(hypothesis -> -hypothesis.hits()));
            best.subList(Math.min(KEPT, best.size()), best.size()).clear();
        }
    }

    /** A line and another feature, with what can be said of them in no frame but their own. */
    private static final class Couple {
        int line;
        int other;
        /** From the line's middle to the crossing, or to the point nearest the corner. */
        double foot;
        /** From there to the other feature's middle. */
        double reach;

        /** Returns whether the two are near each other and fix a pose. */
        boolean measure(FeatureSet set, int lineIndex, int otherIndex) {
            line = lineIndex;
            other = otherIndex;
            double dx = set.x[other] - set.x[line];
            double dy = set.y[other] - set.y[line];
            foot = set.cos[line] * dx + set.sin[line] * dy;
            reach = set.cos[line] * dy - set.sin[line] * dx;
            if (other < set.lineCount) {
                double sin = set.cos[line] * set.sin[other] - set.sin[line] * set.cos[other];
                if (Math.abs(sin) < LEAST_CROSSING_SINE) {
                    return false;
                }
                reach /= sin;
                foot -= reach * (set.cos[line] * set.cos[other] + set.sin[line] * set.sin[other]);
            }
            return Math.abs(foot) < set.halfLength[line] + LOCALITY_METRES
                    && Math.abs(reach) < set.halfLength[other] + LOCALITY_METRES;
        }
    }
}
