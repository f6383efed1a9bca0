package org.cairn.lib.ros;

/**
 * A message as it came in.
 *
 * @param topic without a leading slash
 * @param received seconds by the clock of whoever received it, which need not be that of its stamp
 * @param message its content
 */
public record Envelope(String topic, double received, Message message) {
    /** A stamp of this message, or the time of arrival if the publisher left it unset. */
    double timeOf(double stamp) {
        return stamp == 0 ? received : stamp;
    }
}
