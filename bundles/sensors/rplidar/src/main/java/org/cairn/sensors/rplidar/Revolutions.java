package org.cairn.sensors.rplidar;

import java.io.IOException;
import java.util.Arrays;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.live.DeviceClock;
import org.cairn.lib.live.Link;
import org.cairn.lib.live.Mounting;
import org.jspecify.annotations.Nullable;

/** Gathers samples, whose angles are uneven and differ from turn to turn, into sweeps of evenly spaced beams. */
final class Revolutions {
    private static final double MIN_RANGE_METRES = 0.05;
    private static final int BEAM_MULTIPLE = 45;
    /** Neighbours that differ by less than this share lie on one surface. */
    private static final double SAME_SURFACE = 0.06;

    private static final double MAX_LEAD_DEGREES = 10;

    private final Mounting mounting;
    private final DeviceClock clock = new DeviceClock();
    /** Each sample's angle in the upper half and its range in the lower, so that sorting puts them in order. */
    private final long[] gathered = new long[Beams.MAX_COUNT];

    private int count;
    private double turnedDegrees;
    private boolean fromStart;
    private boolean afterGap;
    private Samples samples = new StandardSamples();
    private ScanMode mode = ScanMode.OLDEST;
    private double degrees;
    private double stepDegrees = 1;
    /** How far the current series of samples with no return runs ahead; NaN after a return. */
    private double leadDegrees = Double.NaN;

    private @Nullable Fan fan;

    Revolutions(Mounting mounting) {
        this.mounting = mounting;
    }

    void restart(Samples started, ScanMode chosen) {
        samples = started;
        mode = chosen;
        count = 0;
        turnedDegrees = 0;
        fromStart = false;
        afterGap = true;
    }

    Reading next(Link link) throws IOException, InterruptedException {
        Reading reading = null;
        while (reading == null) {
            double before = degrees;
            samples.next(link);
            degrees = direction();
            // The angle's fall ends a turn. The scanner's own mark is one bit, which noise can both lose and forge.
            boolean fell = count > 0 && degrees < before - 180;
            if ((fell && (turnedDegrees > 180 || !fromStart)) || count == gathered.length) {
                reading = fromStart ? complete() : null;
                fromStart = true;
                count = 0;
                turnedDegrees = 0;
            }
            turnedDegrees += count == 0 ? 0 : Math.IEEEremainder(degrees - before, 360);
            gathered[count++] = Math.round(degrees * 64) << 32 | Float.floatToIntBits(samples.metres());
        }
        return reading;
    }

    /**
     * The scanner corrects an angle by the range, so that of a sample with no return runs some degrees ahead, among
     * other samples. Like the maker's SDK, this puts it where its place in the series says.
     */
    private double direction() {
        if (samples.metres() > 0) {
            leadDegrees = Double.NaN;
            return samples.degrees();
        }
        if (Double.isNaN(leadDegrees)) {
            double lead = Math.IEEEremainder(samples.degrees() - degrees - stepDegrees, 360);
            leadDegrees = Math.abs(lead) < MAX_LEAD_DEGREES ? lead : 0;
        }
        return ExpressSamples.wrapped(samples.degrees() - leadDegrees);
    }

    private Reading complete() {
        double seconds = count * mode.sampleSeconds();
        double stamp = clock.advance(afterGap ? Double.NaN : seconds) - seconds;
        afterGap = false;
        if (count < BEAM_MULTIPLE || count == gathered.length || turnedDegrees < 300 || turnedDegrees > 420) {
            return new Reading.Dropped("incomplete_revolution");
        }
        stepDegrees = 360.0 / count;
        // The count follows the motor's speed; the beams follow it only when it has really changed.
        if (fan == null || Math.abs(fan.count() - count) > BEAM_MULTIPLE + count / 10) {
            int beams = Math.round((float) count / BEAM_MULTIPLE) * BEAM_MULTIPLE;
            fan = mounting.fan(0, -2 * Math.PI / beams, beams);
        }
        RangeFinder finder =
                new RangeFinder("rplidar", fan, MIN_RANGE_METRES, mode.maxRangeMetres(), seconds / fan.count());
        return new Reading.Ranges(stamp, new Sweep(finder, resampled(fan.count())), null);
    }

    private float[] resampled(int beams) {
        Arrays.sort(gathered, 0, count);
        float[] ranges = new float[beams];
        double step = 360.0 / beams;
        for (int beam = 0, after = 0; beam < beams; beam++) {
            while (after < count && degrees(after) < beam * step) {
                after++;
            }
            int left = Math.max(0, after - 1);
            int right = Math.min(count - 1, after);
            double toLeft = Math.abs(beam * step - degrees(left));
            double toRight = Math.abs(degrees(right) - beam * step);
            float a = metres(left);
            float b = metres(right);
            if (left < right && toLeft + toRight < 2.5 * step && Math.abs(a - b) < SAME_SURFACE * Math.min(a, b)) {
                // Along a straight wall it is the inverse of the range that changes evenly with the angle.
                ranges[beam] = (float) ((toLeft + toRight) / (toRight / a + toLeft / b));
            } else {
                ranges[beam] = Math.min(toLeft, toRight) > step / 2 ? Float.NaN : toLeft < toRight ? a : b;
            }
        }
        return ranges;
    }

    private double degrees(int sample) {
        return (gathered[sample] >> 32) / 64.0;
    }

    private float metres(int sample) {
        return Float.intBitsToFloat((int) gathered[sample]);
    }
}
