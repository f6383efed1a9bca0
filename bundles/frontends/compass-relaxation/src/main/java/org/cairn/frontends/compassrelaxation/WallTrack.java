package org.cairn.frontends.compassrelaxation;

import java.util.OptionalDouble;
import org.cairn.api.geometry.Pose;

/** A straight line through the echoes of one wall, placed by the wheels alone. It tells which way the wall runs. */
final class WallTrack {
    private static final double SAME_WALL_METRES = 0.12;
    private static final double LOST_METRES = 0.5;
    private static final double LEAST_METRES = 1;
    private static final double LONGEST_METRES = 3;

    /** The next echo is predicted from about this many. */
    private static final int RECENT_ECHOES = 4;

    private static final int LEAST_ECHOES = 8;
    private static final double WIDEST_SIGMA = 0.025;

    /** Where the first echo was heard, facing along its beam. */
    private final Pose frame;

    /** That beam's direction from north. */
    private final double bearing;

    private final double cone;
    private double driven;
    private double silentMetres;
    private double recentDepth;
    private int count;
    private double meanAlong;
    private double meanDepth;
    private double alongSquares;
    private double products;
    private double depthSquares;

    WallTrack(Pose beam, double bearing, double range, double cone) {
        frame = beam;
        this.bearing = bearing;
        this.cone = cone;
        recentDepth = range;
        offer(beam, range);
    }

    /** Takes an echo if it is this wall's. {@code beam} is the robot's position with the beam's direction. */
    boolean offer(Pose beam, double range) {
        Pose at = frame.between(beam);
        double depth = at.x() + range;
        if (Math.abs(at.theta()) > 1.2 * cone || Math.abs(depth - recentDepth) > SAME_WALL_METRES) {
            return false;
        }
        silentMetres = 0;
        count++;
        recentDepth += (depth - recentDepth) / Math.min(count, RECENT_ECHOES);
        double offAlong = at.y() - meanAlong;
        double offDepth = depth - meanDepth;
        meanAlong += offAlong / count;
        meanDepth += offDepth / count;
        alongSquares += offAlong * (at.y() - meanAlong);
        products += offAlong * (depth - meanDepth);
        depthSquares += offDepth * (depth - meanDepth);
        return true;
    }

    void driveOn(double metres) {
        driven += metres;
        silentMetres += metres;
    }

    boolean hasEnded() {
        return silentMetres > LOST_METRES || driven > LONGEST_METRES;
    }

    /** The direction of its normal from north, if it was followed further than a corner could stay within a cone. */
    OptionalDouble normal() {
        double length = Math.sqrt(12 * alongSquares / count);
        if (count < LEAST_ECHOES || length < LEAST_METRES + cone * meanDepth) {
            return OptionalDouble.empty();
        }
        double slope = products / alongSquares;
        double variance = (depthSquares - slope * products) / (count - 2) / alongSquares;
        return variance < WIDEST_SIGMA * WIDEST_SIGMA && Math.abs(slope) < cone
                ? OptionalDouble.of(bearing - Math.atan(slope))
                : OptionalDouble.empty();
    }
}
