package org.cairn.api.sensor;

import java.util.Objects;
import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** Evenly spaced thin beams from one point, as a laser scanner has. Share one instance between scans. */
public final class Fan implements Beams {
    private final Pose mount;
    private final double firstAngle;
    private final double step;
    private final double[] cos;
    private final double[] sin;
    private final boolean placed;

    /**
     * Describes a scanner. For one that is mounted upside down, negate both {@code firstAngle} and {@code step}.
     *
     * @param mount the scanner in the frame of the robot's base
     * @param firstAngle radians from the scanner's x axis to beam 0
     * @param step radians from one beam to the next; negative for a clockwise scanner
     * @param count at most {@link Beams#MAX_COUNT}
     */
    public Fan(Pose mount, double firstAngle, double step, int count) {
        this(mount, firstAngle, step, count, true);
    }

    private Fan(Pose mount, double firstAngle, double step, int count, boolean placed) {
        if (count < 0 || count > MAX_COUNT) {
            throw new IllegalArgumentException("A scan has at most " + MAX_COUNT + " beams, not " + count);
        }
        if (!mount.isFinite() || !Double.isFinite(firstAngle) || !Double.isFinite(step)) {
            throw new IllegalArgumentException("The scanner's mount and angles must be finite");
        }
        this.mount = mount;
        this.firstAngle = firstAngle;
        this.step = step;
        this.placed = placed;
        cos = new double[count];
        sin = new double[count];
        for (int beam = 0; beam < count; beam++) {
            cos[beam] = Math.cos(angle(beam));
            sin[beam] = Math.sin(angle(beam));
        }
    }

    /** A scanner whose mount nobody has stated. It stands at the base until a filter learns better. */
    public static Fan unplaced(double firstAngle, double step, int count) {
        return new Fan(Pose.IDENTITY, firstAngle, step, count, false);
    }

    /** False if the mount is only assumed. */
    public boolean isPlaced() {
        return placed;
    }

    public Pose mount() {
        return mount;
    }

    public double firstAngle() {
        return firstAngle;
    }

    public double step() {
        return step;
    }

    @Override
    public int count() {
        return cos.length;
    }

    @Override
    public double originX(int beam) {
        return mount.x();
    }

    @Override
    public double originY(int beam) {
        return mount.y();
    }

    @Override
    public double angle(int beam) {
        return mount.theta() + firstAngle + beam * step;
    }

    @Override
    public double cos(int beam) {
        return cos[beam];
    }

    @Override
    public double sin(int beam) {
        return sin[beam];
    }

    @Override
    public double cone() {
        return 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fan that
                && mount.equals(that.mount)
                && Double.compare(firstAngle, that.firstAngle) == 0
                && Double.compare(step, that.step) == 0
                && placed == that.placed
                && count() == that.count();
    }

    @Override
    public int hashCode() {
        return Objects.hash(mount, firstAngle, step, count());
    }

    @Override
    public String toString() {
        return "Fan[mount=" + mount + ", firstAngle=" + firstAngle + ", step=" + step + ", count=" + count() + "]";
    }
}
