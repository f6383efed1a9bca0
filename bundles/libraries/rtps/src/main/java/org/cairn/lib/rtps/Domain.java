package org.cairn.lib.rtps;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;

/**
 * Which participants may be met.
 *
 * @param id the number of the DDS domain
 * @param localOnly whether discovery stays on this computer, but for the static peers
 * @param staticPeers other computers to look at, whatever the range
 */
public record Domain(int id, boolean localOnly, List<InetAddress> staticPeers) {
    private static final int HIGHEST_ID = 232;
    private static final int MAX_PEERS = 64;

    /**
     * Reads the variables of ROS 2.
     *
     * @throws InputException if one has a value that cannot be used
     */
    public static Domain of(Map<String, String> environment) {
        String id = environment.getOrDefault("ROS_DOMAIN_ID", "").strip();
        if (!id.matches("\\d{0,3}") || Integer.parseInt("0" + id) > HIGHEST_ID) {
            throw new InputException(
                    "ROS_DOMAIN_ID", "it is no number from 0 to " + HIGHEST_ID, "Set it as on the robot.");
        }
        int number = Integer.parseInt("0" + id);
        if (environment.getOrDefault("ROS_LOCALHOST_ONLY", "").strip().equals("1")) {
            return new Domain(number, true, List.of());
        }
        String range =
                environment.getOrDefault("ROS_AUTOMATIC_DISCOVERY_RANGE", "").strip();
        if (!List.of("", "SUBNET", "SYSTEM_DEFAULT", "LOCALHOST").contains(range)) {
            throw new InputException(
                    "ROS_AUTOMATIC_DISCOVERY_RANGE",
                    range.equals("OFF") ? "it is OFF, so no robot could be heard" : "its value is unknown",
                    "Set it to LOCALHOST or SUBNET.");
        }
        List<String> hosts = Stream.of(
                        environment.getOrDefault("ROS_STATIC_PEERS", "").split(";", -1))
                .map(String::strip)
                .filter(host -> !host.isEmpty())
                .toList();
        if (hosts.size() > MAX_PEERS) {
            throw new InputException("ROS_STATIC_PEERS", "it lists more than " + MAX_PEERS + " hosts", "Shorten it.");
        }
        List<InetAddress> peers = hosts.stream().map(Domain::resolve).toList();
        return new Domain(number, range.equals("LOCALHOST"), peers);
    }

    /** By the specification's section 9.6.1. */
    int multicastPort() {
        return 7400 + 250 * id;
    }

    int unicastPort(int participant) {
        return multicastPort() + 10 + 2 * participant;
    }

    private static InetAddress resolve(String host) {
        try {
            return Stream.of(InetAddress.getAllByName(host))
                    .filter(Inet4Address.class::isInstance)
                    .findFirst()
                    .orElseThrow(UnknownHostException::new);
        } catch (UnknownHostException e) {
            throw new InputException(
                    "ROS_STATIC_PEERS", "'" + host + "' has no IPv4 address", "List hosts with semicolons between.", e);
        }
    }
}
