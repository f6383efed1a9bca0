package org.cairn.lib.histograms;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/**
 * The length of surface that faces each way (Hinkel and Knieriemen). Turning the robot shifts it and moving does not, so
 * it gives a heading without a position.
 */
final class AngleHistogram {
    private static final int BINS = 360;
    private static final int QUARTER = BINS / 4;
    private static final double BIN_RADIANS = 2 * Math.PI / BINS;
    private static final double BLUR_BINS = 1.5;
    private static final int BLUR_REACH = 5;
    private static final double CHORD_METRES = 0.4;
    private static final double LONGEST_CHORD_METRES = 1.2;
    private static final double STRAIGHT_METRES = 0.05;
    private static final int RIVAL_LIMIT = 4;
    private static final double RIVAL_SHARE = 0.4;

    private final double[] bins = new double[BINS];

    /** A laser's surfaces run from beam to beam. A sonar's run from scan to scan, as one transducer passes them. */
    AngleHistogram(List<PosedScan> scans) {
        List<PosedScan> sonar =
                scans.stream().filter(posed -> Sonar.took(posed.scan())).toList();
        int transducers = 0;
        for (PosedScan posed : scans) {
            if (Sonar.took(posed.scan())) {
                transducers = Math.max(transducers, posed.scan().beamCount());
            } else {
                Trace trace = new Trace(posed.scan().beamCount());
                for (int beam = 0; beam < posed.scan().beamCount(); beam++) {
                    trace.add(posed.scan(), beam);
                }
                addChords(trace, posed.pose().theta());
            }
        }
        for (int beam = 0; beam < transducers; beam++) {
            Trace trace = new Trace(sonar.size());
            for (PosedScan posed : sonar) {
                trace.add(posed, beam);
            }
            addChords(trace, 0);
        }
    }

    /** The direction of most walls, in radians up to a quarter turn; zero if there are none. */
    double axis() {
        double[] folded = new double[QUARTER];
        int best = 0;
        for (int bin = 0; bin < QUARTER; bin++) {
            folded[bin] = bins[bin] + bins[bin + QUARTER] + bins[bin + 2 * QUARTER] + bins[bin + 3 * QUARTER];
            best = folded[bin] > folded[best] ? bin : best;
        }
        double fraction = summit(folded[(best + QUARTER - 1) % QUARTER], folded[best], folded[(best + 1) % QUARTER]);
        return (best + fraction) * BIN_RADIANS;
    }

    /** The turns within {@code reach} of {@code guess} that bring a query onto this, best first; there may be none. */
    double[] headings(AngleHistogram query, double guess, double reach) {
        int steps = (int) Math.min(BINS / 2, Math.ceil(reach / BIN_RADIANS));
        int first = (int) Math.round(guess / BIN_RADIANS) - steps - 1;
        double[] scores = new double[2 * steps + 3];
        Arrays.setAll(scores, at -> correlation(query, first + at));
        double best = Arrays.stream(scores).max().orElseThrow();
        return IntStream.rangeClosed(1, Math.min(BINS, scores.length - 2))
                .filter(at -> scores[at] > scores[at - 1] && scores[at] >= scores[at + 1])
                .filter(at -> scores[at] >= RIVAL_SHARE * best)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -scores[at]))
                .limit(RIVAL_LIMIT)
                .mapToDouble(at -> (first + at + summit(scores[at - 1], scores[at], scores[at + 1])) * BIN_RADIANS)
                .toArray();
    }

    private double correlation(AngleHistogram query, int turn) {
        int shift = Math.floorMod(turn, BINS);
        double sum = 0;
        for (int bin = 0; bin < BINS; bin++) {
            sum += query.bins[bin] * bins[bin + shift < BINS ? bin + shift : bin + shift - BINS];
        }
        return sum;
    }

    /** Where the parabola through three neighbours peaks, in bins from the middle one. */
    private static double summit(double before, double peak, double after) {
        double curvature = 2 * peak - before - after;
        return curvature > 0 ? (after - before) / (2 * curvature) : 0;
    }

    private void addChords(Trace trace, double turn) {
        for (int from = 0; from + 2 < trace.count; from++) {
            int to = from + 2;
            while (to + 1 < trace.count && trace.distance(from, to) < CHORD_METRES) {
                to++;
            }
            double length = trace.distance(from, to);
            if (length >= CHORD_METRES && length <= LONGEST_CHORD_METRES && trace.isStraight(from, to)) {
                double dx = trace.x[to] - trace.x[from];
                double dy = trace.y[to] - trace.y[from];
                boolean seenFromLeft = dy * trace.lookX[from] > dx * trace.lookY[from];
                addBlurred(Math.atan2(dy, dx) + turn + (seenFromLeft ? 0 : Math.PI), length / (to - from));
            }
        }
    }

    private void addBlurred(double angle, double weight) {
        double middle = angle / BIN_RADIANS;
        int nearest = (int) Math.round(middle);
        for (int bin = nearest - BLUR_REACH; bin <= nearest + BLUR_REACH; bin++) {
            double away = (bin - middle) / (3 * BLUR_BINS);
            double bump = Math.max(0, 1 - away * away);
            bins[Math.floorMod(bin, BINS)] += weight * bump * bump * bump;
        }
    }

    /** Echoes in the order in which they follow a surface, each with the direction that it was seen in. */
    private static final class Trace {
        final double[] x;
        final double[] y;
        final double[] lookX;
        final double[] lookY;
        int count;

        Trace(int capacity) {
            x = new double[capacity];
            y = new double[capacity];
            lookX = new double[capacity];
            lookY = new double[capacity];
        }

        boolean add(Scan scan, int beam) {
            if (beam >= scan.beamCount() || !scan.hit(beam)) {
                return false;
            }
            x[count] = scan.x(beam, scan.range(beam));
            y[count] = scan.y(beam, scan.range(beam));
            lookX[count] = x[count] - scan.x(beam, 0);
            lookY[count] = y[count] - scan.y(beam, 0);
            count++;
            return true;
        }

        void add(PosedScan posed, int beam) {
            if (add(posed.scan(), beam)) {
                int last = count - 1;
                Pose pose = posed.pose();
                double cos = Math.cos(pose.theta());
                double sin = Math.sin(pose.theta());
                turn(x, y, last, cos, sin);
                turn(lookX, lookY, last, cos, sin);
                x[last] += pose.x();
                y[last] += pose.y();
            }
        }

        private static void turn(double[] xs, double[] ys, int at, double cos, double sin) {
            double oldX = xs[at];
            xs[at] = cos * oldX - sin * ys[at];
            ys[at] = sin * oldX + cos * ys[at];
        }

        double distance(int from, int to) {
            double dx = x[to] - x[from];
            double dy = y[to] - y[from];
            return Math.sqrt(dx * dx + dy * dy);
        }

        boolean isStraight(int from, int to) {
            double limit = STRAIGHT_METRES * distance(from, to);
            for (int at = from + 1; at < to; at++) {
                if (Math.abs((x[at] - x[from]) * (y[to] - y[from]) - (y[at] - y[from]) * (x[to] - x[from])) > limit) {
                    return false;
                }
            }
            return true;
        }
    }
}
