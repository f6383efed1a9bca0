package org.cairn.filters.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.filters.Scans;

/** For each degree round a scanner, the range up to which returns are dropped. */
final class Mask {
    static final int BEARINGS = 360;
    static final Mask NONE = new Mask(new double[BEARINGS]);

    private final double[] metres;
    private final int size;

    Mask(double[] metres) {
        this.metres = metres;
        int covered = 0;
        for (double range : metres) {
            covered += range > 0 ? 1 : 0;
        }
        size = covered;
    }

    /** Each sector runs anticlockwise from its first degree to its second, out to its third number if it has one. */
    static Mask of(double minRange, List<List<Double>> sectors) {
        double[] metres = new double[BEARINGS];
        Arrays.fill(metres, minRange);
        for (List<Double> sector : sectors) {
            int first = (int) Math.round(sector.get(0));
            int last = (int) Math.round(sector.get(1));
            int width = last - first >= BEARINGS ? BEARINGS : Math.floorMod(last - first, BEARINGS);
            for (int degree = first; degree <= first + width; degree++) {
                int bearing = Math.floorMod(degree, BEARINGS);
                metres[bearing] =
                        Math.max(metres[bearing], sector.size() > 2 ? sector.get(2) : Double.POSITIVE_INFINITY);
            }
        }
        return new Mask(metres);
    }

    static int bearing(double radians) {
        return Math.floorMod(Math.round(Math.toDegrees(radians)), BEARINGS);
    }

    static int bearing(Fan fan, int beam) {
        return bearing(fan.firstAngle() + beam * fan.step());
    }

    /** How many degrees it covers. */
    int size() {
        return size;
    }

    boolean covers(Scan scan, int beam) {
        double limit = metres[bearing(Scans.fan(scan), beam)];
        return limit > 0 && scan.range(beam) <= limit;
    }

    /** The sectors as {@link #of} takes them, each with its greatest range. */
    List<double[]> sectors() {
        List<double[]> sectors = new ArrayList<>();
        int start = IntStream.range(-BEARINGS / 2, BEARINGS / 2)
                .filter(degree -> at(degree) == 0)
                .findFirst()
                .orElse(-BEARINGS / 2);
        for (int degree = start; degree < start + BEARINGS; degree++) {
            if (at(degree) > 0) {
                int first = degree;
                double range = at(degree);
                while (degree + 1 < start + BEARINGS && at(degree + 1) > 0) {
                    range = Math.max(range, at(++degree));
                }
                sectors.add(new double[] {first, degree, Math.ceil(range * 100) / 100});
            }
        }
        return sectors;
    }

    private double at(int degree) {
        return metres[Math.floorMod(degree, BEARINGS)];
    }
}
