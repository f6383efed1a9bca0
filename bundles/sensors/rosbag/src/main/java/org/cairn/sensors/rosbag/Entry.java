package org.cairn.sensors.rosbag;

/**
 * One recorded message.
 *
 * @param channel where it was published
 * @param nanos when it was recorded
 * @param data its serialised form
 */
record Entry(Channel channel, long nanos, byte[] data) {
    /** The limit on a message that is read; others may have any size. */
    static final int MAX_BYTES = 16 << 20;
}
