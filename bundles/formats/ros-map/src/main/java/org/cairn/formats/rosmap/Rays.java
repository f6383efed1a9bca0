package org.cairn.formats.rosmap;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** One scan's beams in the map's frame, in metres: where each starts, its unit direction and its range. */
final class Rays {
    final Pose base;
    final Beams beams;
    final boolean laser;
    /** The shortest range, or infinity. */
    final double nearest;

    final int count;
    final double[] x;
    final double[] y;
    final double[] cos;
    final double[] sin;
    /** Infinite for no return, and NaN for a beam that is not to be drawn. */
    final float[] range;

    Rays(PosedScan posed) {
        Scan scan = posed.scan();
        base = posed.pose();
        beams = scan.sweep().finder().beams();
        laser = beams.cone() == 0;
        count = scan.beamCount();
        x = new double[count];
        y = new double[count];
        cos = new double[count];
        sin = new double[count];
        range = new float[count];
        double baseCos = Math.cos(base.theta());
        double baseSin = Math.sin(base.theta());
        float shortest = Float.POSITIVE_INFINITY;
        Fan still = beams instanceof Fan fan && scan.sweepMotion().equals(Pose.IDENTITY) ? fan : null;
        for (int beam = 0; beam < count; beam++) {
            double originX = still != null ? still.originX(beam) : scan.x(beam, 0);
            double originY = still != null ? still.originY(beam) : scan.y(beam, 0);
            double alongX = still != null ? still.cos(beam) : scan.x(beam, 1) - originX;
            double alongY = still != null ? still.sin(beam) : scan.y(beam, 1) - originY;
            x[beam] = base.x() + baseCos * originX - baseSin * originY;
            y[beam] = base.y() + baseSin * originX + baseCos * originY;
            cos[beam] = baseCos * alongX - baseSin * alongY;
            sin[beam] = baseSin * alongX + baseCos * alongY;
            float metres = scan.range(beam);
            boolean usable = Math.abs(originX) + Math.abs(originY) < ScanPainter.MAX_MOUNT_METRES && metres >= 0;
            range[beam] = usable ? metres : Float.NaN;
            shortest = range[beam] < shortest ? metres : shortest;
        }
        nearest = shortest;
    }

    /** Whether the beam has a return that is near enough to be drawn. */
    boolean hit(int beam) {
        return range[beam] <= ScanPainter.MAX_RANGE_METRES;
    }

    double endX(int beam) {
        return x[beam] + range[beam] * cos[beam];
    }

    double endY(int beam) {
        return y[beam] + range[beam] * sin[beam];
    }
}
