package org.cairn.runtime.quality;

import java.util.Arrays;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.quality.Comparison.Side;

/** Finds a corridor that the map has made longer or shorter than the wheels say, where the scans give no reason to. */
final class StretchCheck {
    private static final int STEPS = 20;
    /** The largest surplus of a sound map is this times the logarithm of its number of steps. */
    private static final double NOISE_METRES = 0.08;
    /** A smaller difference in one step is not worth a second fit. */
    private static final double LEAST_METRES = 0.02;

    private StretchCheck() {}

    /** {@code scale} is what the scans measure for each metre of odometry. */
    static void run(List<StepCheck.Step> steps, double scale, Evidence evidence) {
        double[] surplus =
                steps.stream().mapToDouble(step -> surplus(step, scale)).toArray();
        double[] beyondWheels = steps.stream()
                .mapToDouble(step -> step.fit().claimed.length() - wheels(step, scale))
                .toArray();
        double tolerated = NOISE_METRES * Math.log(Math.max(steps.size(), 5 * STEPS));
        for (int last = 0; last < steps.size(); last++) {
            int first = Math.max(0, last + 1 - STEPS);
            // In a bare corridor the fits slide too, so they cannot show more than the wheels do.
            double metres = Math.min(
                    Math.abs(Arrays.stream(surplus, first, last + 1).sum()),
                    Math.abs(Arrays.stream(beyondWheels, first, last + 1).sum()));
            if (metres > tolerated) {
                Problem.Scans scans = new Problem.Scans(
                        steps.get(first).from().scan.index(),
                        steps.get(last).to().scan.index());
                Pose middle = steps.get((first + last) / 2).to().pose;
                evidence.findings.add(
                        new Finding(Problem.Kind.BENT, middle, scans, middle, scans, metres / tolerated, metres));
            }
        }
    }

    /** The map's own length where there is no odometry. */
    private static double wheels(StepCheck.Step step, double scale) {
        return step.odometry()
                .map(moved -> scale * moved.length())
                .orElse(step.fit().claimed.length());
    }

    /** How much longer the map has a step than a fit that starts from the wheels' length, unless that fits worse. */
    private static double surplus(StepCheck.Step step, double scale) {
        Pose claimed = step.fit().claimed;
        double wheels = wheels(step, scale);
        if (wheels < claimed.length() / 3
                || wheels > 3 * claimed.length()
                || Math.abs(wheels - claimed.length()) < LEAST_METRES) {
            return 0;
        }
        double share = wheels / claimed.length();
        Comparison other = new Comparison(
                Side.of(step.from()),
                Side.of(step.to()),
                claimed,
                new Pose(share * claimed.x(), share * claimed.y(), claimed.theta()));
        return other.fitting() >= step.fit().fitting() - 1 ? claimed.length() - other.fitted.length() : 0;
    }
}
