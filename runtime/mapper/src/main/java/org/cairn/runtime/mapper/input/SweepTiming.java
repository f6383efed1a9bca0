package org.cairn.runtime.mapper.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.Failures;

/**
 * Learns when one scanner's beams were really measured. The ROS drivers of cheap lidars stamp a sweep at its end, and
 * list its beams against the order of time without saying so; correcting for motion by their word doubles the
 * distortion. Where the robot starts or stops turning, only the true timing lays a few sweeps on each other by odometry
 * alone, so that their points fill the fewest cells.
 */
final class SweepTiming {
    private static final double SHIFT_STEP_SECONDS = 0.02;
    private static final int EARLIEST_STEP = -25;
    private static final int LATEST_STEP = 5;

    private static final int WINDOW_SWEEPS = 8;
    private static final double SPACING_SECONDS = 0.09;
    private static final double LONGEST_WINDOW_SECONDS = 2.5;
    private static final int WINDOWS_TO_LEARN = 12;

    /** A steady turn moves all sweeps alike, and so shows nothing. */
    private static final double LEAST_CHANGE_RADIANS_PER_SECOND = 0.25;

    private static final int MOST_BEAMS = 400;
    private static final double CELL_METRES = 0.07;

    /** The driver is believed unless another timing fills at most this share of the cells that its own does. */
    private static final double CLEARLY_FEWER = 0.93;

    private static final Timing STATED = new Timing(false, 0);

    private final PoseTrack odometry;
    private final Consumer<String> information;
    private final List<Timing> candidates = new ArrayList<>(List.of(STATED));
    private final long[] cellsFilled;
    private final List<Reading.Ranges> window = new ArrayList<>();
    private int windows;
    private Timing best = STATED;
    private Timing announced = STATED;

    private record Timing(boolean reversed, double shiftSeconds) {
        Sweep ordered(Sweep sweep) {
            if (!reversed) {
                return sweep;
            }
            float[] ranges = new float[sweep.count()];
            for (int beam = 0; beam < ranges.length; beam++) {
                ranges[beam] = sweep.range(beam);
            }
            RangeFinder stated = sweep.finder();
            return new Sweep(
                    new RangeFinder(
                            stated.name(),
                            stated.beams(),
                            stated.minRange(),
                            stated.maxRange(),
                            0 - stated.secondsPerBeam()),
                    ranges);
        }
    }

    SweepTiming(PoseTrack odometry, Consumer<String> information) {
        this.odometry = odometry;
        this.information = information;
        for (int step = EARLIEST_STEP; step <= LATEST_STEP; step++) {
            candidates.add(new Timing(false, step * SHIFT_STEP_SECONDS));
            candidates.add(new Timing(true, step * SHIFT_STEP_SECONDS));
        }
        cellsFilled = new long[candidates.size()];
    }

    /** What to add to a sweep's stamp for the odometry's time at its earliest beam. */
    double shiftSeconds() {
        return best.shiftSeconds();
    }

    /** The sweep with its beams' true order in time. */
    Sweep ordered(Sweep sweep) {
        return best.ordered(sweep);
    }

    /** Whether a sweep is among those that the next estimate will come from, and so gains by waiting for it. */
    boolean isPending(Reading.Ranges ranges) {
        return !window.isEmpty() && ranges.stamp() >= window.get(0).stamp();
    }

    void observe(Reading.Ranges ranges) {
        double stamp = ranges.stamp();
        if (windows == WINDOWS_TO_LEARN
                || ranges.odometry() != null
                || ranges.sweep().finder().sweepSeconds() == 0
                || !odometry.sharesClockWith(stamp)) {
            window.clear();
            return;
        }
        window.removeIf(old -> old.stamp() > stamp || old.stamp() < stamp - LONGEST_WINDOW_SECONDS);
        if (!window.isEmpty() && stamp - window.get(window.size() - 1).stamp() < SPACING_SECONDS) {
            return;
        }
        // The window is judged a sweep late, when its odometry has come.
        if (window.size() == WINDOW_SWEEPS) {
            boolean telling = turnRateChanges();
            if (telling) {
                learn(ranges.sweep().finder().name());
            }
            window.subList(0, telling ? WINDOW_SWEEPS : 1).clear();
        }
        window.add(ranges);
    }

    /** Compares the two halves of the window, so that a change is judged with sweeps on both its sides. */
    private boolean turnRateChanges() {
        double first = window.get(0).stamp();
        double middle = window.get(WINDOW_SWEEPS / 2).stamp();
        double last = window.get(WINDOW_SWEEPS - 1).stamp();
        double before = motion(first, middle).theta() / (middle - first);
        double after = motion(middle, last).theta() / (last - middle);
        return Math.abs(after - before) >= LEAST_CHANGE_RADIANS_PER_SECOND;
    }

    private void learn(String scanner) {
        windows++;
        int fewest = 0;
        for (int i = 0; i < cellsFilled.length; i++) {
            cellsFilled[i] += cellsFilled(candidates.get(i));
            fewest = cellsFilled[i] < cellsFilled[fewest] ? i : fewest;
        }
        best = cellsFilled[fewest] < CLEARLY_FEWER * cellsFilled[0] ? candidates.get(fewest) : STATED;
        if (best.reversed() != announced.reversed() || best.equals(STATED) != announced.equals(STATED)) {
            announced = best;
            information.accept(String.format(
                    Locale.ROOT,
                    "mapper: the odometry shows that the sweeps of %s begin about %+.2f s from their stamp and run %s"
                            + " their stated order; allowing for that.",
                    Failures.quote(scanner),
                    best.shiftSeconds(),
                    best.reversed() ? "against" : "in"));
        }
    }

    private long cellsFilled(Timing timing) {
        long[] cells = new long[WINDOW_SWEEPS * MOST_BEAMS];
        int count = 0;
        for (Reading.Ranges ranges : window) {
            double start = ranges.stamp() + timing.shiftSeconds();
            Pose base = motion(window.get(0).stamp() + timing.shiftSeconds(), start);
            Pose during = motion(start, start + ranges.sweep().finder().sweepSeconds());
            Scan scan = new Scan(0, 0, start, timing.ordered(ranges.sweep()), null, Double.NaN, during);
            int stride = (scan.beamCount() - 1) / MOST_BEAMS + 1;
            for (int beam = 0; beam < scan.beamCount(); beam += stride) {
                if (scan.hit(beam)) {
                    Pose end =
                            base.compose(new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0));
                    cells[count++] = (Math.round(end.x() / CELL_METRES) << 32) + Math.round(end.y() / CELL_METRES);
                }
            }
        }
        Arrays.sort(cells, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            distinct += i == 0 || cells[i] != cells[i - 1] ? 1 : 0;
        }
        return distinct;
    }

    private Pose motion(double from, double to) {
        Pose start = odometry.at(from);
        Pose end = odometry.at(to);
        return start == null || end == null ? Pose.IDENTITY : start.between(end);
    }
}
