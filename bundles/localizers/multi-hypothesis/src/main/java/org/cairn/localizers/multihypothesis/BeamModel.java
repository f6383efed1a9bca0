package org.cairn.localizers.multihypothesis;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.lib.scans.PointCloud;

/**
 * The log-likelihood ratio, in nats, of returns at a pose: that the robot is there, against that it is somewhere that
 * only looks like it. People and furniture hide the map, which says little. A beam through a wall says much.
 */
final class BeamModel {
    /** The ratios hold for returns this far apart; nearer ones say the same thing. */
    static final double INDEPENDENT_METRES = 0.25;

    static final double ON_WALL = 0.3;

    private static final double HIDDEN = -0.3;
    /** Walls appear more rarely than furniture does. */
    private static final double NEW_WALL = -0.6;

    private static final double UNMAPPED = -0.1;
    private static final double THROUGH_WALL = -1.5;
    /** Through something that was moved away, or glass, onto a wall of the map. */
    private static final double THROUGH_ONTO_WALL = -0.3;

    /** A return that lies on no surface may be a leg, or a beam split by an edge, and counts only by this share. */
    private static final double LONE_SHARE = 0.25;

    private static final double ERROR_PER_METRE = 0.008;
    /** A beam that grazes its wall counts as meeting it at this sine. */
    private static final double LEAST_INCIDENCE = 0.2;

    private static final double FLANK_METRES = 0.5;

    /** The prior on misses, and the share of them that count as independent. */
    private static final double USUAL_MISSES = 2;

    private static final double USUAL_MISS_SHARE = 0.03;
    private static final double INDEPENDENCE = 0.8;

    private final Grid grid;
    private final DistanceField field;
    private final double wallMetres;

    /**
     * What some returns say of a pose.
     *
     * @param nats the log-likelihood ratio
     * @param contradiction the same with the opposite sign, and without what is only hidden or unmapped
     */
    record Fit(double nats, double contradiction) {}

    BeamModel(Grid grid, DistanceField field, double wallMetres) {
        this.grid = grid;
        this.field = field;
        this.wallMetres = Math.max(wallMetres, grid.resolution());
    }

    Fit fit(Returns returns, Pose pose) {
        PointCloud points = returns.points();
        Pose scanner = pose.compose(returns.scanner());
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        double telling = 0;
        double vague = 0;
        double lastX = Double.POSITIVE_INFINITY;
        double lastY = 0;
        for (int i = 0; i < points.size(); i++) {
            double beamX = points.x(i) - returns.scanner().x();
            double beamY = points.y(i) - returns.scanner().y();
            double range = Math.sqrt(beamX * beamX + beamY * beamY) + 1e-9;
            double alongX = (cos * beamX - sin * beamY) / range;
            double alongY = (sin * beamX + cos * beamY) / range;
            double x = scanner.x() + range * alongX;
            double y = scanner.y() + range * alongY;
            double sigma = wallMetres + ERROR_PER_METRE * range;
            double off = field.metres(x, y) / sigma;
            double onWall = off > 3 ? 0 : Math.exp(-off * off / 2);
            double incidence = Math.abs(beamX * points.normalX(i) + beamY * points.normalY(i)) / range;
            double wall =
                    wallAlong(scanner, alongX, alongY, range - 2.5 * sigma / Math.max(LEAST_INCIDENCE, incidence));
            // Deep within a solid every cell is occupied, but no beam can end there.
            onWall = wall < range && field.metres(x - 3 * sigma * alongX, y - 3 * sigma * alongY) == 0 ? 0 : onWall;
            double missed = (1 - onWall) * (LONE_SHARE + (1 - LONE_SHARE) * points.weight(i));
            if (wall == Double.POSITIVE_INFINITY) {
                telling += onWall * ON_WALL;
                vague += missed
                        * (!isFloor(x, y)
                                ? UNMAPPED
                                : returns.onLongWall().get(i) ? HIDDEN + missed * NEW_WALL : HIDDEN);
            } else if (Math.abs(wall * alongX - lastX) + Math.abs(wall * alongY - lastY)
                    > Math.min(1, wall) * INDEPENDENT_METRES) {
                lastX = wall * alongX;
                lastY = wall * alongY;
                telling += onWall * THROUGH_ONTO_WALL + missed * THROUGH_WALL;
            } else {
                // One open door is one contradiction, however much is seen through it.
                vague += missed * HIDDEN;
            }
        }
        return new Fit(telling + vague, -telling);
    }

    /** Where a beam meets a wall, or infinity. It may slip past a table's leg or a door's frame, so its flanks have to meet one too. */
    private double wallAlong(Pose scanner, double cos, double sin, double reach) {
        double wall = field.cast(scanner.x(), scanner.y(), cos, sin, 2 * wallMetres, reach);
        for (int side = -1; side <= 1 && wall < Double.POSITIVE_INFINITY; side += 2) {
            double off = side * (wallMetres + ERROR_PER_METRE * wall);
            if (field.cast(
                            scanner.x() - off * sin,
                            scanner.y() + off * cos,
                            cos,
                            sin,
                            Math.max(0, wall - FLANK_METRES),
                            Math.min(wall + FLANK_METRES, reach + off * side))
                    == Double.POSITIVE_INFINITY) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return wall;
    }

    /**
     * The log-odds of one pose against another, from their ratios over the same returns. How often a right pose misses is
     * not known, so it is integrated out: the cleaner the better fit, the more each miss of the other counts.
     */
    static double oddsNats(double nats, double otherNats, int returns) {
        double perMiss = ON_WALL - HIDDEN;
        double misses =
                (ON_WALL * returns - (nats + otherNats) / 2) / perMiss + USUAL_MISSES + USUAL_MISS_SHARE * returns;
        return (nats - otherNats) * Math.max(1, INDEPENDENCE * Math.log(Math.max(1, returns / misses - 1)) / perMiss);
    }

    boolean isFloor(double x, double y) {
        return x >= 0
                && y >= 0
                && grid.cell((int) (x / grid.resolution()), (int) (y / grid.resolution())) == Grid.Cell.FREE;
    }
}
