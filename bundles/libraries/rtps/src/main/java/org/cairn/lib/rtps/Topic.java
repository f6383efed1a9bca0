package org.cairn.lib.rtps;

/**
 * What an endpoint carries, and how.
 *
 * @param name as on the wire, such as rt/scan
 * @param type as on the wire, such as sensor_msgs::msg::dds_::LaserScan_
 * @param reliable whether what is lost is sent again
 * @param latched whether a reader that joins late gets the history: DDS's transient local durability
 */
public record Topic(String name, String type, boolean reliable, boolean latched) {
    /** Whether a writer of this gives a reader all that it asks for. */
    boolean serves(Topic reader) {
        return name.equals(reader.name)
                && type.equals(reader.type)
                && (reliable || !reader.reliable)
                && (latched || !reader.latched);
    }
}
