package org.cairn.sensors.rosbridge;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Points;
import org.cairn.lib.ros.Transform;

/** Reads ROS messages as rosbridge spells them. It turns NaN and both infinities into null, which reads as NaN. */
final class JsonMessages {
    private JsonMessages() {}

    /** Empty for a cloud that does not fit its own description. */
    static Optional<Message> read(Kind kind, Json message) {
        return switch (kind) {
            case LASER, MULTI_ECHO -> Optional.of(laser(message));
            case CLOUD -> cloud(message);
            case ODOMETRY -> {
                Json pose = message.get("pose").get("pose");
                yield Optional.of(link(message, transform(pose.get("position"), pose.get("orientation"))));
            }
            case IMU -> {
                List<Json> covariance = message.get("orientation_covariance").list();
                Transform orientation = turned(0, 0, 0, message.get("orientation"));
                yield Optional.of(Message.Imu.of(
                        stamp(message),
                        frame(message),
                        orientation,
                        covariance.isEmpty() ? 0 : covariance.get(0).number()));
            }
            case TF ->
                Optional.of(new Message.Links(message.get("transforms").list().stream()
                        .map(entry -> link(
                                entry,
                                transform(
                                        entry.get("transform").get("translation"),
                                        entry.get("transform").get("rotation"))))
                        .toList()));
        };
    }

    /** ROS 2 calls a stamp's fields sec and nanosec, and ROS 1 secs and nsecs. */
    static boolean isRos2(Json message) {
        return !Double.isNaN(message.get("header").get("stamp").get("sec").number());
    }

    private static Message laser(Json message) {
        List<Json> beams = message.get("ranges").list();
        float[] ranges = new float[beams.size()];
        for (int beam = 0; beam < ranges.length; beam++) {
            Json echoes = beams.get(beam).get("echoes");
            ranges[beam] = (float)
                    (!echoes.isList()
                            ? beams.get(beam).number()
                            : echoes.list().stream()
                                    .mapToDouble(Json::number)
                                    .findFirst()
                                    .orElse(Double.POSITIVE_INFINITY));
        }
        return new Message.Laser(
                stamp(message),
                frame(message),
                message.get("angle_min").number(),
                message.get("angle_increment").number(),
                message.get("time_increment").number(),
                message.get("range_min").number(),
                message.get("range_max").number(),
                ranges);
    }

    private static Optional<Message> cloud(Json message) {
        List<Points.Field> fields = message.get("fields").list().stream()
                .map(field -> new Points.Field(
                        field.get("name").text(), (long) field.get("offset").number(), (int)
                                field.get("datatype").number()))
                .toList();
        Points.Shape shape = new Points.Shape(
                (long) message.get("height").number(),
                (long) message.get("width").number(),
                (long) message.get("point_step").number(),
                (long) message.get("row_step").number());
        try {
            ByteBuffer data = ByteBuffer.wrap(
                    Base64.getDecoder().decode(message.get("data").text()));
            return Points.of(fields, shape, message.get("is_bigendian").isTrue(), data)
                    .map(points -> new Message.Cloud(stamp(message), frame(message), points));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static Message.Link link(Json message, Transform transform) {
        return new Message.Link(
                stamp(message),
                frame(message),
                Message.plain(message.get("child_frame_id").text()),
                transform);
    }

    private static Transform transform(Json position, Json rotation) {
        return turned(
                position.get("x").number(),
                position.get("y").number(),
                position.get("z").number(),
                rotation);
    }

    private static Transform turned(double x, double y, double z, Json q) {
        return new Transform(
                        x,
                        y,
                        z,
                        q.get("x").number(),
                        q.get("y").number(),
                        q.get("z").number(),
                        q.get("w").number())
                .normalised();
    }

    private static double stamp(Json message) {
        Json stamp = message.get("header").get("stamp");
        double seconds = isRos2(message)
                ? stamp.get("sec").number() + stamp.get("nanosec").number() / 1e9
                : stamp.get("secs").number() + stamp.get("nsecs").number() / 1e9;
        return Double.isFinite(seconds) ? seconds : 0;
    }

    private static String frame(Json message) {
        return Message.plain(message.get("header").get("frame_id").text());
    }
}
