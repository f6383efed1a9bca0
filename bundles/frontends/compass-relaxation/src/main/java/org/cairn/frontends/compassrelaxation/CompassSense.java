package org.cairn.frontends.compassrelaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.cairn.api.geometry.Pose;

/**
 * The filtered compass: the robot's heading in the map's frame, now and along its recent path. A disturbance is plain
 * only once the robot is through it, so earlier headings improve as it drives on.
 */
final class CompassSense {
    private static final double SAMPLE_METRES = 0.25;
    private static final double METRES_PER_RADIAN = 0.25;
    private static final int MOST_SAMPLES = 1500;

    /** More readings than this in one spot only repeat its disturbance. */
    private static final int MOST_READINGS = 4;

    private static final double WHEEL_SIGMA_PER_METRE = 0.007;
    private static final double WHEEL_SIGMA_PER_RADIAN = 2 * WHEEL_SIGMA_PER_METRE;
    private static final double MATCHED_SHARE = 0.1;

    private final HeadingFit fit = new HeadingFit();
    private final CompassNoise noise = new CompassNoise();
    private final List<HeadingFit.Sample> path = new ArrayList<>();

    /** The heading in the map of the compass's zero: as fitted, and as others have turned the map since. */
    private double north;

    private double frameTurn;
    private double driven;
    private double turned;
    private double drift;

    private double sampleLength;
    private double walk;
    private double surprises;
    private int readings;

    CompassSense(double heading, double compass) {
        drift = compass;
        north = heading - compass;
    }

    double heading() {
        return Pose.wrap(turned + drift + north + frameTurn);
    }

    /** Follows the map when someone turns it. */
    void turnFrame(double radians) {
        frameTurn += radians;
    }

    /**
     * Takes a step, and returns its turn less the known bias.
     *
     * @param matched whether scan matching measured it, and not the wheels
     * @param compass the reading after it, or NaN
     */
    double advance(Pose step, boolean matched, double compass) {
        double bias = fit.driftOver(step);
        driven += step.x();
        turned += step.theta();
        drift += bias;
        walk += (matched ? MATCHED_SHARE : 1)
                * (WHEEL_SIGMA_PER_METRE * WHEEL_SIGMA_PER_METRE * step.length()
                        + WHEEL_SIGMA_PER_RADIAN * WHEEL_SIGMA_PER_RADIAN * Math.abs(step.theta()));
        if (Double.isFinite(compass)) {
            surprises += Pose.wrap(compass - turned - drift);
            readings++;
            noise.add(compass - turned);
        }
        sampleLength += step.length() + METRES_PER_RADIAN * Math.abs(step.theta());
        if (sampleLength >= SAMPLE_METRES) {
            endSample();
        }
        return step.theta() + bias;
    }

    /** Marks this spot. The result follows the heading here as that is refitted, give or take a constant. */
    DoubleSupplier mark() {
        HeadingFit.Sample sample = sampleLength > 0 || path.isEmpty() ? endSample() : path.get(path.size() - 1);
        return () -> sample.drift + north;
    }

    /** Fits the headings along the path anew. On average they stay as they were, so the map does not swing. */
    void refit() {
        if (path.stream().anyMatch(sample -> Double.isFinite(sample.variance))) {
            HeadingFit.Sample last = path.get(path.size() - 1);
            double before = meanDrift();
            drift -= last.drift;
            fit.improve(path);
            drift += last.drift;
            north -= meanDrift() - before;
        }
    }

    private double meanDrift() {
        return path.stream().mapToDouble(sample -> sample.drift).average().orElse(0);
    }

    private HeadingFit.Sample endSample() {
        double variance = noise.variance() / Math.min(readings, MOST_READINGS);
        HeadingFit.Sample sample =
                new HeadingFit.Sample(driven, turned, walk, drift + surprises / Math.max(1, readings), variance, drift);
        if (path.size() == MOST_SAMPLES) {
            path.remove(0);
        }
        path.add(sample);
        sampleLength = 0;
        walk = 0;
        surprises = 0;
        readings = 0;
        return sample;
    }
}
