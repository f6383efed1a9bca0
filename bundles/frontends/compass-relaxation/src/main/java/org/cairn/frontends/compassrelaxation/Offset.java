package org.cairn.frontends.compassrelaxation;

import java.util.Arrays;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.lib.histograms.Neighbour;
import org.cairn.lib.scans.Gaussians;

/** Where the robot is from the centre of a place, filtered as in equations 22 and 23 of Duckett et al. */
record Offset(Pose pose, Covariance covariance) {
    static final Offset CENTRE = new Offset(Pose.IDENTITY, Covariance.ZERO);

    /** The 99.9% point of χ² with three degrees of freedom. */
    private static final double GATE = 16.3;

    /** Whether a match could be of this offset, given a further {@code tolerance}. */
    boolean agreesWith(Match match, Covariance tolerance) {
        return Gaussians.chi2(
                        pose, match.pose(), covariance.plus(match.covariance()).plus(tolerance))
                < GATE;
    }

    /** After a step of dead reckoning. */
    Offset moved(Pose step, Covariance error) {
        return new Offset(pose.compose(step), covariance.carriedBy(step).plus(error));
    }

    /** After an observation. The paper filters x and y apart, which this equals when their errors are independent. */
    Offset corrected(Pose observed, Covariance error) {
        Covariance fused = Gaussians.fused(covariance, error);
        Information weight = error.toInformation();
        Pose surprise = pose.between(observed);
        double[] pull = new double[3];
        Arrays.setAll(
                pull,
                i -> weight.get(i, 0) * surprise.x()
                        + weight.get(i, 1) * surprise.y()
                        + weight.get(i, 2) * surprise.theta());
        Pose step = new Pose(
                fused.xx() * pull[0] + fused.xy() * pull[1] + fused.xt() * pull[2],
                fused.xy() * pull[0] + fused.yy() * pull[1] + fused.yt() * pull[2],
                fused.xt() * pull[0] + fused.yt() * pull[1] + fused.tt() * pull[2]);
        return new Offset(pose.compose(step), fused);
    }

    /** With a heading that comes from elsewhere. */
    Offset headed(double heading, double sigma) {
        return new Offset(
                new Pose(pose.x(), pose.y(), heading),
                new Covariance(covariance.xx(), covariance.xy(), 0, covariance.yy(), 0, sigma * sigma));
    }

    /** The same robot, from a neighbour of this place. */
    Offset seenFrom(Neighbour place) {
        Pose there = place.pose().between(pose);
        return new Offset(there, covariance.plus(place.covariance().carriedBy(there)));
    }

    /** Equations 24 to 27: the place that {@code arrival} is an offset from, seen from this one. */
    Offset linkTo(Offset arrival) {
        Pose back = arrival.pose.inverse();
        return new Offset(
                pose.compose(back), covariance.plus(arrival.covariance).carriedBy(back));
    }
}
