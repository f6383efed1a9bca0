package org.cairn.lib.ros;

import java.util.Arrays;
import java.util.Optional;

/** The types of message that are read. */
public enum Kind {
    LASER("sensor_msgs/LaserScan"),
    MULTI_ECHO("sensor_msgs/MultiEchoLaserScan"),
    CLOUD("sensor_msgs/PointCloud2"),
    ODOMETRY("nav_msgs/Odometry"),
    IMU("sensor_msgs/Imu"),
    TF("tf2_msgs/TFMessage");

    private final String type;

    Kind(String type) {
        this.type = type;
    }

    /** Takes the type's name as ROS 1 or ROS 2 spells it. */
    public static Optional<Kind> of(String type) {
        String name = type.equals("tf/tfMessage") ? TF.type : type.replace("/msg/", "/");
        return Arrays.stream(values()).filter(kind -> kind.type.equals(name)).findAny();
    }

    /** The type's name in ROS 1. */
    public String type() {
        return type;
    }

    public boolean isScan() {
        return this == LASER || this == MULTI_ECHO || this == CLOUD;
    }
}
