package org.cairn.lib.ros;

import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Deserialises the messages that mapping needs, by their definitions in ROS's common interfaces. */
public final class BinaryMessages {
    private static final int LEAST_LINK_BYTES = 72;
    private static final int LEAST_POINT_FIELD_BYTES = 13;

    private BinaryMessages() {}

    /** Empty if the bytes are not such a message. */
    public static Optional<Message> read(Kind kind, byte[] data, boolean cdr) {
        try {
            Fields in = cdr ? Fields.cdr(data) : Fields.ros1(data);
            return switch (kind) {
                case LASER, MULTI_ECHO -> Optional.of(laser(in, kind == Kind.MULTI_ECHO));
                case CLOUD -> cloud(in);
                case ODOMETRY -> Optional.of(link(in));
                case IMU -> Optional.of(imu(in));
                case TF -> Optional.of(links(in));
            };
        } catch (BufferUnderflowException malformed) {
            return Optional.empty();
        }
    }

    private static Optional<Message> cloud(Fields in) {
        double stamp = in.stamp();
        String frame = in.frame();
        long height = in.unsigned();
        long width = in.unsigned();
        List<Points.Field> fields = new ArrayList<>();
        for (int left = in.count(LEAST_POINT_FIELD_BYTES); left > 0; left--) {
            fields.add(new Points.Field(in.text(), in.unsigned(), in.octet()));
            in.unsigned(); // The number of values in the field.
        }
        boolean bigEndian = in.octet() != 0;
        Points.Shape shape = new Points.Shape(height, width, in.unsigned(), in.unsigned());
        return Points.of(fields, shape, bigEndian, in.octets()).map(points -> new Message.Cloud(stamp, frame, points));
    }

    private static Message laser(Fields in, boolean echoes) {
        double stamp = in.stamp();
        String frame = in.frame();
        float firstAngle = in.float32();
        in.float32(); // The last angle, which is often one step off.
        float step = in.float32();
        float secondsPerBeam = in.float32();
        in.float32(); // The time between scans.
        float minRange = in.float32();
        float maxRange = in.float32();
        float[] ranges = new float[in.count(Float.BYTES)];
        for (int beam = 0; beam < ranges.length; beam++) {
            int count = echoes ? in.count(Float.BYTES) : 1;
            ranges[beam] = count == 0 ? Float.POSITIVE_INFINITY : in.float32();
            in.skip(Math.max(0, count - 1) * Float.BYTES);
        }
        return new Message.Laser(stamp, frame, firstAngle, step, secondsPerBeam, minRange, maxRange, ranges);
    }

    /** An Odometry begins with the same fields as a TransformStamped. */
    private static Message.Link link(Fields in) {
        return new Message.Link(in.stamp(), in.frame(), in.frame(), in.pose());
    }

    private static Message imu(Fields in) {
        double stamp = in.stamp();
        String frame = in.frame();
        Transform orientation =
                new Transform(0, 0, 0, in.float64(), in.float64(), in.float64(), in.float64()).normalised();
        return Message.Imu.of(stamp, frame, orientation, in.float64());
    }

    private static Message links(Fields in) {
        List<Message.Link> links = new ArrayList<>();
        for (int left = in.count(LEAST_LINK_BYTES); left > 0; left--) {
            links.add(link(in));
        }
        return new Message.Links(links);
    }
}
