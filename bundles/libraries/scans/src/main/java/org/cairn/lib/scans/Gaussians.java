package org.cairn.lib.scans;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;

/** Small sums on the uncertainty of poses. */
public final class Gaussians {
    private Gaussians() {}

    /** The covariance left after two independent measurements of one pose. */
    public static Covariance fused(Covariance a, Covariance b) {
        double[] sum = a.toInformation().upperTriangle();
        double[] other = b.toInformation().upperTriangle();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += other[i];
        }
        return Information.of(sum).toCovariance().orElseThrow();
    }

    /** The covariance under which {@code gap} is one standard deviation, and which is zero in other directions. */
    public static Covariance spread(Pose gap) {
        double x = gap.x();
        double y = gap.y();
        double t = gap.theta();
        return new Covariance(x * x, x * y, x * t, y * y, y * t, t * t);
    }

    /** The squared Mahalanobis distance between two poses whose difference has this covariance. */
    public static double chi2(Pose expected, Pose found, Covariance covariance) {
        Pose error = expected.between(found);
        return covariance.toInformation().chi2(error.x(), error.y(), error.theta());
    }
}
