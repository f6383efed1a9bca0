package org.cairn.runtime.quality;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;

/** A laser scan that was picked for checking, with the surfaces that it saw in the frame of the robot's base. */
final class Sample {
    private static final double MOST_METRES = 25;
    private static final int MOST_BEAMS = 400;
    /** Glass and shiny walls let a more oblique beam pass, so that proves nothing. */
    private static final double FACING = Math.cos(Math.toRadians(22));

    private static final double THROUGH_METRES = 0.25;

    final Scan scan;
    final Pose pose;
    /** Driven since the map's first scan. */
    final double metres;

    final Surfels surfels;
    private final Fan fan;

    Sample(Scan scan, Fan fan, Pose pose, double metres) {
        this.scan = scan;
        this.fan = fan;
        this.pose = pose;
        this.metres = metres;
        surfels = outline();
    }

    /** Whether its beams faced a surface, given in its own frame, and went through it. */
    boolean sawThrough(double x, double y, double normalX, double normalY) {
        double toX = x - fan.originX(0);
        double toY = y - fan.originY(0);
        double along = toX * normalX + toY * normalY;
        double squared = toX * toX + toY * toY;
        if (along * along < FACING * FACING * squared || squared > MOST_METRES * MOST_METRES) {
            return false;
        }
        int beam = beamToward(x, y, toX, toY);
        double behind = Math.sqrt(squared) + THROUGH_METRES;
        return beam > 0
                && beam < fan.count() - 1
                && endsPast(beam - 1, behind)
                && endsPast(beam, behind)
                && endsPast(beam + 1, behind);
    }

    private boolean endsPast(int beam, double distance) {
        return scan.hit(beam) && scan.range(beam) > distance;
    }

    /** The robot moves during a sweep, so the first estimate is corrected by where that beam really points. */
    private int beamToward(double x, double y, double toX, double toY) {
        double turn = Math.atan2(toY, toX) - fan.angle(0);
        int beam = (int) Math.round((turn - 2 * Math.PI * Math.floor(turn / (2 * Math.PI))) / fan.step());
        if (beam < 0 || beam >= fan.count() || scan.sweepMotion().equals(Pose.IDENTITY)) {
            return beam;
        }
        double fromX = scan.x(beam, 0);
        double fromY = scan.y(beam, 0);
        double error = Math.atan2(y - fromY, x - fromX) - Math.atan2(scan.y(beam, 1) - fromY, scan.x(beam, 1) - fromX);
        return beam + (int) Math.round(Pose.wrap(error) / fan.step());
    }

    /** Returns are averaged in groups, and each group takes its direction from its neighbours. */
    private Surfels outline() {
        int stride = (fan.count() - 1) / MOST_BEAMS + 1;
        double[] x = new double[fan.count() / stride + 1];
        double[] y = new double[x.length];
        int groups = 0;
        int members = 0;
        double startX = 0;
        double startY = 0;
        for (int beam = 0; beam < fan.count(); beam += stride) {
            float range = scan.range(beam);
            if (range < MOST_METRES) {
                double hitX = scan.x(beam, range);
                double hitY = scan.y(beam, range);
                if (groups == 0 || isApart(hitX - startX, hitY - startY, 0.8 * Surfels.SPACING_METRES)) {
                    groups++;
                    members = 0;
                    startX = hitX;
                    startY = hitY;
                }
                members++;
                x[groups - 1] += (hitX - x[groups - 1]) / members;
                y[groups - 1] += (hitY - y[groups - 1]) / members;
            }
        }
        return withNormals(x, y, groups, stride * Math.abs(fan.step()));
    }

    /** Something that stands alone, such as a post, is taken to face the scanner. */
    private Surfels withNormals(double[] x, double[] y, int groups, double step) {
        Surfels found = new Surfels(groups);
        for (int i = 0; i < groups; i++) {
            double backX = fan.originX(0) - x[i];
            double backY = fan.originY(0) - y[i];
            double range = Math.sqrt(backX * backX + backY * backY);
            double link = 2 * Surfels.SPACING_METRES + 2 * step * range;
            int before = i > 0 && !isApart(x[i] - x[i - 1], y[i] - y[i - 1], link) ? i - 1 : i;
            int after = i + 1 < groups && !isApart(x[i] - x[i + 1], y[i] - y[i + 1], link) ? i + 1 : i;
            double normalX = y[before] - y[after];
            double normalY = x[after] - x[before];
            double side = Math.signum(normalX * backX + normalY * backY);
            if (side != 0) {
                found.add(x[i], y[i], side * normalX, side * normalY);
            } else if (range > 0 && !isGrazed(x, y, groups, i)) {
                found.add(x[i], y[i], backX, backY);
            }
        }
        return found;
    }

    /** Far along a wall the returns lie apart too, but in a line with two of their neighbours. */
    private static boolean isGrazed(double[] x, double[] y, int groups, int i) {
        for (int first = Math.max(0, i - 2); first <= i && first + 2 < groups; first++) {
            double alongX = x[first + 2] - x[first];
            double alongY = y[first + 2] - y[first];
            double cross = (x[first + 1] - x[first]) * alongY - (y[first + 1] - y[first]) * alongX;
            if (!isApart(cross / (alongX * alongX + alongY * alongY), 0, 0.03)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isApart(double x, double y, double metres) {
        return x * x + y * y > metres * metres;
    }
}
