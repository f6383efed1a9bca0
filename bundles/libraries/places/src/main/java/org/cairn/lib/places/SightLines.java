package org.cairn.lib.places;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** What one laser scan says of points: that it hit them, that it saw through them, or nothing. */
public final class SightLines {
    /** Further out, a beam may well pass over or under what another one hit. */
    private static final double RANGE_METRES = 10;

    private static final double TOLERANCE_METRES = 0.2;

    /** A scan's word on a point. */
    public enum Sight {
        HIT,
        THROUGH,
        UNSEEN
    }

    private final Scan scan;
    private final Pose scanner;
    private final double cos;
    private final double sin;
    private final double step;

    /** Points are given in the frame that the scan is posed in. A sonar has no word on any. */
    public SightLines(PosedScan posed) {
        scan = posed.scan();
        if (scan.sweep().finder().beams() instanceof Fan fan) {
            // The x axis points away from the first beam, so that angles from it need no wrapping.
            scanner = posed.pose().compose(fan.mount()).compose(new Pose(0, 0, fan.firstAngle() + Math.PI));
            step = fan.step();
        } else {
            scanner = posed.pose();
            step = 0;
        }
        cos = Math.cos(scanner.theta());
        sin = Math.sin(scanner.theta());
    }

    /** Judged by the beams on both sides of the point, since a wall that is seen at a low angle lies between them. */
    public Sight of(double x, double y) {
        double dx = x - scanner.x();
        double dy = y - scanner.y();
        double distance = Math.sqrt(dx * dx + dy * dy);
        if (distance > RANGE_METRES || step <= 0) {
            return Sight.UNSEEN;
        }
        int beam = (int) ((Math.atan2(cos * dy - sin * dx, cos * dx + sin * dy) + Math.PI) / step);
        if (beam < 1 || beam >= scan.beamCount() - 2) {
            return Sight.UNSEEN;
        }
        double shortest = Double.POSITIVE_INFINITY;
        for (int side = beam - 1; side <= beam + 2; side++) {
            shortest = scan.range(side) < shortest ? scan.range(side) : shortest;
        }
        if (shortest > distance + TOLERANCE_METRES) {
            return Double.isFinite(shortest) && scan.hit(beam) && scan.hit(beam + 1) ? Sight.THROUGH : Sight.UNSEEN;
        }
        return Math.abs(scan.range(beam) - distance) <= TOLERANCE_METRES
                        || Math.abs(scan.range(beam + 1) - distance) <= TOLERANCE_METRES
                ? Sight.HIT
                : Sight.UNSEEN;
    }
}
