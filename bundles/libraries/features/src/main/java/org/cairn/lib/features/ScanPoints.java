package org.cairn.lib.features;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;

/** The ends of one scan's beams, by beam, in arrays that the next scan reuses. */
final class ScanPoints {
    private static final double LEAST_NOISE_METRES = 0.004;
    private static final double MOST_NOISE_METRES = 0.05;

    double[] x = new double[0];
    double[] y = new double[0];
    /** Not finite where the beam hit nothing. */
    double[] range = new double[0];

    int count;
    double originX;
    double originY;
    /** The standard deviation of a range, in metres. */
    double noise;

    private final Moments moments = new Moments();

    void load(Scan scan) {
        count = scan.beamCount();
        if (x.length < count) {
            x = new double[count];
            y = new double[count];
            range = new double[count];
        }
        originX = scan.x(count / 2, 0);
        originY = scan.y(count / 2, 0);
        for (int beam = 0; beam < count; beam++) {
            range[beam] = scan.range(beam);
            double reach = scan.hit(beam) ? range[beam] : 1;
            x[beam] = scan.x(beam, reach);
            y[beam] = scan.y(beam, reach);
        }
        noise = MOST_NOISE_METRES / 2;
        for (int round = 0; round < 3; round++) {
            noise = noiseAmongBendsBelow(3 * Math.sqrt(6) * noise);
        }
    }

    boolean hit(int beam) {
        return Double.isFinite(range[beam]);
    }

    double distance(int beam, int other) {
        double dx = x[other] - x[beam];
        double dy = y[other] - y[beam];
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** The line through every {@code stride}th hit from {@code first} to {@code last}, running that way. */
    Pose fit(int first, int last, int stride) {
        moments.clear();
        int end = first;
        for (int beam = first; beam <= last; beam += stride) {
            if (hit(beam)) {
                moments.add(x[beam], y[beam], 1);
                end = beam;
            }
        }
        int start = hit(first) ? first : Math.min(first + stride, end);
        return moments.line(Math.atan2(y[end] - y[start], x[end] - x[start]));
    }

    /** Along a surface the second difference of the ranges is noise, of six times a range's variance. */
    private double noiseAmongBendsBelow(double limit) {
        double sum = 0;
        int used = 0;
        for (int beam = 1; beam + 1 < count; beam++) {
            double bend = range[beam - 1] - 2 * range[beam] + range[beam + 1];
            if (Math.abs(bend) < limit) {
                sum += bend * bend;
                used++;
            }
        }
        double sigma = used == 0 ? MOST_NOISE_METRES : Math.sqrt(sum / (6 * used));
        return Math.max(LEAST_NOISE_METRES, Math.min(MOST_NOISE_METRES, sigma));
    }
}
