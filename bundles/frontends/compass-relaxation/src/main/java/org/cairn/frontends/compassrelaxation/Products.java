package org.cairn.frontends.compassrelaxation;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/** Products of a link's errors: along it, along times across, across it, and in heading. */
record Products(double along, double shared, double across, double turn) {
    static final Products ZERO = new Products(0, 0, 0, 0);

    static Products of(Pose error) {
        return new Products(
                error.x() * error.x(), error.x() * error.y(), error.y() * error.y(), error.theta() * error.theta());
    }

    /** In units of these deviations. */
    Products over(Covariance stated) {
        return new Products(
                along / stated.xx(),
                shared / Math.sqrt(stated.xx() * stated.yy()),
                across / stated.yy(),
                turn / stated.tt());
    }

    Products plus(Products other) {
        return new Products(along + other.along, shared + other.shared, across + other.across, turn + other.turn);
    }

    double correlation() {
        return along * across > 0 ? shared / Math.sqrt(along * across) : 0;
    }
}
