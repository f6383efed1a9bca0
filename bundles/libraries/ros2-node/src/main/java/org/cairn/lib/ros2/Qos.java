package org.cairn.lib.ros2;

import org.cairn.lib.rtps.Topic;

/** The qualities of service that the node's topics have. */
public enum Qos {
    /** A reader of this hears any writer. */
    BEST_EFFORT,
    RELIABLE,
    /** Reliable, and a reader that joins late gets the last message. */
    LATCHED;

    /** The topic on the wire, for an absolute name and a type such as sensor_msgs/LaserScan. */
    Topic topic(String name, String type) {
        return new Topic("rt" + name, type.replace("/", "::msg::dds_::") + "_", this != BEST_EFFORT, this == LATCHED);
    }
}
