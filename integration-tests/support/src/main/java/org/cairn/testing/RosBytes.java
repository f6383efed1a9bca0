package org.cairn.testing;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Sweep;

/** Serialises ROS messages, and the little-endian records of bags, without any of the readers' code. */
public final class RosBytes {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final boolean cdr;

    /** With {@code cdr}, fields are aligned and follow the header that ROS 2 writes. */
    public RosBytes(boolean cdr) {
        this.cdr = cdr;
        if (cdr) {
            raw(new byte[] {0, 1, 0, 0});
        }
    }

    public RosBytes number(long value, int size) {
        while (cdr && (bytes.size() - 4) % size != 0) {
            bytes.write(0);
        }
        for (int i = 0; i < size; i++) {
            bytes.write((int) (value >> (8 * i)));
        }
        return this;
    }

    public RosBytes floats(double... values) {
        Arrays.stream(values).forEach(value -> number(Float.floatToRawIntBits((float) value), 4));
        return this;
    }

    public RosBytes doubles(double... values) {
        Arrays.stream(values).forEach(value -> number(Double.doubleToRawLongBits(value), 8));
        return this;
    }

    public RosBytes raw(byte[] data) {
        bytes.writeBytes(data);
        return this;
    }

    /** After their 32-bit length. */
    public RosBytes sized(byte[] data) {
        return number(data.length, 4).raw(data);
    }

    public RosBytes text(String text) {
        return sized((cdr ? text + "\0" : text).getBytes(StandardCharsets.UTF_8));
    }

    public RosBytes time(double seconds) {
        long nanos = Math.round(seconds * 1e6) * 1000;
        return number(nanos / 1_000_000_000, 4).number(nanos % 1_000_000_000, 4);
    }

    public RosBytes header(double stamp, String frame) {
        return (cdr ? this : number(7, 4)).time(stamp).text(frame);
    }

    /** A LaserScan of a sweep whose beams are a fan. */
    public RosBytes laserScan(double stamp, String frame, Sweep sweep) {
        Fan fan = (Fan) sweep.finder().beams();
        header(stamp, frame).floats(fan.firstAngle(), fan.firstAngle() + (fan.count() - 1) * fan.step(), fan.step());
        floats(sweep.finder().secondsPerBeam(), 0.2, 0.05, sweep.finder().maxRange())
                .number(sweep.count(), 4);
        return floats(IntStream.range(0, sweep.count())
                        .mapToDouble(sweep::range)
                        .toArray())
                .number(0, 4);
    }

    /** A PointCloud2 of one row, from the x, y and z of each point. */
    public RosBytes cloud(double stamp, String frame, double[] coordinates) {
        header(stamp, frame).number(1, 4).number(coordinates.length / 3, 4).number(3, 4);
        for (int axis = 0; axis < 3; axis++) {
            text("xyz".substring(axis, axis + 1))
                    .number(4L * axis, 4)
                    .number(7, 1)
                    .number(1, 4);
        }
        number(0, 1).number(12, 4).number(4L * coordinates.length, 4);
        return sized(new RosBytes(false).floats(coordinates).toArray()).number(0, 1);
    }

    /** A TransformStamped. */
    public RosBytes link(double stamp, String parent, String child, Pose pose) {
        header(stamp, parent).text(child);
        return doubles(pose.x(), pose.y(), 0, 0, 0, Math.sin(pose.theta() / 2), Math.cos(pose.theta() / 2));
    }

    /** An Odometry, with no covariances or speeds. */
    public RosBytes odometry(double stamp, String parent, String child, Pose pose) {
        return link(stamp, parent, child, pose).doubles(new double[36 + 6 + 36]);
    }

    public byte[] toArray() {
        return bytes.toByteArray();
    }
}
