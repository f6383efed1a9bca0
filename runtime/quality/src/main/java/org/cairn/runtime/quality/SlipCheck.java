package org.cairn.runtime.quality;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.quality.Comparison.Side;

/** Finds the steps at which the map slipped: the scans clearly fit another way, and the next steps do not make up for it. */
final class SlipCheck {
    /** Steps on either side within which a slip may be taken back. */
    private static final int SPAN = 2;
    /** A wall this far away shows a wrong heading. */
    private static final double LEVER_METRES = 4;

    private static final double TOLERATED_METRES = 0.4;
    /** Another fit is clearly better with this many times the surfels, and so many more. */
    private static final double CLEARLY_TIMES = 1.3;

    private static final int CLEARLY_MORE = 10;

    private SlipCheck() {}

    /** Compares two samples. If they agree poorly, the odometry and a search with no guess offer other fits. */
    static Comparison compare(Sample from, Sample to) {
        Comparison near = Comparison.of(Side.of(from), Side.of(to));
        int surfels = Math.min(from.surfels.count, to.surfels.count);
        if (!isClearlyMore(surfels, near.agreeing)
                || (2 * near.agreeing > surfels && near.contradicting() < CLEARLY_MORE)) {
            return near;
        }
        return Stream.concat(
                        to.scan.odometrySince(from.scan).stream(), Registration.find(to.surfels, from.surfels).stream())
                .map(start -> new Comparison(Side.of(from), Side.of(to), near.claimed, start))
                .filter(other -> isClearlyMore(other.fitting(), near.fitting()))
                .max(Comparator.comparingInt(Comparison::fitting))
                .orElse(near);
    }

    /** As a {@link Finding}'s, for one of a chain's steps. */
    static double weight(List<Comparison> steps, int step) {
        if (step < SPAN
                || step + SPAN >= steps.size()
                || !isClearlyMore(steps.get(step).fitting(), steps.get(step).agreeing)) {
            return 0;
        }
        Pose claimed = Pose.IDENTITY;
        Pose fitted = Pose.IDENTITY;
        for (Comparison each : steps.subList(step - SPAN, step + SPAN + 1)) {
            claimed = claimed.compose(each.claimed);
            fitted = fitted.compose(each.fitted);
        }
        double lasting = Math.min(gap(claimed, fitted), gap(steps.get(step).claimed, steps.get(step).fitted));
        double tolerated = (isTurn(steps.get(step)) ? 2 : 1) * TOLERATED_METRES;
        return lasting > tolerated ? lasting / tolerated : 0;
    }

    /** Whether the robot turned on the spot, which skews its sweeps so that they fit poorly at the right poses too. */
    static boolean isTurn(Comparison step) {
        return Math.abs(step.claimed.theta()) > step.claimed.length();
    }

    private static double gap(Pose a, Pose b) {
        return a.distanceTo(b) + LEVER_METRES * Math.abs(a.between(b).theta());
    }

    private static boolean isClearlyMore(int surfels, int than) {
        return surfels > CLEARLY_TIMES * than + CLEARLY_MORE;
    }
}
