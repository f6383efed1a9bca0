package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.features.Feature.Kind;
import org.cairn.lib.features.Segmentation.Run;

/** Tells the ends of lines at which a wall really stops from those at which it only passes out of sight. */
final class Corners {
    private static final double JUNCTION_REACH_METRES = 0.25;
    private static final double LEAST_JUNCTION_SINE = 0.6;
    private static final double SHORTEST_WALL_METRES = 0.3;
    /** An edge that the beams bracket less closely than this is of no use. */
    private static final double WIDEST_BRACKET_METRES = 0.25;
    /** Large, because the wall's line already says where an edge is in this direction. */
    private static final double ACROSS_SIGMA_METRES = 0.1;

    private static final int BEAMS_AHEAD = 4;

    private final ScanPoints points;

    Corners(ScanPoints points) {
        this.points = points;
    }

    /** The corners of lines that were fitted to these runs, one to each. */
    ScanFeatures find(List<Run> runs, List<Feature> lines) {
        List<Feature> edges = new ArrayList<>();
        List<Feature> junctions = new ArrayList<>();
        boolean joinedBefore = false;
        for (int i = 0; i < lines.size(); i++) {
            Feature line = lines.get(i);
            boolean joinedAfter = i + 1 < lines.size()
                    && runs.get(i + 1).first() - runs.get(i).last() <= BEAMS_AHEAD
                    && join(line, lines.get(i + 1), junctions);
            if (!joinedBefore) {
                edge(line, runs.get(i).first(), -1).ifPresent(edges::add);
            }
            if (!joinedAfter) {
                edge(line, runs.get(i).last(), 1).ifPresent(edges::add);
            }
            joinedBefore = joinedAfter;
        }
        return new ScanFeatures(lines, edges, junctions);
    }

    /** A junction is a corner of each of its walls, since from elsewhere only one of them may be in sight. */
    private static boolean join(Feature arriving, Feature leaving, List<Feature> junctions) {
        Pose seen = arriving.pose().between(leaving.pose());
        double sin = Math.sin(seen.theta());
        if (Math.abs(sin) < LEAST_JUNCTION_SINE) {
            return false;
        }
        double onLeaving = -seen.y() / sin;
        double onArriving = seen.x() + onLeaving * Math.cos(seen.theta());
        if (Math.abs(onArriving - arriving.to()) > JUNCTION_REACH_METRES
                || Math.abs(onLeaving - leaving.from()) > JUNCTION_REACH_METRES) {
            return false;
        }
        junctions.add(junction(Kind.LAST_CORNER, arriving, onArriving, varianceAt(leaving, onLeaving), seen.theta()));
        junctions.add(junction(Kind.FIRST_CORNER, leaving, onLeaving, varianceAt(arriving, onArriving), -seen.theta()));
        return true;
    }

    private static Feature junction(Kind kind, Feature line, double along, double otherVariance, double otherHeading) {
        double own = varianceAt(line, along);
        double sin = Math.sin(otherHeading);
        double slope = Math.cos(otherHeading) / sin;
        return corner(
                kind,
                line,
                along,
                new Covariance(slope * slope * own + otherVariance / (sin * sin), slope * own, 0, own, 0, 0));
    }

    private static double varianceAt(Feature line, double along) {
        return line.covariance().carriedBy(new Pose(along, 0, 0)).yy();
    }

    /** A wall stops between its last hit and the first beam that passes behind it. */
    private Optional<Feature> edge(Feature line, int end, int direction) {
        if (line.length() < SHORTEST_WALL_METRES) {
            return Optional.empty();
        }
        Pose origin = line.pose().between(new Pose(points.originX, points.originY, 0));
        double tolerance = 0.01 + 2.5 * points.noise;
        double reached = direction > 0 ? line.to() : line.from();
        for (int step = 1; step <= BEAMS_AHEAD; step++) {
            int beam = end + step * direction;
            if (beam < 0 || beam >= points.count || !points.hit(beam)) {
                break;
            }
            Pose point = line.pose().between(new Pose(points.x[beam], points.y[beam], 0));
            if (point.y() > tolerance) {
                break;
            }
            if (point.y() > -2 * tolerance) {
                reached = point.y() > -tolerance ? point.x() : reached;
                continue;
            }
            double crossing = origin.x() + (point.x() - origin.x()) * origin.y() / (origin.y() - point.y());
            double bracket = Math.abs(crossing - reached);
            if (bracket > WIDEST_BRACKET_METRES) {
                break;
            }
            double sigma = Math.sqrt(bracket * bracket / 12 + tolerance * tolerance / 4);
            return Optional.of(corner(
                    direction > 0 ? Kind.LAST_CORNER : Kind.FIRST_CORNER,
                    line,
                    (reached + crossing) / 2,
                    Covariance.ofSigmas(sigma, ACROSS_SIGMA_METRES, 0)));
        }
        return Optional.empty();
    }

    private static Feature corner(Kind kind, Feature line, double along, Covariance covariance) {
        return new Feature(kind, line.pose().compose(new Pose(along, 0, 0)), 0, 0, covariance);
    }
}
