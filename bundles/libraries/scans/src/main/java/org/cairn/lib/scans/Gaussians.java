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

    /**
     * The error of that fusion over many repeats, where only a {@code share} of the variance {@code b} lasts and the
     * rest cancels. The weights are still those of {@link #fused}.
     */
    public static Covariance fusedLasting(Covariance a, Covariance b, double share) {
        Covariance both = fused(a, b);
        Information lasting = fused(a, b.times(1 / share)).toInformation();
        double[] x = {both.xx(), both.xy(), both.xt()};
        double[] y = {both.xy(), both.yy(), both.yt()};
        double[] t = {both.xt(), both.yt(), both.tt()};
        return new Covariance(
                product(x, lasting, x),
                product(x, lasting, y),
                product(x, lasting, t),
                product(y, lasting, y),
                product(y, lasting, t),
                product(t, lasting, t));
    }

    private static double product(double[] left, Information middle, double[] right) {
        double sum = 0;
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                sum += left[row] * middle.get(row, column) * right[column];
            }
        }
        return sum;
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
