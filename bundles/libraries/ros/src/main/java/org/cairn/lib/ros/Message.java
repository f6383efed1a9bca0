package org.cairn.lib.ros;

import java.util.List;

/** The fields of ROS messages that mapping needs. Stamps are the header's seconds, and zero where it is unset. */
public sealed interface Message {
    /** What a scanner measured. */
    sealed interface Measurement extends Message {
        double stamp();

        String frame();
    }

    /** A PointCloud2. */
    record Cloud(double stamp, String frame, Points points) implements Measurement {}

    /** A LaserScan, or the first echoes of a MultiEchoLaserScan. Beam 0 is measured at the stamp. */
    record Laser(
            double stamp,
            String frame,
            double firstAngle,
            double step,
            double secondsPerBeam,
            double minRange,
            double maxRange,
            float[] ranges)
            implements Measurement {}

    /** Where a child frame stands in its parent: a nav_msgs/Odometry, or one entry of a tf message. */
    record Link(double stamp, String parent, String child, Transform transform) implements Message {}

    /** An Imu; its orientation is not finite if it has none. */
    record Imu(double stamp, String frame, Transform orientation) implements Message {
        /** By convention, a first covariance of -1 says that the device gives no orientation. */
        public static Imu of(double stamp, String frame, Transform orientation, double firstCovariance) {
            return new Imu(
                    stamp, frame, firstCovariance == -1 ? new Transform(0, 0, 0, 0, 0, 0, Double.NaN) : orientation);
        }
    }

    /** A tf message. */
    record Links(List<Link> links) implements Message {}

    /** A topic's or frame's name without the leading slash that some publishers add. */
    static String plain(String name) {
        return name.startsWith("/") ? name.substring(1) : name;
    }
}
