package org.cairn.runtime.quality;

import java.util.List;
import org.cairn.api.geometry.Pose;

/** Two sets of surfaces, counted surfel by surfel: where the map puts them, and where they fit best. */
final class Comparison {
    /** Two views of a wall that lie further apart are drawn as two walls. */
    private static final double SAME_WALL_METRES = 0.12;

    /** Added to those that agree, so that a few surfels prove nothing. */
    private static final int BENEFIT_OF_DOUBT = 10;
    /** Doors, people and furniture explain this share of contradiction. */
    private static final double USUAL_CONTRADICTION = 0.25;
    /** So many contradicting surfels make a problem. */
    private static final double SURFELS_OF_A_PROBLEM = 40;
    /** The error of two views that contradict each other wholly. */
    private static final double CONTRADICTION_METRES = 2;

    /** One side: surfels in the frame of {@code pose}, and the samples whose beams found them. */
    record Side(Surfels surfels, Pose pose, List<Sample> samples) {
        static Side of(Sample sample) {
            return new Side(sample.surfels, sample.pose, List.of(sample));
        }

        static Side of(Submap submap) {
            return new Side(submap.surfels, submap.pose(), submap.samples);
        }
    }

    /** The second side in the frame of the first, as was claimed. */
    final Pose claimed;
    /** The same where it fits best. */
    final Pose fitted;
    /** Surfels of the second side that lie on the first's as claimed. */
    int agreeing;
    /** Those that do so only once fitted. */
    int doubled;
    /** Those of either side that do neither, and that the other saw through as claimed. */
    int seenThrough;
    /** Those that agree as claimed, and not once fitted. */
    int parted;
    /** How many of those that fit hold the direction which is held least. */
    int holding;

    Comparison(Side first, Side second, Pose claimed) {
        this(first, second, claimed, claimed);
    }

    /** Looks for the best fit near {@code start}. */
    Comparison(Side first, Side second, Pose claimed, Pose start) {
        this.claimed = claimed;
        fitted = Alignment.refine(second.surfels(), first.surfels(), start);
        Transform asClaimed = new Transform(claimed);
        Transform asFitted = new Transform(fitted);
        Surfels own = second.surfels();
        boolean[] fits = new boolean[own.count];
        boolean[] explained = new boolean[own.count];
        for (int i = 0; i < own.count; i++) {
            fits[i] = liesOn(first.surfels(), asFitted, own, i);
            asClaimed.apply(own, i);
            double moved = Math.abs(asClaimed.x - asFitted.x) + Math.abs(asClaimed.y - asFitted.y);
            boolean agrees = moved < SAME_WALL_METRES / 3 ? fits[i] : liesOn(first.surfels(), asClaimed, own, i);
            agreeing += agrees ? 1 : 0;
            doubled += fits[i] && !agrees ? 1 : 0;
            parted += agrees && !fits[i] ? 1 : 0;
            explained[i] = agrees || fits[i];
        }
        holding = own.holding(i -> fits[i]);
        seenThrough = seenThrough(own, explained, first, claimed);
        Transform back = new Transform(claimed.inverse());
        boolean[] found = new boolean[first.surfels().count];
        for (int i = 0; i < found.length; i++) {
            found[i] = liesOn(own, back, first.surfels(), i);
        }
        seenThrough += seenThrough(first.surfels(), found, second, claimed.inverse());
    }

    /** As the map has them. */
    static Comparison of(Side first, Side second) {
        return new Comparison(first, second, first.pose().between(second.pose()));
    }

    /** Surfels of the second side that lie on the first's once fitted. */
    int fitting() {
        return agreeing + doubled - parted;
    }

    /** Whether the fit lays clearly more surfels on their walls than the claim does. */
    boolean isBorneOut() {
        return doubled - parted >= BENEFIT_OF_DOUBT;
    }

    /** Whether the fit lays fewer surfels on their walls than the claim does, and so has failed. */
    boolean isWorse() {
        return parted > doubled;
    }

    int contradicting() {
        return Math.max(0, doubled - parted) + seenThrough;
    }

    /** The share of the surfels that both sides could see which they disagree on. */
    double contradiction() {
        return contradicting() / (double) (contradicting() + agreeing + BENEFIT_OF_DOUBT);
    }

    /** As a {@link Finding}'s; 0 if the two sides agree as well as can be expected. */
    double weight() {
        return contradiction() > USUAL_CONTRADICTION ? contradicting() / SURFELS_OF_A_PROBLEM : 0;
    }

    /** An estimate of how wrong the claim is: the fit's correction, and more for what no fit explains. */
    double errorMetres() {
        Pose correction = claimed.between(fitted);
        return correction.length()
                + Math.abs(correction.theta())
                + CONTRADICTION_METRES * contradiction() * contradiction();
    }

    static boolean liesOn(Surfels other, Transform at, Surfels own, int i) {
        at.apply(own, i);
        int partner = other.nearest(at.x, at.y, at.normalX, at.normalY);
        return partner >= 0 && Math.abs(other.offset(partner, at.x, at.y)) < SAME_WALL_METRES;
    }

    static int seenThrough(Surfels own, boolean[] explained, Side other, Pose ownInOther) {
        int count = 0;
        for (Sample sample : other.samples()) {
            Transform at = new Transform(sample.pose.between(other.pose().compose(ownInOther)));
            for (int i = 0; i < own.count; i++) {
                if (!explained[i]) {
                    at.apply(own, i);
                    explained[i] = sample.sawThrough(at.x, at.y, at.normalX, at.normalY);
                    count += explained[i] ? 1 : 0;
                }
            }
        }
        return count;
    }
}
