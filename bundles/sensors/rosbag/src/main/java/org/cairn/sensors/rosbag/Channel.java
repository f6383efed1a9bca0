package org.cairn.sensors.rosbag;

/**
 * A stream of messages of one type.
 *
 * @param topic as recorded
 * @param type such as sensor_msgs/LaserScan; empty if unknown
 * @param encoding ros1, cdr or another
 */
record Channel(String topic, String type, String encoding) {
    static final int MAX_COUNT = 65_536;
    static final int MAX_NAME_BYTES = 1024;
}
