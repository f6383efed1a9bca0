package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;

/** Finds a map that is bent too gently for any two views to disagree: the fits' corrections then add up along the way. */
final class BendCheck {
    private static final int STEPS = 8;
    /** How far the fits' noise usually moves a stretch's end. */
    private static final double NOISE_METRES = 0.115;

    private record Step(Submap from, Submap to, Comparison fit) {}

    private final List<Step> steps = new ArrayList<>();
    private final Evidence evidence;
    private final double toleratedMetres;

    BendCheck(int submaps, Evidence evidence) {
        this.evidence = evidence;
        // Poor fits are not rare, so the largest gap of a sound map grows with the logarithm of its size.
        toleratedMetres = NOISE_METRES * Math.log(Math.max(submaps, 2 * STEPS));
    }

    /** Takes each submap with the one before it, in order. */
    void add(Submap from, Submap to, Comparison fit) {
        if (!steps.isEmpty() && steps.get(steps.size() - 1).to().number != from.number) {
            steps.clear();
        }
        if (steps.size() == STEPS) {
            steps.remove(0);
        }
        steps.add(new Step(from, to, fit));
        // One poor fit must not decide, so the gap is what remains whichever doubtful correction is left out.
        double gap = IntStream.range(0, steps.size())
                .mapToDouble(this::gapWithout)
                .min()
                .orElseThrow();

        if (gap > toleratedMetres) {
            Problem.Scans scans = steps.get(0).from().scans().with(to.scans());
            Pose middle = steps.get(steps.size() / 2).from().pose();
            evidence.findings.add(new Finding(Problem.Kind.BENT, middle, scans, middle, scans, 1, gap));
        }
    }

    /** Between where the map ends the stretch and where the fits do, at whichever end that is further. */
    private double gapWithout(int leftOut) {
        Pose claimed = Pose.IDENTITY;
        Pose fitted = Pose.IDENTITY;
        for (int i = 0; i < steps.size(); i++) {
            Comparison fit = steps.get(i).fit();
            claimed = claimed.compose(fit.claimed);
            boolean ignored = fit.isWorse() || (i == leftOut && !fit.isBorneOut());
            fitted = fitted.compose(ignored ? fit.claimed : fit.fitted);
        }
        return Math.max(claimed.distanceTo(fitted), claimed.inverse().distanceTo(fitted.inverse()));
    }
}
