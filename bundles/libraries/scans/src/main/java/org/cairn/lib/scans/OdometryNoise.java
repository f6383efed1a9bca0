package org.cairn.lib.scans;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/**
 * How wheel odometry errs. Variances grow in step with the motion, so a path's uncertainty does not depend on how many
 * scans it is cut into. Each value is a standard deviation after one metre or one radian.
 *
 * @param metresPerMetre position error from driving
 * @param metresPerRadian position error from turning
 * @param radiansPerMetre heading error from driving
 * @param radiansPerRadian heading error from turning
 */
public record OdometryNoise(
        double metresPerMetre, double metresPerRadian, double radiansPerMetre, double radiansPerRadian) {
    /** Generous for an indoor robot on wheels. */
    public static final OdometryNoise TYPICAL = new OdometryNoise(0.05, 0.04, 0.06, 0.1);

    private static final Covariance AT_REST = Covariance.ofSigmas(0.002, 0.002, 0.001);

    /** The covariance of a step that odometry reported; positive definite even for no motion. */
    public Covariance of(Pose step) {
        double driven = step.length();
        double turned = Math.abs(step.theta());
        double position = metresPerMetre * metresPerMetre * driven + metresPerRadian * metresPerRadian * turned;
        double heading = radiansPerMetre * radiansPerMetre * driven + radiansPerRadian * radiansPerRadian * turned;
        return new Covariance(position, 0, 0, position, 0, heading).plus(AT_REST);
    }
}
