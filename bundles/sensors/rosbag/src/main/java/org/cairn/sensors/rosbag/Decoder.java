package org.cairn.sensors.rosbag;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Transform;

/** Deserialises the messages that mapping needs, by their definitions in ROS's common interfaces. */
final class Decoder {
    private static final int LEAST_LINK_BYTES = 72;

    private Decoder() {}

    /** Empty for a type or an encoding that is not read. */
    static Optional<Kind> kindOf(Channel channel) {
        return Kind.of(channel.type())
                .filter(kind ->
                        channel.encoding().equals("ros1") || channel.encoding().equals("cdr"));
    }

    /** Empty if the bytes are not such a message. */
    static Optional<Message> decode(Kind kind, Entry entry) {
        try {
            Fields in = entry.channel().encoding().equals("ros1")
                    ? Fields.ros1(entry.data())
                    : Fields.cdr(unpacked(entry.data()));
            return Optional.of(
                    switch (kind) {
                        case LASER, MULTI_ECHO -> laser(in, kind == Kind.MULTI_ECHO);
                        case ODOMETRY -> link(in);
                        case IMU -> imu(in);
                        case TF -> links(in);
                    });
        } catch (BufferUnderflowException | IOException malformed) {
            return Optional.empty();
        }
    }

    /** ROS 2 can compress each message by itself. */
    private static byte[] unpacked(byte[] data) throws IOException {
        if (Format.of(data).filter(Format.ZSTD::equals).isEmpty()) {
            return data;
        }
        try (InputStream in =
                new Unpacker("").open("zstd", new Input(new ByteArrayInputStream(data), data.length, null))) {
            return in.readNBytes(Entry.MAX_BYTES);
        }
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
        return new Message.Link(
                in.stamp(), in.frame(), in.frame(), turned(in.float64(), in.float64(), in.float64(), in));
    }

    private static Message imu(Fields in) {
        double stamp = in.stamp();
        String frame = in.frame();
        Transform orientation = turned(0, 0, 0, in);
        return Message.Imu.of(stamp, frame, orientation, in.float64());
    }

    private static Message links(Fields in) {
        List<Message.Link> links = new ArrayList<>();
        for (int left = in.count(LEAST_LINK_BYTES); left > 0; left--) {
            links.add(link(in));
        }
        return new Message.Links(links);
    }

    private static Transform turned(double x, double y, double z, Fields in) {
        return new Transform(x, y, z, in.float64(), in.float64(), in.float64(), in.float64()).normalised();
    }
}
