package org.cairn.backends.sgd;

/** A symmetric matrix over x, y and θ. */
record Symmetric3(double xx, double xy, double xt, double yy, double yt, double tt) {
    boolean isDiagonal() {
        return xy == 0 && xt == 0 && yt == 0;
    }

    /** R·this·Rᵀ. */
    Symmetric3 rotated(double cos, double sin) {
        if (xx == yy && isDiagonal()) {
            return this;
        }
        double a = cos * xx - sin * xy;
        double b = cos * xy - sin * yy;
        double turnedXx = a * cos - b * sin;
        return new Symmetric3(
                turnedXx, a * sin + b * cos, cos * xt - sin * yt, xx + yy - turnedXx, sin * xt + cos * yt, tt);
    }

    Vector3 times(double x, double y, double theta) {
        return new Vector3(xx * x + xy * y + xt * theta, xy * x + yy * y + yt * theta, xt * x + yt * y + tt * theta);
    }
}
