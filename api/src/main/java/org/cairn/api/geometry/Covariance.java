package org.cairn.api.geometry;

/**
 * The covariance of a pose's (x, y, θ), in metres and radians.
 *
 * <p>It is always expressed in the pose's <em>own</em> frame: the truth is {@code pose.compose(error)}, and this is
 * the covariance of that error. It therefore stays the same whatever frame the pose is given in.
 */
public record Covariance(double xx, double xy, double xt, double yy, double yt, double tt) {
    public static final Covariance ZERO = new Covariance(0, 0, 0, 0, 0, 0);

    /** Independent errors with these standard deviations. */
    public static Covariance ofSigmas(double xMetres, double yMetres, double radians) {
        return new Covariance(xMetres * xMetres, 0, 0, yMetres * yMetres, 0, radians * radians);
    }

    public Covariance plus(Covariance other) {
        return new Covariance(xx + other.xx, xy + other.xy, xt + other.xt, yy + other.yy, yt + other.yt, tt + other.tt);
    }

    public Covariance times(double factor) {
        return new Covariance(xx * factor, xy * factor, xt * factor, yy * factor, yt * factor, tt * factor);
    }

    /**
     * To first order, the covariance of {@code pose.compose(step)} for an exact step, where this is the covariance of
     * {@code pose}. Add the step's own covariance to chain two uncertain poses. The covariance of {@code
     * pose.inverse()} is {@code carriedBy(pose.inverse())}.
     */
    public Covariance carriedBy(Pose step) {
        double leverX = -step.y();
        double leverY = step.x();
        double newXt = xt + leverX * tt;
        double newYt = yt + leverY * tt;
        return new Covariance(
                        xx + leverX * (xt + newXt),
                        xy + leverY * xt + leverX * newYt,
                        newXt,
                        yy + leverY * (yt + newYt),
                        newYt,
                        tt)
                .rotated(-step.theta());
    }

    /** R·C·Rᵀ. Rotating by a pose's heading gives its covariance along the axes of the frame that it is given in. */
    public Covariance rotated(double radians) {
        double c = Math.cos(radians);
        double s = Math.sin(radians);
        return new Covariance(
                c * c * xx - 2 * c * s * xy + s * s * yy,
                c * s * (xx - yy) + (c * c - s * s) * xy,
                c * xt - s * yt,
                s * s * xx + 2 * c * s * xy + c * c * yy,
                s * xt + c * yt,
                tt);
    }

    /** The standard deviation of the position in its least certain direction, in metres. */
    public double largestSigma() {
        double halfGap = (xx - yy) / 2;
        return Math.sqrt((xx + yy) / 2 + Math.sqrt(halfGap * halfGap + xy * xy));
    }

    /** Whether this is finite and has an inverse. */
    public boolean isPositiveDefinite() {
        double determinant = determinant();
        return xx > 0 && xx * yy > xy * xy && determinant > 0 && Double.isFinite(determinant);
    }

    /**
     * The inverse.
     *
     * @throws IllegalStateException unless this is positive definite
     */
    public Information toInformation() {
        Covariance inverse = inverse();
        return Information.of(inverse.xx, inverse.xy, inverse.xt, inverse.yy, inverse.yt, inverse.tt);
    }

    Covariance inverse() {
        if (!isPositiveDefinite()) {
            throw new IllegalStateException("The matrix is not positive definite: " + this);
        }
        return new Covariance(
                        yy * tt - yt * yt,
                        xt * yt - xy * tt,
                        xy * yt - xt * yy,
                        xx * tt - xt * xt,
                        xy * xt - xx * yt,
                        xx * yy - xy * xy)
                .times(1 / determinant());
    }

    private double determinant() {
        return xx * (yy * tt - yt * yt) + xy * (xt * yt - xy * tt) + xt * (xy * yt - xt * yy);
    }
}
